#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/analyses/fit/diffusion.hpp"
#include "core/analyses/fit/global.hpp"
#include "core/analyses/fit/least_squares.hpp"
#include "core/analyses/fit/per_capita.hpp"
#include "core/scenario/analyses/analysis.hpp"
#include "core/scenario/read/data.hpp"
#include "core/scenario/results/fit_result.hpp"

namespace poplab {
namespace {

constexpr std::size_t kMostUnknowns = 40;
constexpr double kMostExponents = 100'000;

std::optional<results::Interval> describe_interval(Range range) {
  if (std::isnan(range.lower)) return std::nullopt;
  return results::Interval{range.lower, range.upper};
}

void write_band(std::span<const Range> band, Numbers& lower, Numbers& upper) {
  for (const Range& range : band) {
    lower.push_back(range.lower);
    upper.push_back(range.upper);
  }
}

Numbers part_of(std::span<const double> values, std::size_t first, std::size_t count) {
  const std::span<const double> part = values.subspan(first, count);
  return {part.begin(), part.end()};
}

/// Multiples of 1, 2 or 5 times a power of ten: from 40 to 100 of them within the span.
std::vector<double> round_times(Range span) {
  const double power = std::floor(std::log10(span.width() / 100));
  const double scale = std::pow(10.0, std::abs(power));
  const double in_units = power < 0 ? span.width() * scale : span.width() / scale;
  const double step = in_units <= 100 ? 1 : (in_units <= 200 ? 2 : (in_units <= 500 ? 5 : 10));
  const double first = std::ceil((power < 0 ? span.lower * scale : span.lower / scale) / step);
  std::vector<double> times;
  for (int k = 0; k <= 100; ++k) {
    const double time = power < 0 ? (first + k) * step / scale : (first + k) * step * scale;
    if (span.contains(time) && (times.empty() || time > times.back())) times.push_back(time);
  }
  if (times.empty() || times.back() < span.upper) times.push_back(span.upper);
  return times;
}

/// What the four methods share.
class FitAnalysis : public AnalysisOf<FitResult> {
 public:
  FitAnalysis(Setting given, const Field& scenario, std::vector<std::string> options)
      : AnalysisOf(std::move(given), "fit"), data_(read_data(scenario["data"])) {
    options.emplace_back("method");
    allow_options(scenario["analysis"], std::move(options));
    const Field time = scenario["time"];
    if (time["end"] && !time["points"] && !setting().problem.model->is_discrete())
      round_times_ = round_times({setting().problem.start, time["end"].number()});
    expect_lists(3, 4 * static_cast<double>(data_.t.size()));
  }

 protected:
  [[nodiscard]] const Data& data() const { return data_; }

  /// The scenario's, and then round ones where it left their spacing open.
  [[nodiscard]] std::vector<double> forecast_times() const {
    std::vector<double> times = setting().problem.times;
    times.resize(setting().output_times);
    times.insert(times.end(), round_times_.begin(), round_times_.end());
    return times;
  }

  /// With those of the scenario's unknowns for which `is_wanted` holds.
  template <typename Predicate>
  [[nodiscard]] FitProblem make_problem(const Predicate& is_wanted) const {
    FitProblem problem = {setting().problem, data_, {}, setting().level};
    problem.base.times = forecast_times();
    problem.is_stratonovich = setting().is_stratonovich;
    for (std::size_t i = 0; i < setting().is_unknown.size(); ++i) {
      if (!setting().is_unknown[i] || !is_wanted(i)) continue;
      problem.unknowns.push_back({i, setting().is_positive[i], problem.base.parameters[i]});
    }
    if (problem.unknowns.size() > kMostUnknowns) {
      throw Refusal("limit.unknowns", {{"path", "parameters"},
                                       {"count", static_cast<double>(problem.unknowns.size())},
                                       {"limit", double{kMostUnknowns}}});
    }
    return problem;
  }

  void write_parameters(const ParameterValues& values, FitResult& result) const {
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Parameter& parameter = setting().problem.model->parameters[i];
      if (!parameter.is_derived) result.parameters.add(parameter.name, values[i]);
    }
  }

  static void write_precision(const FitProblem& problem, const Precision& precision,
                              FitResult& result, Warnings& warnings) {
    for (std::size_t j = 0; j < problem.unknowns.size(); ++j) {
      const std::string& name = problem.name_of(problem.unknowns[j]);
      result.standard_errors.add(name, precision.standard_errors[j]);
      result.intervals.add(name, describe_interval(precision.intervals[j]));
    }
    if (problem.unknowns.empty()) warnings.push_back({"nothing-estimated"});
  }

