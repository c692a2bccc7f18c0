#include <nlohmann/json.hpp>

#include "core/analyses/fuzzy/propagation.hpp"
#include "core/scenario/analyses/analysis.hpp"
#include "core/scenario/results/fuzzy_result.hpp"
#include "core/simulate/error_growth.hpp"

namespace poplab {
namespace {

constexpr std::size_t kMostInputs = 12;
constexpr std::size_t kMostSnapshots = 21;

results::Outline outline_of(const Profile& profile) {
  results::Outline outline;
  for (const Slab& slab : profile) {
    outline.level.push_back(slab.level);
    outline.lower.push_back(slab.cut.lower);
    outline.upper.push_back(slab.cut.upper);
  }
  return outline;
}

results::FuzzySnapshot describe(const FuzzySnapshot& snapshot) {
  results::FuzzySnapshot written = {snapshot.time, outline_of(snapshot.outer), {}};
  if (!snapshot.inner.empty()) written.inner_outline = outline_of(snapshot.inner);
  return written;
}

results::Membership describe(const Membership& membership) {
  results::Membership written = {describe(membership.snapshot), membership.x, membership.grade, {}};
  if (written.inner_outline) written.inner_grade = membership.inner_grade;
  return written;
}

results::FuzzyStability describe(const FuzzyStability& stability) {
  results::FuzzyStability written = {
      stability.stable, stability.unstable, {}, outline_of(stability.outline), {}};
  for (const Slab& slab : stability.cuts)
    written.cuts.push_back({slab.level, slab.cut.lower, slab.cut.upper});
  for (const GradedRoot& root : stability.roots) {
    written.roots.grade.push_back(root.grade);
    written.roots.re.push_back(root.real);
    written.roots.im.push_back(root.imaginary);
  }
  return written;
}

class FuzzyAnalysis final : public AnalysisOf<FuzzyResult> {
 public:
  FuzzyAnalysis(Setting given, const Field& options)
      : AnalysisOf(std::move(given), "fuzzy"), propagation_(read_problem(options)) {}

  Divisible* work() override { return &propagation_; }

  void write(FuzzyResult& result, Warnings& warnings) override {
    const FuzzyAnswer answer = propagation_.answer();
    warn_of_ignored(Uses::fuzzy_numbers, warnings);
    warnings.insert(warnings.end(), answer.warnings.begin(), answer.warnings.end());
    if (!sensitivity_) sensitivity_ = sensitivity();
    warnings.insert(warnings.end(), sensitivity_->begin(), sensitivity_->end());
    result.t = over_time(setting().problem.times);
    result.cuts = cuts_over_time(answer.cuts);
    std::vector<double> lower;
    std::vector<double> middle;
    std::vector<double> upper;
    for (const Range& centroid : answer.centroid) {
      lower.push_back(centroid.lower);
      middle.push_back(centroid.middle());
      upper.push_back(centroid.upper);
    }
    result.centroid = over_time(middle);
    if (!answer.inner_cuts.empty()) {
      result.inner_cuts = cuts_over_time(answer.inner_cuts);
      result.centroid_interval = {over_time(lower), over_time(upper)};
    }
    if (answer.membership) result.membership = describe(*answer.membership);
    if (answer.stability) result.stability = describe(*answer.stability);
    for (const FuzzySnapshot& snapshot : answer.snapshots)
      result.snapshots.push_back(describe(snapshot));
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

  [[nodiscard]] std::vector<results::Cut> cuts_over_time(const std::vector<Cut>& cuts) const {
    std::vector<results::Cut> list;
    list.reserve(cuts.size());
    for (const Cut& cut : cuts)
      list.push_back({cut.level, over_time(cut.lower), over_time(cut.upper)});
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
