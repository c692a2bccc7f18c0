#include <nlohmann/json.hpp>

#include "core/analyses/solve/solve.hpp"
#include "core/scenario/analyses/analysis.hpp"
#include "core/scenario/results/solve_result.hpp"
#include "core/simulate/observer.hpp"

namespace poplab {
namespace {

std::optional<results::TimedValue> describe(const std::optional<TimedValue>& point) {
  if (!point) return std::nullopt;
  return results::TimedValue{point->t, point->value};
}

class SolveAnalysis final : public AnalysisOf<SolveResult> {
 public:
  SolveAnalysis(Setting given, const Field& options) : AnalysisOf(std::move(given), "solve") {
    allow_options(options, {"tolerance", "method", "step", "target"});
    options.forbid_both("method", "tolerance");
    if (options["tolerance"]) options_.tolerance = options["tolerance"].number_in({1e-14, 0.1});
    if (options["method"] || options["step"]) {
      const Field given_option = options[options["method"] ? "method" : "step"];
      refuse_unsupported(*setting().problem.model, {Feature::state_lag}, given_option.path(),
                         given_option.path());
      const std::size_t method = options["method"].choice({"euler", "heun", "rk3", "rk4"});
      options_.fixed_step = {static_cast<Method>(method), options["step"].positive_number()};
    }
    expect_lists(setting().problem.model->quantity_names().size() + (options_.fixed_step ? 1 : 0));
    if (options["target"]) options_.target = options["target"].number();
    const auto outputs = std::span(setting().problem.times).first(setting().output_times);
    options_.horizon = *std::max_element(outputs.begin(), outputs.end());
    options_.positive = setting().is_positive;
    make_room_for_steps(1);
  }

  void share_room(std::size_t among) override { make_room_for_steps(among); }

  void write(SolveResult& result, Warnings& warnings) override {
    const Problem& problem = setting().problem;
    const SolveAnswer answer = solve(problem, options_);
    warn_of_ignored(Uses::nothing, warnings);
    warnings.insert(warnings.end(), answer.warnings.begin(), answer.warnings.end());
    result.t = over_time(problem.times);
    const std::vector<std::string> names = problem.model->quantity_names();
    for (std::size_t i = 0; i < names.size(); ++i)
      result.series.add(names[i], over_time(answer.series[i]));
    if (options_.fixed_step) {
      const auto simulator = make_simulator(*problem.model);
      const Trajectory& accurate = simulator->solve(problem.parameters, problem.span());
      Observer observer(*problem.model, problem.quantity);
      result.accurate = over_time(observer.sample(accurate, problem.times));
      if (answer.steps) result.steps = describe_steps(*answer.steps, *simulator, observer);
    }
    result.inflection = describe(answer.inflection);
    result.peak = describe(answer.peak);
    if (options_.target) result.target_time = answer.target_time.value_or(kNoValue);
    write_data_error(answer.series[problem.quantity], result);
  }

 private:
  /// Steps are thinned and never refused: their number is no part of the limit on results.
  void make_room_for_steps(std::size_t among) {
    constexpr std::size_t most_numbers = 2'000'000;
    const std::size_t columns = setting().problem.model->quantity_names().size() + 2;
    options_.most_step_rows = std::min(options_.most_step_rows, most_numbers / among / columns);
  }

  results::Steps describe_steps(const Steps& steps, Simulator& simulator,
                                Observer& observer) const {
    const Problem& problem = setting().problem;
    const Trajectory& accurate =
        simulator.solve(problem.parameters, {problem.start, steps.t.back()});
    return {static_cast<double>(steps.every),
            steps.t,
            {problem.model->quantity_names(), steps.series},
            observer.sample(accurate, steps.t)};
  }

  SolveOptions options_;
};

}  // namespace

std::unique_ptr<Task> open_solve(const Field& scenario) {
  return std::make_unique<SolveAnalysis>(read_setting(scenario), scenario["analysis"]);
}

}  // namespace poplab
