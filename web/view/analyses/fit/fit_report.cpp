#include <algorithm>

#include "core/messages/spelling.hpp"
#include "core/numerics/linear_algebra.hpp"
#include "web/view/analyses/fit/fit_figures.hpp"
#include "web/view/document/estimates.hpp"
#include "web/view/results/estimate_text.hpp"

namespace poplab::view {
namespace {

/// `with_band` is the phrase for a forecast that has one.
void say_forecast(FitReporter& r, const std::string& with_band) {
  const std::vector<double> values = r.over_time(or_missing(r.result.forecast).value);
  const std::size_t last = last_finite(values);
  if (last == values.size()) return;
  r.measure("final",
            r.language("measure.value", {{"name", symbol_text(r.variable)},
                                         {"when", " " + r.when(r.times().back())}}),
            values.back());
  const Range band = {r.over_time(or_missing(r.result.forecast).lower)[last],
                      r.over_time(or_missing(r.result.forecast).upper)[last]};
  const double width = std::isfinite(band.width()) ? band.width() : 0;
  r.say(std::isfinite(band.width()) ? with_band : "fit-value",
        {{"value", r.amount(values[last], width)},
         {"when", r.when(r.times()[last])},
         r.level(),
         {"lower", r.amount(band.lower, width)},
         {"upper", r.amount(band.upper, width)}});
}

void say_estimates(FitReporter& r, const std::vector<std::string>& names) {
  std::vector<std::string> parts;
  bool has_errors = false;
  for (const std::string& name : names) {
    if (is_undetermined(r.result, name)) continue;
    parts.push_back(symbol_text(name) + "\u00a0=\u00a0" +
                    estimate_text(r.result, name, r.language));
    has_errors |= !std::isnan(r.result.standard_errors[name]);
  }
  if (parts.empty()) return;
  r.say(has_errors ? "estimates-with-errors" : "estimates",
        {{"estimates", join(parts, r.language("number.separator"))}});
}

/// The band takes the errors for independent. Residuals that follow one another show they are not.
void say_if_residuals_run(FitReporter& r, std::vector<double> residuals) {
  std::erase_if(residuals, [](double x) { return std::isnan(x); });
  const std::span<const double> all = residuals;
  if (all.size() < 8 || !(or_missing(r.result.data_error).max_relative > 1e-6)) return;
  const double correlation = dot(all.subspan(1), all) / dot(all, all);
  if (correlation > std::max(0.3, 2 / std::sqrt(static_cast<double>(all.size())))) {
    r.say("residuals-run");
  }
}

void describe_least_squares(FitReporter& r) {
  const bool relative = text_at(r.scenario, "analysis.errors") == "relative";
  const Arguments level = {r.level()};
  r.report.figures = {fit_figure(r, r.language("layer.prediction", level)),
                      residual_figure(r, relative)};
  say_forecast(r, "prediction");
  say_estimates(r, r.result.standard_errors.names);
  r.say_data_error("subject.fit", r.result.data_error);
  say_if_residuals_run(r, residuals_of(r, relative));
  if (!or_missing(r.result.forecast).lower.empty()) r.say("band-assumes");
}

void describe_global(FitReporter& r) {
  Figure figure = fit_figure(r, r.language("layer.envelope"));
  figure.beside = {region_figure(r)};
  r.report.figures = {std::move(figure), growth_function_figure(r), residual_figure(r, true)};
  say_forecast(r, "envelope");
  const auto percent = [&](double value) { return percent_text(value / 100, r.language); };
  r.say("equilibria-found", {{"floor", r.amount(r.result.global.floor)},
                             {"ceiling", r.amount(r.result.global.ceiling)}});
  r.say("budget",
        {{"error", percent(r.result.error_percent)}, {"budget", percent(r.result.budget)}});
}

void describe_per_capita(FitReporter& r) {
  r.report.figures = {fit_figure(r, ""), regression_figure(r), residual_figure(r, false)};
  say_forecast(r, "fit-value");
  const std::vector<std::string>& names = r.result.regression.estimated;
  say_estimates(r, names);
  r.say("r-squared", {{"value", quantity_text(r.result.r_squared, r.language, 4)}});
  r.say_data_error("subject.fit", r.result.data_error);
  const Numbers& alphas = or_missing(r.result.scan).alphas;
  if (alphas.size() < 2) return;
  const double alpha = r.result.parameters[names[2]];
  if (alpha == alphas.front() && alpha <= 0.1) {
    r.say("nearly-gompertz", {{"rate", r.amount(alpha * r.result.parameters[names[0]])}});
  } else if (alpha == alphas.front() || alpha == alphas.back()) {
    r.say("end-of-scan");
  }
}

void say_log_growth(FitReporter& r, const results::LogGrowth& growth) {
  const auto say_one = [&](const std::string& key, double value, results::Interval interval) {
    r.say(key, {{"value", r.amount(value)},
                r.level(),
                {"lower", r.amount(interval.lower)},
                {"upper", r.amount(interval.upper)}});
  };
  const results::Interval& trend = or_missing(growth.mean_interval);
  say_one("log-growth", growth.mean, trend);
  if (trend.lower * trend.upper < 0) r.say("trend-unsure");
  say_one("log-variance", growth.variance, or_missing(growth.variance_interval));
}

void describe_diffusion(FitReporter& r) {
  r.report.figures = {one_step_figure(r), score_figure(r)};
  if (r.result.log_growth) say_log_growth(r, *r.result.log_growth);
  say_estimates(r, r.result.standard_errors.names);
  r.say("likelihood", {{"value", quantity_text(r.result.log_likelihood, r.language, 5)}});
}

}  // namespace

void describe_fit(FitReporter& r) {
  const std::string& method = r.result.method;
  if (method == "least-squares") describe_least_squares(r);
  if (method == "global") describe_global(r);
  if (method == "per-capita") describe_per_capita(r);
  if (method == "diffusion") describe_diffusion(r);
  if (!std::isnan(r.result.aicc)) {
    r.report.measures.push_back({"aicc", "AICc", {"AICc"}, r.result.aicc});
  }
}

}  // namespace poplab::view
