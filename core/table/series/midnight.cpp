#include "core/table/series/midnight.hpp"

#include <algorithm>
#include <utility>

#include "core/table/cells/date_time.hpp"
#include "core/table/layout/names.hpp"

namespace poplab::table {
namespace {

/// The columns that name runs of rows.
Columns labels_of_runs(const Inquiry& inquiry) {
  Columns labels;
  if (inquiry.time == nullptr) return labels;
  for (const Column& column : inquiry.table.columns()) {
    const bool is_label = column.holds == Column::Holds::text || names_code(column.name) ||
                          names_replicate(column.name);
    if (!is_label || mentions_time(column.name)) continue;
    std::size_t changes = 0;
    for (std::size_t k = 0; k < inquiry.rows.size(); ++k) {
      const Cell cell = inquiry.table.at(inquiry.rows[k], column);
      if (cell.is_empty()) changes = inquiry.rows.size();  // remarks, not labels
      if (k > 0 && cell.text != inquiry.table.at(inquiry.rows[k - 1], column).text) ++changes;
    }
    if (2 * changes < inquiry.rows.size()) labels.push_back(&column);
  }
  return labels;
}

}  // namespace

void count_on_past_midnight(Inquiry& inquiry, const Strip& strip, const Rows& cells,
                            std::vector<std::optional<double>>& times) {
  std::vector<std::pair<std::size_t, double>> clocks;
  for (std::size_t k = 0; k < times.size(); ++k) {
    const std::optional<double> time = times[k];
    if (!time) continue;
    const Cell cell = strip.cell(cells[k]);
    if (cell.look != Look::date_time || *time > 24 ||
        cell.text.find(':') == std::string_view::npos ||
        read_date_time(cell.text)->form != DateTime::Form::clock)
      return;
    clocks.emplace_back(k, *time);
  }
  const Columns labels = labels_of_runs(inquiry);
  const auto starts_series = [&](std::size_t k) {
    return std::any_of(labels.begin(), labels.end(), [&](const Column* label) {
      return inquiry.table.at(cells[clocks[k].first], *label).text !=
             inquiry.table.at(cells[clocks[k - 1].first], *label).text;
    });
  };
  std::size_t rises = 0;
  std::size_t falls = 0;
  double longest_step = 0;
  double longest_night = 0;
  for (std::size_t k = 1; k < clocks.size(); ++k) {
    const double step = clocks[k].second - clocks[k - 1].second;
    if (step == 0 || starts_series(k)) continue;
    ++(step > 0 ? rises : falls);
    longest_step = std::max(longest_step, step);
    if (step < 0) longest_night = std::max(longest_night, step + 24);
  }
  // Times since the start begin at 0:00, and begin again for a replicate.
  const bool keeps_pace = longest_night <= std::max(1.5 * longest_step, 4.0) && rises + 1 >= falls;
  if (falls == 0 || !(keeps_pace || (clocks[0].second > 0 && rises >= 2 * falls))) return;
  double hours_added = 0;
  bool has_warned = false;
  for (std::size_t k = 1; k < clocks.size(); ++k) {
    const auto [index, hour] = clocks[k];
    if (starts_series(k)) {
      hours_added = 0;
    } else if (hour < clocks[k - 1].second) {
      hours_added += 24;
    }
    times[index] = hour + hours_added;
    if (hours_added == 0 || std::exchange(has_warned, true)) continue;
    inquiry.warnings.push_back({"assumed.midnight", strip.place(cells[index])});
    inquiry.warnings.back().arguments.push_back({"number", hour + hours_added});
  }
}

}  // namespace poplab::table
