#include "core/analyses/solve/solve.hpp"

#include <algorithm>
#include <deque>

#include "core/analyses/solve/inflection.hpp"
#include "core/analyses/solve/peak.hpp"
#include "core/simulate/crossing.hpp"
#include "core/simulate/error_growth.hpp"
#include "core/simulate/observer.hpp"
#include "core/simulate/zero_crossing.hpp"

namespace poplab {
namespace {

void warn_of_undefined_helpers(const Problem& problem, const Trajectory& trajectory,
                               SolveAnswer& answer) {
  const Model& model = *problem.model;
  for (std::size_t i = 0; i < model.helpers.size(); ++i) {
    const std::vector<double>& values = answer.series[model.variables.size() + i];
    for (std::size_t k = 0; k < values.size(); ++k) {
      const double time = problem.times[k];
      if (!std::isnan(values[k]) || time - problem.start > trajectory.last_elapsed) continue;
      answer.warnings.push_back(
          {"undefined.helper", {{"name", model.helpers[i].name}, {"t", time}}});
      return;
    }
  }
}

/// All that is compiled to solve a problem, whatever its parameters and times.
struct SolverCache {
  SolverCache(const Problem& problem, double accuracy)
      : model(problem.model),
        quantity(problem.quantity),
        tolerance(accuracy),
        simulator(make_simulator(*model, {tolerance})),
        inflections(*model, quantity, tolerance) {
    for (std::size_t i = 0; i < model->variables.size(); ++i) variables.emplace_back(*model, i);
  }

  [[nodiscard]] bool serve(const Problem& problem, double accuracy) const {
    return model == problem.model && quantity == problem.quantity && tolerance == accuracy;
  }

  std::vector<double> sample(std::size_t which, const Trajectory& trajectory,
                             std::span<const double> times) {
    if (which < variables.size()) return variables[which].sample(trajectory, times);
    return Observer(*model, which).sample(trajectory, times);
  }

  std::shared_ptr<const Model> model;
  std::size_t quantity;
  double tolerance;
  std::unique_ptr<Simulator> simulator;
  InflectionFinder inflections;
  /// Helpers' observers are not kept: thousands of them may each need a long program.
  std::deque<Observer> variables;
};

void add_peak_and_target(const Problem& problem, const SolveOptions& options,
                         const Trajectory& trajectory, SolverCache& cache, SolveAnswer& answer) {
  const bool is_monotone =
      is_one_dimensional(*problem.model, problem.quantity) && !options.fixed_step;
  if (is_monotone && !options.target) return;
  std::optional<Observer> of_helper;
  Observer& observer = problem.quantity < cache.variables.size()
                           ? cache.variables[problem.quantity]
                           : of_helper.emplace(*problem.model, problem.quantity);
  const auto value_at = [&](double time) { return observer.sample(trajectory, {&time, 1})[0]; };
  const auto peak =
      is_monotone ? std::nullopt : first_peak(observer, trajectory, options.tolerance);
  if (peak && *peak <= options.horizon) answer.peak = {*peak, value_at(*peak)};
  if (!options.target) return;
  const std::optional<double> time =
      value_at(problem.start) == *options.target
          ? problem.start
          : first_reaching(observer, trajectory, *options.target, options.tolerance);
  if (time && *time <= options.horizon) answer.target_time = time;
}

SolveAnswer read_answer(const Problem& problem, const SolveOptions& options,
                        const Trajectory& trajectory, SolverCache& cache) {
  const Model& model = *problem.model;
  refuse_if_impossible(model, trajectory);
  SolveAnswer answer;
  answer.warnings = warnings_of(model, trajectory);
  if (const auto fall = fall_through_zero(model, trajectory, options.positive)) {
    std::erase_if(answer.warnings,
                  [&](const Message& other) { return other.code() == fall->code(); });
    answer.warnings.insert(answer.warnings.begin(), *fall);
  }
  for (std::size_t i = 0; i < model.variables.size() + model.helpers.size(); ++i) {
    answer.series.push_back(cache.sample(i, trajectory, problem.times));
  }
  warn_of_undefined_helpers(problem, trajectory, answer);
  if (const auto time = cache.inflections.find(trajectory)) {
    answer.inflection = {*time, cache.sample(problem.quantity, trajectory, {&*time, 1})[0]};
  }
  add_peak_and_target(problem, options, trajectory, cache, answer);
  return answer;
}

/// An odd stride keeps both sides of a cycle of two, four or eight steps.
std::size_t stride_for(std::size_t steps, std::size_t most_rows) {
  const std::size_t room = std::max<std::size_t>(most_rows, 3) - 2;
  return ((steps + room - 1) / room) | 1U;
}

Steps read_steps(const Model& model, Trajectory trajectory, std::size_t most_rows,
                 SolverCache& cache) {
  const std::size_t count = trajectory.step_count();
  Steps steps = {.every = stride_for(count, most_rows), .t = {}, .series = {}};
  for (std::size_t k = 0; k < count; k += steps.every) steps.t.push_back(trajectory.knots[k]);
  steps.t.push_back(trajectory.knots[count]);
  for (double& time : steps.t) time += trajectory.span.start;
  trajectory.last_elapsed = steps.t.back() - trajectory.span.start;
  for (std::size_t i = 0; i < model.variables.size() + model.helpers.size(); ++i)
    steps.series.push_back(cache.sample(i, trajectory, steps.t));
  // Read from the cubic, a step's value would be lost in the rounding of a far greater next one.
  for (std::size_t i = 0; i < model.variables.size(); ++i) {
    for (std::size_t row = 0; row + 1 < steps.t.size(); ++row)
      steps.series[i][row] = trajectory.pieces[row * steps.every * model.variables.size() + i][0];
    steps.series[i].back() = trajectory.final_state[i];
  }
  return steps;
}

}  // namespace

SolveAnswer solve(const Problem& problem, const SolveOptions& options) {
  const Model& model = *problem.model;
  if (options.fixed_step) {
    Trajectory trajectory =
        solve_fixed_step(model, problem.parameters, problem.span(), *options.fixed_step);
    SolverCache cache(problem, kDefaultTolerance);
    SolveAnswer answer = read_answer(problem, options, trajectory, cache);
    if (!model.variables.empty())
      answer.steps = read_steps(model, std::move(trajectory), options.most_step_rows, cache);
    return answer;
  }
  // A slider or a sweep asks about the same model again and again.
  thread_local std::unique_ptr<SolverCache> latest;
  std::unique_ptr<SolverCache> cache = std::move(latest);
  if (!cache || !cache->serve(problem, options.tolerance))
    cache = std::make_unique<SolverCache>(problem, options.tolerance);
  Simulator& simulator = *cache->simulator;
  const Trajectory& trajectory = simulator.solve(problem.parameters, problem.span());
  SolveAnswer answer = read_answer(problem, options, trajectory, *cache);
  if (const auto time = onset_of_doubt(simulator, trajectory, options.tolerance)) {
    const Arguments when = {{"t", *time}};
    answer.warnings.push_back(model.is_discrete() ? Message{"sensitive.steps", when}
                                                  : Message{"sensitive", when});
  }
  simulator.release_long_trajectories();
  latest = std::move(cache);
  return answer;
}

}  // namespace poplab
