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

Reporter::Reporter(const Json& given_scenario, const Json& given_result,
                   const Language& given_language)
    : scenario(given_scenario),
      result(given_result),
      language(given_language),
      model(model_of(scenario)),
      variable(canonical_name(text_at(scenario, "analysis.variable", model.quantity_names()[0]))) {
  const std::string times_path = has(result, "forecast") ? "forecast.t" : "t";
  order_ = ascending_order(numbers_at(result, times_path));
  times_ = over_time(times_path);
  const std::vector<double> dates = times_.empty() ? numbers_at(scenario, "data.t") : times_;
  calendar_ = !dates.empty() && start_of(scenario) >= 1500 && dates.back() <= 3000;
}

std::vector<double> Reporter::over_time(const std::string& path) const {
  const std::vector<double> listed = numbers_at(result, path);
  std::vector<double> values(order_.size(), kNoValue);
  for (std::size_t k = 0; k < values.size() && listed.size() == values.size(); ++k)
    values[k] = listed[order_[k]];
  return values;
}

const Json& Reporter::warning(const std::string& code) const {
  std::size_t index = 0;
  const auto path = [&] { return "warnings." + std::to_string(index); };
  while (has(result, path()) && text_at(result, path() + ".code") != code) ++index;
  return at(result, path());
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

Layer Reporter::band(std::string label, const std::string& lower, const std::string& upper) const {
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

void Reporter::say_data_error(const std::string& subject) {
  const double mean = number_at(result, "data_error.mean_relative");
  if (!std::isfinite(mean)) return;
  measure("error", language("measure.error"), 100 * mean);
  say("data-error",
      {{"subject", language(subject)},
       {"mean", percent_text(mean, language)},
       {"max", percent_text(number_at(result, "data_error.max_relative"), language)}});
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

std::size_t last_finite(const std::vector<double>& values) {
  for (std::size_t k = values.size(); k-- > 0;) {
    if (std::isfinite(values[k])) return k;
  }
  return values.size();
}

}  // namespace poplab::view
