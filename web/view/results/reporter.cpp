#include "web/view/results/reporter.hpp"

#include <algorithm>

#include "core/model/syntax/characters.hpp"
#include "core/numerics/ordering.hpp"
#include "core/scenario/read/data.hpp"
#include "core/scenario/read/setting.hpp"
#include "web/view/document/parameter_forms.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/results/estimate_text.hpp"

namespace poplab::view {
namespace {

/// The global fit has no equations: all that is known of it is one variable that changes.
Model model_of(const Json& scenario) {
  return parse_model(fit_method_of(scenario) == "global" ? "X' = F" : shown_model_text(scenario),
                     valued_names(scenario));
}

}  // namespace

Reporter::Reporter(const Json& given_scenario, const Result& result, const Numbers& listed_times,
                   const Language& given_language)
    : scenario(given_scenario),

      language(given_language),
      model(model_of(scenario)),
      variable(canonical_name(text_at(scenario, "analysis.variable", model.quantity_names()[0]))),
      result_(result),
      order_(ascending_order(listed_times)),
      times_(over_time(listed_times)) {
  const std::vector<double> dates = times_.empty() ? numbers_at(scenario, "data.t") : times_;
  calendar_ = !dates.empty() && start_of(scenario) >= 1500 && dates.back() <= 3000;
}

std::vector<double> Reporter::over_time(const Numbers& listed) const {
  std::vector<double> values(order_.size(), kNoValue);
  for (std::size_t k = 0; k < values.size() && listed.size() == values.size(); ++k)
    values[k] = listed[order_[k]];
  return values;
}

bool Reporter::has_parameter_of_kind(const std::string& kind) const {
  const std::vector<std::string> keys = keys_at(scenario, "parameters");
  return std::any_of(keys.begin(), keys.end(), [&](const std::string& key) {
    return kind_of(at(scenario, "parameters." + key)) == kind;
  });
}

Axis Reporter::time_axis() const {
  const std::string label = language.pick(at(scenario, "view.labels.t"));
  return {.title = label.empty() ? language(calendar_ ? "axis.year" : "axis.time") : label,
          .is_time = true};
}

Axis Reporter::value_axis() const {
  const std::string label = language.pick(at(scenario, "view.labels.y"));
  return {label.empty() ? symbol_text(variable) : label};
}

Figure Reporter::time_figure(const std::string& name) const {
  return {name, language("figure." + name), time_axis(), value_axis()};
}

Layer Reporter::line(std::string label, std::vector<double> values) const {
  return {.label = std::move(label), .x = times_, .y = std::move(values)};
}

Layer Reporter::band(std::string label, const Numbers& lower, const Numbers& upper) const {
  return {.kind = Layer::Kind::band,
          .label = std::move(label),
          .x = times_,
          .y = over_time(lower),
          .upper = over_time(upper),
          .opacity = 0.2};
}

Data Reporter::data() const { return read_data(Field(scenario)["data"]); }

void Reporter::add_data(Figure& figure) const {
  if (!has(scenario, "data")) return;
  figure.layers.push_back({.kind = Layer::Kind::points,
                           .label = language("layer.data"),
                           .x = numbers_at(scenario, "data.t"),
                           .y = numbers_at(scenario, "data.values"),
                           .ink = kTextInk,
                           .is_data = true});
}

std::string Reporter::time(double value, int digits) const {
  return time_text(value, language, calendar_ ? 5 : digits);
}

std::string Reporter::moment(double value) const {
  return language(calendar_ ? "moment.year" : "moment.time", {{"t", time(value, 4)}});
}

std::string Reporter::when(double value, int digits) const {
  return language(calendar_ ? "when.year" : "when.time", {{"t", time(value, digits)}});
}

void Reporter::measure(const std::string& group, std::string label, double value) {
  const Axis axis = group == "final" || group == "late"
                        ? value_axis()
                        : (group == "error" ? Axis{language("axis.error")} : time_axis());
  report.measures.push_back({group, std::move(label), axis, value});
}

std::string Reporter::amount(double value, double difference) const {
  const int digits =
      difference > 1e-7 * std::abs(value) ? digits_to_resolve(value, difference / 5) : 3;
  return quantity_text(value, language, std::max(digits, 3));
}

Argument Reporter::level() const { return {"level", level_text(scenario, language)}; }

void Reporter::say(const std::string& key, Arguments arguments) {
  arguments.push_back({"name", symbol_text(variable)});
  report.sentences.push_back(language("say." + key, arguments));
}

void Reporter::say_data_error(const std::string& subject,
                              const std::optional<results::DataError>& error) {
  const double mean = or_missing(error).mean_relative;
  if (!std::isfinite(mean)) return;
  measure("error", language("measure.error"), 100 * mean);
  say("data-error", {{"subject", language(subject)},
                     {"mean", percent_text(mean, language)},
                     {"max", percent_text(or_missing(error).max_relative, language)}});
}

void Reporter::check_sampling(const std::vector<double>& values) {
  if (model.is_discrete()) return;
  // Fewer than about six points to a cycle: joined up, they show a wave that is not there.
  double turns = 0;
  for (std::size_t k = 2; k < values.size(); ++k) {
    const double before = values[k - 1] - values[k - 2];
    const double after = values[k] - values[k - 1];
    if (before * after < 0 && std::abs(after) > 1e-4 * std::abs(values[k])) ++turns;
  }
  if (turns >= 5 && turns > 0.3 * static_cast<double>(values.size()) &&
      !has(scenario, "analysis.method")) {
    report.warnings.push_back(language("warn.few-points"));
  }
}

std::vector<std::string> warnings_in(const Result& result, const Language& language) {
  std::vector<std::string> texts;
  texts.reserve(result.warnings.size());
  for (const ReportedMessage& warning : result.warnings) texts.push_back(language.message(warning));
  return texts;
}

std::size_t last_finite(const std::vector<double>& values) {
  for (std::size_t k = values.size(); k-- > 0;) {
    if (std::isfinite(values[k])) return k;
  }
  return values.size();
}

}  // namespace poplab::view
