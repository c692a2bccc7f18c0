#include "web/view/results/estimate_text.hpp"

#include <algorithm>

#include "core/scenario/read/setting.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {
namespace {

/// Down to the second digit of the standard error.
std::string text_within(double value, double error, const Language& language) {
  if (!(error > 0) || value == 0) return quantity_text(value, language, 4);
  const double digits = std::floor(std::log10(std::abs(value))) - std::floor(std::log10(error)) + 2;
  return quantity_text(value, language, static_cast<int>(std::clamp(digits, 2.0, 7.0)));
}

}  // namespace

std::string estimate_text(const FitResult& result, const std::string& name,
                          const Language& language) {
  const double error = result.standard_errors[name];
  std::string value = text_within(result.parameters[name], error, language);
  if (std::isnan(error)) return value;
  return value + "\u00a0±\u00a0" + quantity_text(error, language, 2);
}

std::string interval_text(const Json& scenario, const FitResult& result, const std::string& name,
                          const Language& language) {
  const std::optional<results::Interval>& interval = result.intervals[name];
  if (!interval) return "";
  const double error = result.standard_errors[name];
  return language("fit.interval", {{"level", level_text(scenario, language)},
                                   {"lower", text_within(interval->lower, error, language)},
                                   {"upper", text_within(interval->upper, error, language)}});
}

std::string level_text(const Json& scenario, const Language& language) {
  const double level = number_at(scenario, "analysis.level");
  return percent_text(std::isnan(level) ? Setting().level : level, language);
}

}  // namespace poplab::view
