#include "core/scenario/analyses/ensembles.hpp"

#include "core/analyses/noise/problem.hpp"
#include "core/messages/spelling.hpp"

namespace poplab {
namespace {

constexpr double kMostReplicates = 100'000'000;
constexpr double kMostPaths = 100'000;

std::optional<results::EventLaw> describe(const std::optional<EventLaw>& event) {
  if (!event) return std::nullopt;
  return results::EventLaw{event->probability,    event->mean,           event->sd,
                           event->interval.lower, event->interval.upper, event->curve.pdf,
                           event->curve.cdf};
}

Numbers at_outputs(const RandomProblem& problem, std::span<const double> values) {
  const std::span<const double> outputs = values.first(problem.output_times);
  return {outputs.begin(), outputs.end()};
}

}  // namespace

RandomOptions read_random_options(const Setting& setting, const Field& options,
                                  std::size_t default_replicates) {
  RandomOptions asked{.replicates = default_replicates, .level = setting.level};
  if (const Field replicates = options["replicates"]) {
    if (replicates.whole_number(0) > kMostReplicates) {
      replicates.refuse("limit.replicates", {{"limit", kMostReplicates}});
    }
    asked.replicates = static_cast<std::size_t>(replicates.number());
  }
  if (const Field seed = options["seed"]) {
    void(seed.whole_number(0));
    asked.seed = static_cast<std::uint64_t>(seed.number_in({0, 0x1p53}));
  }
  if (options["target"]) asked.target = options["target"].number();
  if (options["moments"]) asked.moments = options["moments"].numbers();
  if (const Field density = options["density"]) {
    density.allow_keys({"t", "x"});
    const bool timeless = setting.problem.model->variables.empty() && !density["t"];
    asked.density = {timeless ? setting.problem.times[0]
                              : density["t"].number_in({setting.problem.start, kInfinity}),
                     density["x"].numbers()};
    asked.density->t = step_time(setting.problem, asked.density->t, density["t"]);
  }
  return asked;
}

RandomProblem read_random_problem(const Setting& setting, const Field& options) {
  RandomProblem problem{
      setting.problem, {}, read_random_options(setting, options), setting.output_times};
  for (std::size_t i = 0; i < setting.parameters.size(); ++i) {
    if (const Law* law = std::get_if<Law>(&setting.parameters[i]))
      problem.inputs.push_back({i, *law});
  }
  // So that the solutions reach it.
  if (problem.options.density) problem.base.times.push_back(problem.options.density->t);
  return problem;
}

Simulation read_simulation(const Setting& setting, const Field& scenario,
                           const RandomOptions& options) {
  if (setting.problem.model->variables.empty()) scenario["model"].refuse("no-rates.noise");
  Simulation simulation{
      {setting.problem, setting.is_stratonovich}, {}, options.replicates, options.seed};
  if (const Field step = scenario["analysis"]["step"]) {
    refuse_unsupported(*setting.problem.model, {}, step.path(), step.path());
    simulation.step = step.positive_number();
  }
  refuse_impossible_start(simulation.problem);
  return simulation;
}

std::size_t read_path_count(const Field& options) {
  const Field paths = options["paths"];
  if (!paths) return kDefaultPaths;
  void(paths.whole_number(0));
  return static_cast<std::size_t>(paths.number_in({0, kMostPaths}));
}

results::Law describe_law(const RandomProblem& problem, const RandomAnswer& answer) {
  const RandomOptions& asked = problem.options;
  results::Law law;
  law.mean = at_outputs(problem, answer.mean);
  law.variance = at_outputs(problem, answer.variance);
  law.lower = at_outputs(problem, answer.lower);
  law.median = at_outputs(problem, answer.median);
  law.upper = at_outputs(problem, answer.upper);
  for (std::size_t i = 0; i < asked.moments.size(); ++i) {
    const std::string order = format_number(asked.moments[i]);
    if (!is_listed(order, law.moments.names))
      law.moments.add(order, at_outputs(problem, answer.moments[i]));
  }
  if (answer.density && asked.density)
    law.density = {asked.density->t, asked.density->x, answer.density->pdf, answer.density->cdf};
  law.inflection_time = describe(answer.inflection_time);
  law.target_time = describe(answer.target_time);
  for (const Snapshot& snapshot : answer.snapshots)
    law.snapshots.push_back({snapshot.t, snapshot.x, snapshot.pdf});
  return law;
}

results::Law describe_sample(const RandomProblem& problem, const MonteCarloAnswer& answer) {
  results::Law law = describe_law(problem, answer.law);
  law.standard_error = at_outputs(problem, answer.standard_error);
  law.replicates = static_cast<double>(answer.replicates);
  return law;
}

}  // namespace poplab