  /// `curve` may leave out the first data.
  void write_curve(const FittedCurve& curve, FitResult& result) const {
    std::vector<double> fitted(data_.t.size() - curve.fitted.size(), kNoValue);
    const DataError error =
        data_error(curve.fitted, std::span(data_.values).subspan(fitted.size()));
    fitted.insert(fitted.end(), curve.fitted.begin(), curve.fitted.end());
    write_data(result);
    result.fitted = std::move(fitted);
    result.data_error = describe_error(error);
    if (setting().output_times == 0) return;
    const std::vector<double> times = forecast_times();
    const auto write_part = [&](std::size_t first, std::size_t count, results::Forecast& part) {
      part.t = part_of(times, first, count);
      part.value = part_of(curve.forecast, first, count);
      if (!curve.band.empty())
        write_band(std::span(curve.band).subspan(first, count), part.lower, part.upper);
    };
    results::Forecasts& forecast = result.forecast.emplace();
    write_part(0, setting().output_times, forecast);
    if (!round_times_.empty())
      write_part(setting().output_times, round_times_.size(), forecast.round.emplace());
  }

  void write_data(FitResult& result) const { result.data = {data_.t, data_.values}; }

  /// Of uncertainty in the fixed parameters. That of a first guess is of no account.
  void warn_of_uncertain(bool of_noise, Warnings& warnings) const {
    Warnings all;
    warn_of_ignored(Uses::nothing, all);
    for (const Message& warning : all) {
      const Model& model = *setting().problem.model;
      const auto parameter = warning.arguments.empty()
                                 ? std::nullopt
                                 : model.find_parameter(format_argument(warning.arguments[0]));
      if (parameter ? !setting().is_unknown[*parameter] : of_noise) warnings.push_back(warning);
    }
  }

  void warn_if_replaced(std::size_t parameter, double value, Warnings& warnings) const {
    const double given = setting().problem.parameters[parameter];
    if (setting().is_unknown[parameter] || std::isnan(given) || given == value) return;
    warnings.push_back(
        {"value-replaced", {{"name", setting().problem.model->parameters[parameter].name}}});
  }

  static void add(const Warnings& more, Warnings& warnings) {
    warnings.insert(warnings.end(), more.begin(), more.end());
  }

 private:
  Data data_;
  std::vector<double> round_times_;
};

class LeastSquaresAnalysis final : public FitAnalysis {
 public:
  explicit LeastSquaresAnalysis(const Field& scenario)
      : FitAnalysis(read_fit_setting(scenario, Missing::is_estimated), scenario,
                    {"free", "errors"}),
        problem_(make_problem(
            [&](std::size_t i) { return !is_only_in_noise(*setting().problem.model, i); })) {
    const Field errors = scenario["analysis"]["errors"];
    problem_.has_relative_errors = errors && errors.choice({"additive", "relative"}) == 1;
    Data& used = problem_.data;
    double& start = problem_.base.start;
    if (problem_.model().variables.empty()) start = std::min(start, used.t[0]);
    const auto early = std::lower_bound(used.t.begin(), used.t.end(), start) - used.t.begin();
    used.t.erase(used.t.begin(), used.t.begin() + early);
    used.values.erase(used.values.begin(), used.values.begin() + early);
    if (used.t.empty()) scenario["time"]["start"].refuse("time-order.after-data");
  }

  void write(FitResult& result, Warnings& warnings) override {
    const LeastSquaresFit fit = fit_least_squares(problem_);
    if (const std::size_t early = data().t.size() - problem_.data.t.size(); early > 0) {
      warnings.push_back({"data-before-start.fit", {{"count", static_cast<double>(early)}}});
    }
    add(fit.warnings, warnings);
    warn_of_uncertain(true, warnings);
    result.method = "least-squares";
    write_parameters(fit.parameters, result);
    write_precision(problem_, fit.precision, result, warnings);
    result.rss = fit.rss;
    result.aicc = fit.aicc;
    write_curve(fit.curve, result);
  }

 private:
  FitProblem problem_;
};

class GlobalAnalysis final : public FitAnalysis {
 public:
  explicit GlobalAnalysis(const Field& scenario)
      : FitAnalysis(read_setting_without_model(scenario), scenario, {"ceiling_limit", "budget"}),
        problem_{data(), forecast_times()} {
    const Field options = scenario["analysis"];
    if (const Field limit = options["ceiling_limit"])
      problem_.ceiling_limit = limit.positive_number();
    if (const Field budget = options["budget"]) problem_.budget = budget.number();
  }

  void write(FitResult& result, Warnings& warnings) override {
    const GlobalFit fit = fit_global(problem_);
    add(fit.warnings, warnings);
    result.method = "global";
    result.global = {fit.best.floor, fit.best.ceiling,
                     part_of(fit.best.coefficients, 0, fit.best.coefficients.size())};
    result.error_percent = fit.best.error;
    result.budget = fit.budget;
    write_curve(fit.curve, result);
    for (const RegionStrip& strip : fit.region) {
      results::RegionStrip& part = result.region.emplace_back();
      part.floors = strip.floors;
      write_band(strip.ceilings, part.lower, part.upper);
    }
  }

