#include <nlohmann/json.hpp>

#include "core/analyses/fuzzy/propagation.hpp"
#include "core/scenario/analyses/analysis.hpp"
#include "core/simulate/error_growth.hpp"

namespace poplab {
namespace {

constexpr std::size_t kMostInputs = 12;
constexpr std::size_t kMostSnapshots = 21;

/// `{"level", "lower", "upper"}`, as three parallel lists.
Json outline_of(const Profile& profile) {
  std::array<std::vector<double>, 3> lists;
  for (const Slab& slab : profile) {
    lists[0].push_back(slab.level);
    lists[1].push_back(slab.cut.lower);
    lists[2].push_back(slab.cut.upper);
  }
  return {{"level", to_json(lists[0])}, {"lower", to_json(lists[1])}, {"upper", to_json(lists[2])}};
}

Json describe(const FuzzySnapshot& snapshot) {
  Json json = {{"t", to_json(snapshot.time)}, {"outline", outline_of(snapshot.outer)}};
  if (!snapshot.inner.empty()) json["inner_outline"] = outline_of(snapshot.inner);
  return json;
}

Json describe(const Membership& membership) {
  Json json = describe(membership.snapshot);
  json["x"] = to_json(membership.x);
  json["grade"] = to_json(membership.grade);
  if (!membership.snapshot.inner.empty()) json["inner_grade"] = to_json(membership.inner_grade);
  return json;
}

Json describe(const FuzzyStability& stability) {
  Json json = {{"stable", to_json(stability.stable)}, {"unstable", to_json(stability.unstable)}};
  for (const Slab& slab : stability.cuts) {
    json["cuts"].push_back({{"level", to_json(slab.level)},
                            {"lower", to_json(slab.cut.lower)},
                            {"upper", to_json(slab.cut.upper)}});
  }
  json["outline"] = outline_of(stability.outline);
  std::array<std::vector<double>, 3> lists;
  for (const GradedRoot& root : stability.roots) {
    lists[0].push_back(root.grade);
    lists[1].push_back(root.real);
    lists[2].push_back(root.imaginary);
  }
  json["roots"] = {
      {"grade", to_json(lists[0])}, {"re", to_json(lists[1])}, {"im", to_json(lists[2])}};
  return json;
}

class FuzzyAnalysis final : public Analysis {
 public:
  FuzzyAnalysis(Setting given, const Field& options)
      : Analysis(std::move(given), "fuzzy"), propagation_(read_problem(options)) {}

  Divisible* work() override { return &propagation_; }

  void write(Json& result, Warnings& warnings) override {
    const FuzzyAnswer answer = propagation_.answer();
    warn_of_ignored(Uses::fuzzy_numbers, warnings);
    warnings.insert(warnings.end(), answer.warnings.begin(), answer.warnings.end());
    if (!sensitivity_) sensitivity_ = sensitivity();
    warnings.insert(warnings.end(), sensitivity_->begin(), sensitivity_->end());
    result["t"] = over_time(setting().problem.times);
    result["cuts"] = cuts_over_time(answer.cuts);
    std::vector<double> lower;
    std::vector<double> middle;
    std::vector<double> upper;
    for (const Range& centroid : answer.centroid) {
      lower.push_back(centroid.lower);
      middle.push_back(centroid.middle());
      upper.push_back(centroid.upper);
    }
    result["centroid"] = over_time(middle);
    if (!answer.inner_cuts.empty()) {
      result["inner_cuts"] = cuts_over_time(answer.inner_cuts);
      result["centroid_interval"] = {{"lower", over_time(lower)}, {"upper", over_time(upper)}};
    }
    if (answer.membership) result["membership"] = describe(*answer.membership);
    result["stability"] = answer.stability ? describe(*answer.stability) : Json();
    result["snapshots"] = Json::array();
    for (const FuzzySnapshot& snapshot : answer.snapshots)
      result["snapshots"].push_back(describe(snapshot));
    write_data_error(middle, result);
  }

 private:
  /// At the most possible inputs, and with them all at each end of their supports.
  [[nodiscard]] Warnings sensitivity() const {
    const Problem& base = setting().problem;
    std::vector sets(3, base.parameters);
    for (std::size_t i = 0; i < setting().parameters.size(); ++i) {
      const auto* number = std::get_if<FuzzyNumber>(&setting().parameters[i]);
      if (number == nullptr) continue;
      sets[1][i] = number->support.lower;
      sets[2][i] = number->support.upper;
    }
    return sensitivity_warnings(*base.model, base.span(), sets);
  }

  [[nodiscard]] Json cuts_over_time(const std::vector<Cut>& cuts) const {
    Json list = Json::array();
    for (const Cut& cut : cuts) {
      list.push_back({{"level", to_json(cut.level)},
                      {"lower", over_time(cut.lower)},
                      {"upper", over_time(cut.upper)}});
    }
    return list;
  }

  [[nodiscard]] MembershipQuery read_membership(const Field& field) const {
    field.allow_keys({"t", "x"});
    const Problem& base = setting().problem;
    const auto listed = std::span(base.times).first(setting().output_times);
    const double time = field["t"].number_or(*std::max_element(listed.begin(), listed.end()));
    if (time < base.start)
      field["t"].refuse("time-order.before-start", {{"t", time}, {"start", base.start}});
    return {step_time(base, time, field["t"]),
            field["x"] ? field["x"].numbers() : std::vector<double>()};
  }

  FuzzyProblem read_problem(const Field& options) {
    allow_options(options, {"levels", "membership"});
    FuzzyProblem problem{setting().problem, {}};
    for (std::size_t i = 0; i < setting().parameters.size(); ++i) {
      const auto* number = std::get_if<FuzzyNumber>(&setting().parameters[i]);
      if (number != nullptr) problem.inputs.push_back({i, *number});
    }
    if (problem.inputs.size() > kMostInputs) {
      throw Refusal("limit.fuzzy-inputs", {{"path", "parameters"}, {"limit", double{kMostInputs}}});
    }
    if (const Field levels = options["levels"]) problem.options.levels = levels.numbers();
    if (options["membership"]) problem.options.membership = read_membership(options["membership"]);
    const std::size_t last = setting().output_times - 1;
    const std::size_t gaps = std::min(last, kMostSnapshots - 1);
    for (std::size_t k = 0; k <= gaps; ++k)
      problem.options.snapshots.push_back(k == 0 ? 0 : k * last / gaps);
    const bool is_type_2 =
        std::any_of(problem.inputs.begin(), problem.inputs.end(),
                    [](const FuzzyInput& input) { return input.number.inner.has_value(); });
    expect_lists((is_type_2 ? 2 : 1) * (2 * problem.options.levels.size() + 1),
                 100.0 * static_cast<double>(gaps + 1));
    for (const Field& level :
         options["levels"] ? options["levels"].items() : std::vector<Field>()) {
      void(level.number_in({0, 1}));
    }
    // What is impossible at the most possible values is a fault of the input, not a gap in the
    // band.
    const Problem& base = problem.base;
    const TimeSpan instant = {base.start, base.start + 1e-6 * base.span().length()};
    refuse_if_impossible(*base.model, make_simulator(*base.model)->solve(base.parameters, instant));
    return problem;
  }

  FuzzyPropagation propagation_;
  std::optional<Warnings> sensitivity_;
};

}  // namespace

std::unique_ptr<Task> open_fuzzy(const Field& scenario) {
  return std::make_unique<FuzzyAnalysis>(read_setting(scenario), scenario["analysis"]);
}

}  // namespace poplab
