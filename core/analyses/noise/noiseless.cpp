#include "core/analyses/noise/noiseless.hpp"

#include <utility>

#include "core/analyses/noise/exact/coefficients.hpp"
#include "core/simulate/crossing.hpp"
#include "core/simulate/error_growth.hpp"

namespace poplab {
namespace {

constexpr double kTolerance = 1e-11;

double last_value(Observer& observer, const Solution& solution) {
  return observer.sample(solution, std::array{solution.span.start + solution.last_age})[0];
}

SurePassage passage_in(const Solution& solution, Observer& observer, Range thresholds,
                       double first) {
  SurePassage passage;
  for (const Side side : {kLower, kUpper}) {
    const double level = end_of(thresholds, side);
    if (std::isinf(level)) continue;
    const auto age_at = [&](double value) {
      return first_crossing(observer, solution, value, kTolerance).value_or(kNoValue) -
             solution.span.start;
    };
    double age = age_at(level);
    if (std::isnan(age) && level == 0) {
      // N' = -sqrt(N) reaches 0 and never passes it. Unlike a decay, it loses its last digits at
      // once.
      const double last = age_at(1e-17 * first);
      if (last - age_at(1e-13 * first) < 1e-3 * last) age = last;
    }
    if (age < passage.age || std::isnan(passage.age)) passage = {age, side};
  }
  return passage;
}

}  // namespace

SurePath sure_path(const Question& question) {
  constexpr double tolerance = 1e-10;
  Solver solver(*question.model, tolerance);
  const Solution& solution = solver.solve(question.parameters, question.span());
  refuse_if_impossible(*question.model, solution);
  SurePath path = {Observer(*question.model, question.quantity).sample(solution, question.times),
                   warnings_of(*question.model, solution)};
  if (const auto time = onset_of_doubt(solver, solution, tolerance))
    path.warnings.push_back({"sensitive.analysis", {{"t", *time}}});
  return path;
}

PassageLaw SurePassage::law(std::span<const double> ages, double last_age) const {
  PassageLaw law{.pdf = std::vector(ages.size(), 0.0), .cdf = std::vector(ages.size(), 0.0)};
  if (!(age <= last_age)) return law;
  law.probability = 1;
  law.probability_upper_first = side == kUpper ? 1 : 0;
  law.mean = law.median = age;
  law.sd = 0;
  for (std::size_t k = 0; k < ages.size(); ++k) law.cdf[k] = ages[k] >= age ? 1 : 0;
  return law;
}

SurePassage sure_passage(const Question& question, Range thresholds) {
  const double first = starting_value(question);
  if (first == thresholds.lower || first == thresholds.upper)
    return {0, first == thresholds.lower ? kLower : kUpper};
  Solver solver(*question.model, kTolerance);
  Observer observer(*question.model, question.quantity);
  if (!is_diffusion(question))
    return passage_in(solver.solve(question.parameters, question.span()), observer, thresholds,
                      first);

  Coefficients coefficients(question);
  coefficients.move_to(first);
  const double speed = coefficients.drift();
  const double gap = std::abs(end_of(thresholds, speed > 0 ? kUpper : kLower) - first);
  double span = (first == 0 ? gap : std::min(gap, std::abs(first))) / std::abs(speed);
  double reached = first;
  for (int attempt = 0; attempt < 60 && std::isfinite(gap) && std::isfinite(span *= 8); ++attempt) {
    const Solution& solution = solver.solve(question.parameters, {0, span});
    const SurePassage passage = passage_in(solution, observer, thresholds, first);
    if (!std::isnan(passage.age) || solution.ending != Ending::finished) return passage;
    const double before = std::exchange(reached, last_value(observer, solution));
    if (std::abs(reached) < 1e-200 * std::abs(first) ||
        std::abs(reached - before) <= 100 * kTolerance * std::abs(reached))
      break;
  }
  return {};
}

}  // namespace poplab
