#include "core/analyses/solve/solve.hpp"

#include <algorithm>
#include <deque>

#include "core/analyses/solve/inflection.hpp"
#include "core/simulate/error_growth.hpp"
#include "core/simulate/observer.hpp"
#include "core/simulate/zero_crossing.hpp"

namespace poplab {
namespace {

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

/// All that is compiled to answer a question, whatever its parameters and times.
struct Instruments {
  Instruments(const Question& question, double accuracy)
      : model(question.model),
        quantity(question.quantity),
        tolerance(accuracy),
        solver(*model, tolerance),
        inflections(*model, quantity, tolerance) {
    for (std::size_t i = 0; i < model->variables.size(); ++i) variables.emplace_back(*model, i);
  }

  [[nodiscard]] bool serve(const Question& question, double accuracy) const {
    return model == question.model && quantity == question.quantity && tolerance == accuracy;
  }

  std::vector<double> sample(std::size_t which, const Solution& solution,
                             std::span<const double> times) {
    if (which < variables.size()) return variables[which].sample(solution, times);
    return Observer(*model, which).sample(solution, times);
  }

  std::shared_ptr<const Model> model;
  std::size_t quantity;
  double tolerance;
  Solver solver;
  InflectionFinder inflections;
  /// Helpers' observers are not kept: thousands of them may each need a long program.
  std::deque<Observer> variables;
};

SolveAnswer read_answer(const Question& question, const SolveOptions& options,
                        const Solution& solution, Instruments& instruments) {
  const Model& model = *question.model;
  refuse_if_impossible(model, solution);
  SolveAnswer answer;
  answer.warnings = warnings_of(model, solution);
  if (const auto fall = fall_through_zero(model, solution, options.positive)) {
    std::erase_if(answer.warnings,
                  [&](const Message& other) { return other.code() == fall->code(); });
    answer.warnings.insert(answer.warnings.begin(), *fall);
  }
  for (std::size_t i = 0; i < model.variables.size() + model.helpers.size(); ++i) {
    answer.series.push_back(instruments.sample(i, solution, question.times));
  }
  warn_of_undefined_helpers(question, solution, answer);
  if (const auto time = instruments.inflections.find(solution)) {
    answer.inflection = {*time, instruments.sample(question.quantity, solution, {&*time, 1})[0]};
  }
  return answer;
}

/// An odd stride keeps both sides of a cycle of two, four or eight steps.
std::size_t stride_for(std::size_t steps, std::size_t most_rows) {
  const std::size_t room = std::max<std::size_t>(most_rows, 3) - 2;
  return ((steps + room - 1) / room) | 1U;
}

Steps read_steps(const Model& model, Solution solution, std::size_t most_rows,
                 Instruments& instruments) {
  const std::size_t count = solution.step_count();
  Steps steps = {.every = stride_for(count, most_rows), .t = {}, .series = {}};
  for (std::size_t k = 0; k < count; k += steps.every) steps.t.push_back(solution.knots[k]);
  steps.t.push_back(solution.knots[count]);
  for (double& time : steps.t) time += solution.span.start;
  solution.last_age = steps.t.back() - solution.span.start;
  for (std::size_t i = 0; i < model.variables.size() + model.helpers.size(); ++i)
    steps.series.push_back(instruments.sample(i, solution, steps.t));
  // Read from the cubic, a step's value would be lost in the rounding of a far greater next one.
  for (std::size_t i = 0; i < model.variables.size(); ++i) {
    for (std::size_t row = 0; row + 1 < steps.t.size(); ++row)
      steps.series[i][row] = solution.pieces[row * steps.every * model.variables.size() + i][0];
    steps.series[i].back() = solution.final_state[i];
  }
  return steps;
}

}  // namespace

SolveAnswer solve(const Question& question, const SolveOptions& options) {
  const Model& model = *question.model;
  if (options.fixed_step) {
    Solution solution =
        solve_fixed_step(model, question.parameters, question.span(), *options.fixed_step);
    Instruments instruments(question, kDefaultTolerance);
    SolveAnswer answer = read_answer(question, options, solution, instruments);
    if (!model.variables.empty())
      answer.steps = read_steps(model, std::move(solution), options.most_step_rows, instruments);
    return answer;
  }
  // A slider or a sweep asks about the same model again and again.
  thread_local std::unique_ptr<Instruments> latest;
  std::unique_ptr<Instruments> instruments = std::move(latest);
  if (!instruments || !instruments->serve(question, options.tolerance))
    instruments = std::make_unique<Instruments>(question, options.tolerance);
  Solver& solver = instruments->solver;
  const Solution& solution = solver.solve(question.parameters, question.span());
  SolveAnswer answer = read_answer(question, options, solution, *instruments);
  if (const auto time = onset_of_doubt(solver, solution, options.tolerance)) {
    answer.warnings.push_back({"sensitive", {{"t", *time}}});
  }
  solver.release_long_solutions();
  latest = std::move(instruments);
  return answer;
}

}  // namespace poplab
