#include "core/analyses/noise/noiseless.hpp"

#include <utility>

#include "core/analyses/noise/exact/coefficients.hpp"
#include "core/simulate/crossing.hpp"
#include "core/simulate/error_growth.hpp"

namespace poplab {
namespace {

constexpr double kTolerance = 1e-11;

double last_value(Observer& observer, const Trajectory& trajectory) {
  return observer.sample(trajectory,
                         std::array{trajectory.span.start + trajectory.last_elapsed})[0];
}

SurePassage passage_in(const Trajectory& trajectory, Observer& observer, Range thresholds) {
  SurePassage passage;
  for (const Side side : {kLower, kUpper}) {
    const double level = end_of(thresholds, side);
    if (std::isinf(level)) continue;
    const double elapsed =
        first_reaching(observer, trajectory, level, kTolerance).value_or(kNoValue) -
        trajectory.span.start;
    if (elapsed < passage.elapsed || std::isnan(passage.elapsed)) passage = {elapsed, side};
  }
  return passage;
}

}  // namespace

SurePath sure_path(const Problem& problem) {
  constexpr double tolerance = 1e-10;
  const auto simulator = make_simulator(*problem.model, {tolerance});
  const Trajectory& trajectory = simulator->solve(problem.parameters, problem.span());
  refuse_if_impossible(*problem.model, trajectory);
  SurePath path = {Observer(*problem.model, problem.quantity).sample(trajectory, problem.times),
                   warnings_of(*problem.model, trajectory)};
  if (const auto time = onset_of_doubt(*simulator, trajectory, tolerance))
    path.warnings.push_back({"sensitive.analysis", {{"t", *time}}});
  return path;
}

PassageLaw SurePassage::law(std::span<const double> elapsed_times, double last_elapsed) const {
  PassageLaw law{.pdf = std::vector(elapsed_times.size(), 0.0),
                 .cdf = std::vector(elapsed_times.size(), 0.0)};
  if (!(elapsed <= last_elapsed)) return law;
  law.probability = 1;
  law.probability_upper_first = side == kUpper ? 1 : 0;
  law.mean = law.median = elapsed;
  law.sd = 0;
  for (std::size_t k = 0; k < elapsed_times.size(); ++k)
    law.cdf[k] = elapsed_times[k] >= elapsed ? 1 : 0;
  return law;
}

SurePassage sure_passage(const Problem& problem, Range thresholds) {
  const double first = starting_value(problem);
  if (first == thresholds.lower || first == thresholds.upper)
    return {0, first == thresholds.lower ? kLower : kUpper};
  const auto simulator = make_simulator(*problem.model, {kTolerance});
  Observer observer(*problem.model, problem.quantity);
  if (!is_diffusion(problem))
    return passage_in(simulator->solve(problem.parameters, problem.span()), observer, thresholds);

  Coefficients coefficients(problem);
  coefficients.move_to(first);
  const double speed = coefficients.drift();
  const double gap = std::abs(end_of(thresholds, speed > 0 ? kUpper : kLower) - first);
  double span = (first == 0 ? gap : std::min(gap, std::abs(first))) / std::abs(speed);
  double reached = first;
  for (int attempt = 0; attempt < 60 && std::isfinite(gap) && std::isfinite(span *= 8); ++attempt) {
    const Trajectory& trajectory = simulator->solve(problem.parameters, {0, span});
    const SurePassage passage = passage_in(trajectory, observer, thresholds);
    if (!std::isnan(passage.elapsed) || trajectory.return_code != ReturnCode::finished)
      return passage;
    const double before = std::exchange(reached, last_value(observer, trajectory));
    if (std::abs(reached) < 1e-200 * std::abs(first) ||
        std::abs(reached - before) <= 100 * kTolerance * std::abs(reached))
      break;
  }
  return {};
}

}  // namespace poplab
