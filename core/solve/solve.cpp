#include "core/solve/solve.hpp"

#include <algorithm>

#include "core/solve/inflection.hpp"
#include "core/solve/observer.hpp"

namespace poplab {
namespace {

/// Chaos and unstable paths magnify errors that every single step keeps small. A second solution,
/// at a tolerance a thousand times looser, shows it: where the two part by a fifth, the first may
/// be wrong in its fourth digit.
std::optional<double> onset_of_doubt(Solver& solver, const Solution& solution, double tolerance) {
  const double looser = std::min(1000 * tolerance, 1e-3);
  if (looser <= tolerance || solution.pieces.empty() || solution.ending == Ending::step_limit)
    return std::nullopt;
  const Solution& rough = solver.solve_again(looser);
  // Next to a blow-up any two solutions part, and that has its own warning.
  const double reach = std::min(solution.last_age, rough.last_age) *
                       (solution.ending == Ending::finished ? 1 : 0.99);
  const std::size_t count = solution.initial.size();
  std::vector<double> peaks(count);
  std::size_t cursor = 0;
  std::size_t rough_cursor = 0;
  for (const double age : rough.knots) {
    if (age > reach) break;
    for (std::size_t i = 0; i < count; ++i) {
      peaks[i] = std::max(peaks[i], std::abs(solution.value(i, age, cursor)));
    }
  }
  for (const double age : rough.knots) {
    if (age > reach) break;
    for (std::size_t i = 0; i < count; ++i) {
      const double gap = solution.value(i, age, cursor) - rough.value(i, age, rough_cursor);
      if (std::abs(gap) > 0.2 * peaks[i] + 1e-200) return solution.span.start + age;
    }
  }
  return std::nullopt;
}

void warn_of_undefined_helpers(const Question& question, const Solution& solution,
                               SolveAnswer& answer) {
  const Model& model = *question.model;
  for (std::size_t i = 0; i < model.helpers.size(); ++i) {
    const std::vector<double>& values = answer.series[model.variables.size() + i];
    for (std::size_t k = 0; k < values.size(); ++k) {
      const double time = question.times[k];
      if (!std::isnan(values[k]) || time - question.start > solution.last_age) continue;
      answer.warnings.push_back(
          {"undefined.helper", {{"name", model.helpers[i].name}, {"t", time}}});
      return;
    }
  }
}

SolveAnswer read_answer(const Question& question, const Solution& solution, double tolerance) {
  const Model& model = *question.model;
  refuse_if_impossible(model, solution);
  SolveAnswer answer;
  answer.warnings = warnings_of(model, solution);
  for (std::size_t i = 0; i < model.variables.size() + model.helpers.size(); ++i) {
    answer.series.push_back(Observer(model, i).sample(solution, question.times));
  }
  warn_of_undefined_helpers(question, solution, answer);
  if (const auto time = InflectionFinder(model, question.quantity, tolerance).find(solution)) {
    answer.inflection = {*time,
                         Observer(model, question.quantity).sample(solution, {&*time, 1})[0]};
  }
  return answer;
}

}  // namespace

SolveAnswer solve(const Question& question, const SolveOptions& options) {
  const Model& model = *question.model;
  if (options.fixed_step) {
    const Solution solution =
        solve_fixed_step(model, question.parameters, question.span(), *options.fixed_step);
    SolveAnswer answer = read_answer(question, solution, kDefaultTolerance);
    for (Message& warning : answer.warnings) {
      if (warning.code() == "blow-up") warning.key = "blow-up.fixed-step";
    }
    return answer;
  }
  Solver solver(model, options.tolerance);
  const Solution& solution = solver.solve(question.parameters, question.span());
  SolveAnswer answer = read_answer(question, solution, options.tolerance);
  if (const auto time = onset_of_doubt(solver, solution, options.tolerance)) {
    answer.warnings.push_back({"sensitive", {{"t", *time}}});
  }
  return answer;
}

}  // namespace poplab
