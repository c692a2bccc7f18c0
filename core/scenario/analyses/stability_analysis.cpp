#include <nlohmann/json.hpp>

#include "core/analyses/solve/solve.hpp"
#include "core/analyses/stability/stability.hpp"
#include "core/messages/spelling.hpp"
#include "core/model/syntax/characters.hpp"
#include "core/scenario/analyses/analysis.hpp"
#include "core/scenario/results/stability_result.hpp"
#include "core/simulate/observer.hpp"

namespace poplab {
namespace {

constexpr double kMostRoots = 100;
constexpr std::size_t kPaths = 9;
/// For curves that are only drawn.
constexpr double kDrawingTolerance = 1e-6;

std::optional<std::string> name_of(Stability stability) {
  constexpr std::array<const char*, 4> names = {"stable", "unstable", "semistable", "neutral"};
  if (stability == Stability::unknown) return std::nullopt;
  return names[static_cast<std::size_t>(stability)];
}

class StabilityAnalysis final : public AnalysisOf<StabilityResult> {
 public:
  StabilityAnalysis(Setting given, const Field& options)
      : AnalysisOf(std::move(given), "stability") {
    allow_options(options, {"range", "roots"});
    const std::vector<std::string> names = names_of(model().variables);
    options_.range.resize(names.size());
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (setting().is_positive[model().variables[i].initial_parameter])
        options_.range[i].lower = 0;
    }
    for (const auto& [key, field] : options["range"].members()) {
      const auto named = std::find(names.begin(), names.end(), canonical_name(key));
      if (named == names.end()) field.refuse("unknown-key", {{"known", join(names, ", ")}});
      const Range range = field.range();
      if (std::isfinite(range.lower) && std::isfinite(range.upper) && std::isinf(range.width()))
        field.refuse("wrong-type.range");
      options_.range[static_cast<std::size_t>(named - names.begin())] = range;
    }
    if (const Field roots = options["roots"]) {
      void(roots.number_in({1, kMostRoots}));
      options_.roots = static_cast<std::size_t>(roots.whole_number(1));
    }
    expect_lists(
        model().quantity_names().size() + (has_slope_field() ? kPaths : 1),
        static_cast<double>(50 + names.size() * names.size() + (model().is_discrete() ? 200 : 0)));
  }

  void write(StabilityResult& result, Warnings& warnings) override {
    Problem whole = setting().problem;
    whole.model = setting().whole_model;
    const StabilityAnswer answer = analyse_stability(whole, options_);
    warn_of_ignored(Uses::nothing, warnings);
    warnings.insert(warnings.end(), answer.warnings.begin(), answer.warnings.end());
    for (const ClassifiedEquilibrium& point : answer.equilibria)
      result.equilibria.push_back(describe(point));
    for (std::size_t i = 0; i < answer.range.size(); ++i)
      result.range.add(model().variables[i].name, {answer.range[i].lower, answer.range[i].upper});
    for (const Total& total : answer.totals) result.totals.push_back(describe(total));
    if (answer.delay) result.delay = model().parameters[*answer.delay].name;
    if (model().is_discrete()) result.orbit.emplace(describe(answer.orbit));
    if (answer.cycle) result.cycle = {answer.cycle->lower, answer.cycle->upper};
    if (setting().output_times == 0) return;
    write_solution(result, warnings);
    if (has_slope_field()) write_paths(answer.range[0], result);
  }

 private:
  [[nodiscard]] const Model& model() const { return *setting().problem.model; }
  [[nodiscard]] bool has_slope_field() const {
    return model().variables.size() == 1 && model().delays.empty() && !model().is_discrete();
  }

  [[nodiscard]] results::Equilibrium describe(const ClassifiedEquilibrium& point) const {
    results::Equilibrium written;
    written.state = {names_of(model().variables), point.state};
    written.stability = name_of(point.stability);
    std::vector<Numbers>& roots =
        (model().is_discrete() ? written.multipliers : written.roots).emplace();
    for (const Complex root : point.roots) roots.push_back({root.real(), root.imag()});
    for (std::size_t first = 0; first < point.jacobian.size(); first += point.state.size()) {
      const auto row = std::span(point.jacobian).subspan(first, point.state.size());
      written.jacobian.emplace_back(row.begin(), row.end());
    }
    constexpr std::array<const char*, 4> kinds = {"saddle", "centre", "focus", "node"};
    if (point.kind) written.kind = kinds[static_cast<std::size_t>(*point.kind)];
    written.critical_delay = point.thresholds.critical;
    written.oscillation_delay = point.thresholds.oscillation;
    return written;
  }

  static std::optional<results::Orbit> describe(const std::optional<Orbit>& orbit) {
    if (!orbit) return std::nullopt;
    if (!orbit->period) return results::Orbit{kNoValue, {}, orbit->lyapunov, orbit->values};
    return results::Orbit{static_cast<double>(*orbit->period), orbit->values, orbit->lyapunov, {}};
  }

  [[nodiscard]] results::Total describe(const Total& total) const {
    results::Total written = {{}, total.value};
    for (std::size_t i = 0; i < total.weights.size(); ++i) {
      if (total.weights[i] != 0) written.weights.add(model().variables[i].name, total.weights[i]);
    }
    return written;
  }

  /// The model's first past value is solved for as one more helper.
  void write_solution(StabilityResult& result, Warnings& warnings) const {
    Problem problem = setting().problem;
    const std::vector<std::string> names = model().quantity_names();
    if (!model().delays.empty()) {
      auto extended = std::make_shared<Model>(model());
      extended->helpers.push_back({model().delays[0].text, extended->graph.leaf(Op::past, 0)});
      problem.model = std::move(extended);
    }
    const SolveAnswer answer = solve(problem, {.positive = setting().is_positive});
    warnings.insert(warnings.end(), answer.warnings.begin(), answer.warnings.end());
    result.t = over_time(problem.times);
    for (std::size_t i = 0; i < names.size(); ++i)
      result.series.add(names[i], over_time(answer.series[i]));
    if (model().delays.empty()) return;
    result.past = {model().delays[0].text, names[model().delays[0].variable],
                   over_time(answer.series.back())};
  }

  void write_paths(Range starts, StabilityResult& result) const {
    const Problem& problem = setting().problem;
    const auto simulator = make_simulator(model(), {kDrawingTolerance});
    Observer observer(model(), 0);
    std::vector<double> parameters = problem.parameters;
    for (std::size_t k = 0; k < kPaths; ++k) {
      // The first starts close to the bottom, to show how a small population takes off.
      parameters[model().variables[0].initial_parameter] =
          starts.at(k == 0 ? 0.01 : static_cast<double>(k) / (kPaths - 1) - 0.02);
      result.paths.push_back(
          over_time(observer.sample(simulator->solve(parameters, problem.span()), problem.times)));
    }
  }

  StabilityOptions options_;
};

}  // namespace

std::unique_ptr<Task> open_stability(const Field& scenario) {
  return std::make_unique<StabilityAnalysis>(read_setting(scenario, TimeIs::optional),
                                             scenario["analysis"]);
}

}  // namespace poplab
