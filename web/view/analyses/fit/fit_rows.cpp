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

Json with_fit_in_rows(const Json& result) {
  const Json& forecast = at(result, has(result, "forecast.round") ? "forecast.round" : "forecast");
  const std::vector<FitRow> rows =
      merged_rows(numbers_at(result, "data.t"), numbers_at(forecast, "t"));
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
  const auto one_step = [&](const std::string& key) {
    std::vector<double> values = numbers_at(result, "one_step." + key);
    values.insert(values.begin(), kNoValue);
    return values;
  };
  const bool is_diffusion = has(result, "one_step");
  const std::vector<double> observed = numbers_at(result, "data.values");
  const std::vector<double> fitted =
      is_diffusion ? one_step("median") : numbers_at(result, "fitted");
  std::vector<double> residuals = fitted;
  for (std::size_t k = 0; k < std::min(residuals.size(), observed.size()); ++k)
    residuals[k] = observed[k] - fitted[k];

  Json table = {{"t", Json::array()},
                {"observed", column(observed, &FitRow::datum)},
                {"fitted", column(fitted, &FitRow::datum)},
                {"residual", column(residuals, &FitRow::datum)}};
  for (const FitRow& row : rows) table["t"].push_back(row.time);
  for (const std::string key : {"value", "median", "lower", "upper", "score"}) {
    if (has(forecast, key))
      table["forecast"][key] = column(numbers_at(forecast, key), &FitRow::forecast);
    if (has(result, "one_step." + key))
      table["one_step"][key] = column(one_step(key), &FitRow::datum);
  }
  for (const std::string& key : keys_at(result, "")) {
    if (key != "data" && key != "forecast" && !table.contains(key)) table[key] = result[key];
  }
  return table;
}

}  // namespace poplab::view
