#include "web/view/analyses/fit/fit_table.hpp"

#include "web/view/numbers.hpp"

namespace poplab::view {

std::vector<ValueTable> fit_tables(const FitResult& fit, const std::string& time_title,
                                   const Language& language) {
  constexpr std::size_t most_rows = 200;
  const auto amount = [&](const Numbers& values, std::size_t k) {
    return k < values.size() ? quantity_text(values[k], language, 5) : "";
  };
  std::vector<ValueTable> tables;
  if (fit.fitted.size() == fit.data.t.size() && fit.data.t.size() <= most_rows) {
    ValueTable table = {
        language("table.fit"),
        {time_title, language("table.observed"), language("table.fitted"), language("table.error")},
        {}};
    for (std::size_t k = 0; k < fit.fitted.size(); ++k) {
      const double share = (fit.fitted[k] - fit.data.values[k]) / fit.data.values[k];
      table.rows.push_back({time_text(fit.data.t[k], language), amount(fit.data.values, k),
                            amount(fit.fitted, k),
                            quantity_text(snap(100 * share, 0.001), language, 4)});
    }
    tables.push_back(std::move(table));
  }
  if (!fit.forecast || !fit.forecast->round) return tables;
  const results::Forecast& forecast = *fit.forecast->round;
  ValueTable table = {language("table.forecast"), {time_title, language("table.fitted")}, {}};
  if (!forecast.lower.empty()) table.headings.push_back(language("table.interval"));
  for (std::size_t k = 0; k < std::min(forecast.t.size(), most_rows); ++k) {
    table.rows.push_back({time_text(forecast.t[k], language), amount(forecast.value, k)});
    if (forecast.lower.empty()) continue;
    table.rows.back().push_back(language("figure.range", {{"lower", amount(forecast.lower, k)},
                                                          {"upper", amount(forecast.upper, k)}}));
  }
  tables.push_back(std::move(table));
  return tables;
}

}  // namespace poplab::view
