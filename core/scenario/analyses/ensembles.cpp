#include "core/scenario/analyses/ensembles.hpp"

#include "core/analyses/noise/problem.hpp"

#include <nlohmann/json.hpp>

#include "core/scenario/json/packed_list.hpp"

namespace poplab {
namespace {

constexpr double kMostReplicates = 100'000'000;
constexpr double kMostPaths = 100'000;

Json describe(const std::optional<EventLaw>& event) {
  if (!event) return nullptr;
  return {{"probability", to_json(event->probability)},
          {"mean", to_json(event->mean)},
          {"sd", to_json(event->sd)},
          {"lower", to_json(event->interval.lower)},
          {"upper", to_json(event->interval.upper)},
          {"pdf", packed_list(event->curve.pdf)},
          {"cdf", packed_list(event->curve.cdf)}};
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

Json describe_law(const RandomProblem& problem, const RandomAnswer& answer) {
  const auto over_time = [&](std::span<const double> values) {
    return packed_list(values.first(problem.output_times));
  };
  const RandomOptions& asked = problem.options;
  Json law = {{"mean", over_time(answer.mean)},
              {"variance", over_time(answer.variance)},
              {"lower", over_time(answer.lower)},
              {"median", over_time(answer.median)},
              {"upper", over_time(answer.upper)},
              {"moments", Json::object()},
              {"density", nullptr},
              {"inflection_time", describe(answer.inflection_time)},
              {"target_time", describe(answer.target_time)},
              {"snapshots", Json::array()}};
  for (std::size_t i = 0; i < asked.moments.size(); ++i) {
    law["moments"][format_number(asked.moments[i])] = over_time(answer.moments[i]);
  }
  if (answer.density && asked.density) {
    law["density"] = {{"t", to_json(asked.density->t)},
                      {"x", to_json(asked.density->x)},
                      {"pdf", to_json(answer.density->pdf)},
                      {"cdf", to_json(answer.density->cdf)}};
  }
  for (const Snapshot& snapshot : answer.snapshots) {
    law["snapshots"].push_back({{"t", to_json(snapshot.t)},
                                {"x", packed_list(snapshot.x)},
                                {"pdf", packed_list(snapshot.pdf)}});
  }
  return law;
}

Json describe_sample(const RandomProblem& problem, const MonteCarloAnswer& answer) {
  Json law = describe_law(problem, answer.law);
  law["standard_error"] = packed_list(std::span(answer.standard_error).first(problem.output_times));
  law["replicates"] = answer.replicates;
  return law;
}

Json describe_warnings(const Warnings& warnings) {
  Json list = Json::array();
  for (const Message& warning : warnings) list.push_back(to_json(warning));
  return list;
}

}  // namespace poplab
