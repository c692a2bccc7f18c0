#include "web/view/analyses/fit/fit_rows.hpp"

#include <nlohmann/json.hpp>
#include <optional>

#include "core/numerics/ordering.hpp"
#include "core/numerics/range.hpp"
#include "web/view/json_access.hpp"

namespace poplab::view {
namespace {

/// Which datum and which forecast a row has.
struct FitRow {
  double time;
  std::optional<std::size_t> datum;
  std::optional<std::size_t> forecast;
};

std::vector<FitRow> merged_rows(const std::vector<double>& data,
                                const std::vector<double>& forecasts) {
  std::vector<FitRow> rows;
  std::size_t next = 0;
  for (const std::size_t k : ascending_order(forecasts)) {
    for (; next < data.size() && data[next] < forecasts[k]; ++next)
      rows.push_back({data[next], next, {}});
    const bool is_shared = next < data.size() && data[next] == forecasts[k];
    rows.push_back({forecasts[k], is_shared ? std::optional(next++) : std::nullopt, k});
  }
  for (; next < data.size(); ++next) rows.push_back({data[next], next, {}});
  return rows;
}

}  // namespace

Json with_fit_in_rows(const FitResult& fit, const Json& json) {
  const results::Forecasts& asked = or_missing(fit.forecast);
  const results::Forecast& forecast = asked.round ? *asked.round : asked;
  const std::vector<FitRow> rows = merged_rows(fit.data.t, forecast.t);
  const auto column = [&](const std::vector<double>& values,
                          std::optional<std::size_t> FitRow::*which) {
    Json cells = Json::array();
    for (const FitRow& row : rows) {
      const std::optional<std::size_t> index = row.*which;
      cells.push_back(to_json(index && *index < values.size() ? values[*index] : kNoValue));
    }
    return cells;
  };
  // A diffusion forecasts each count from the one before, so the first has none.
  const auto one_step = [](Numbers values) {
    values.insert(values.begin(), kNoValue);
    return values;
  };
  const Numbers& observed = fit.data.values;
  const Numbers fitted = fit.method == "diffusion" ? one_step(fit.one_step.median) : fit.fitted;
  std::vector<double> residuals = fitted;
  for (std::size_t k = 0; k < std::min(residuals.size(), observed.size()); ++k)
    residuals[k] = observed[k] - fitted[k];

  Json table = {{"t", Json::array()},
                {"observed", column(observed, &FitRow::datum)},
                {"fitted", column(fitted, &FitRow::datum)},
                {"residual", column(residuals, &FitRow::datum)}};
  for (const FitRow& row : rows) table["t"].push_back(row.time);
  const auto add_forecast = [&](const char* key, const Numbers& values) {
    if (!values.empty()) table["forecast"][key] = column(values, &FitRow::forecast);
  };
  add_forecast("value", forecast.value);
  add_forecast("lower", forecast.lower);
  add_forecast("upper", forecast.upper);
  const auto add_one_step = [&](const char* key, const Numbers& values) {
    if (!values.empty()) table["one_step"][key] = column(one_step(values), &FitRow::datum);
  };
  add_one_step("median", fit.one_step.median);
  add_one_step("lower", fit.one_step.lower);
  add_one_step("upper", fit.one_step.upper);
  add_one_step("score", fit.one_step.score);
  for (const std::string& key : keys_at(json, "")) {
    if (key != "data" && key != "forecast" && !table.contains(key)) table[key] = json[key];
  }
  return table;
}

}  // namespace poplab::view