 private:
  GlobalProblem problem_;
};

class PerCapitaAnalysis final : public FitAnalysis {
 public:
  explicit PerCapitaAnalysis(const Field& scenario)
      : FitAnalysis(read_fit_setting(scenario, Missing::is_estimated), scenario,
                    {"free", "alphas"}),
        exponents_(read_exponents(scenario["analysis"]["alphas"])) {
    refuse_unsupported(*setting().problem.model, {}, "per-capita", "analysis.method");
  }

  void write(FitResult& result, Warnings& warnings) override {
    const FitProblem problem = make_problem([](std::size_t) { return false; });
    const PerCapitaFit fit = fit_per_capita(problem, exponents_);
    add(fit.warnings, warnings);
    warn_of_uncertain(true, warnings);
    for (std::size_t i = 0; i < fit.parameters.size(); ++i) {
      warn_if_replaced(i, fit.parameters[i], warnings);
    }
    result.method = "per-capita";
    write_parameters(fit.parameters, result);
    result.r_squared = fit.r_squared;
    result.regression = {fit.sizes, fit.rates, {fit.line_sizes, fit.line_rates}, {}};
    for (const std::size_t i : fit.estimated)
      result.regression.estimated.push_back(problem.model().parameters[i].name);
    if (!fit.scan.empty()) result.scan = {exponents_, fit.scan};
    write_curve(fit.curve, result);
  }

 private:
  static std::vector<double> read_exponents(const Field& alphas) {
    alphas.allow_keys({"from", "to", "step"});
    const auto read = [&](const char* key, double otherwise) {
      return alphas[key] ? alphas[key].positive_number() : otherwise;
    };
    const double from = read("from", kUsualExponents.from);
    const double to = read("to", std::max(from, kUsualExponents.to));
    const double step = read("step", kUsualExponents.step);
    if (to < from) alphas["to"].refuse("out-of-range.least", {{"low", from}});
    const double steps = std::ceil((to - from) / step - 1e-6);
    if (steps >= kMostExponents) alphas.refuse("limit.exponents", {{"limit", kMostExponents}});
    std::vector<double> exponents;
    exponents.reserve(static_cast<std::size_t>(steps + 1));
    // Counting in steps gives 0.06, where adding to `from` gives 0.060000000000000005.
    for (int k = 0; k < steps; ++k) exponents.push_back((from * (1 / step) + k) / (1 / step));
    exponents.push_back(to);
    return exponents;
  }

  std::vector<double> exponents_;
};

class DiffusionAnalysis final : public FitAnalysis {
 public:
  explicit DiffusionAnalysis(const Field& scenario)
      : FitAnalysis(read_fit_setting(scenario, Missing::is_estimated_with_noise), scenario,
                    {"free"}),
        problem_(make_problem(
            [&](std::size_t i) { return !setting().problem.model->parameters[i].initial_of; })) {
    refuse_unsupported(problem_.model(), {}, "diffusion", "analysis.method");
  }

  void write(FitResult& result, Warnings& warnings) override {
    const DiffusionFit fit = fit_diffusion(problem_);
    add(fit.warnings, warnings);
    warn_of_uncertain(false, warnings);
    warn_if_replaced(problem_.model().variables[0].initial_parameter, data().values[0], warnings);
    result.method = "diffusion";
    write_parameters(fit.parameters, result);
    write_precision(problem_, fit.precision, result, warnings);
    result.log_likelihood = fit.log_likelihood;
    result.aicc = fit.aicc;
    if (const std::optional<LogGrowth>& growth = fit.log_growth) {
      result.log_growth = {growth->mean, growth->variance, describe_interval(growth->mean_interval),
                           describe_interval(growth->variance_interval)};
    }
    write_data(result);
    result.one_step = {part_of(data().t, 1, data().t.size() - 1),
                       fit.one_step.median,
                       fit.one_step.scores,
                       {},
                       {}};
    write_band(fit.one_step.band, result.one_step.lower, result.one_step.upper);
  }

 private:
  FitProblem problem_;
};

}  // namespace

std::unique_ptr<Task> open_fit(const Field& scenario) {
  const Field method = scenario["analysis"]["method"];
  const std::size_t chosen =
      method ? method.choice({"least-squares", "global", "per-capita", "diffusion"}) : 0;
  if (!scenario["data"]) scenario["data"].refuse("missing-key.data");
  switch (chosen) {
    case 1: return std::make_unique<GlobalAnalysis>(scenario);
    case 2: return std::make_unique<PerCapitaAnalysis>(scenario);
    case 3: return std::make_unique<DiffusionAnalysis>(scenario);
    default: return std::make_unique<LeastSquaresAnalysis>(scenario);
  }
}

}  // namespace poplab
