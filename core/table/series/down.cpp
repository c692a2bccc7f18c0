// A series from a table whose times run down a column.
#include <algorithm>
#include <array>

#include "core/messages/spelling.hpp"
#include "core/table/layout/names.hpp"
#include "core/table/series/misreadings.hpp"
#include "core/table/series/roles.hpp"
#include "core/table/series/selection.hpp"
#include "core/table/series/series.hpp"
#include "core/table/series/times.hpp"

namespace poplab::table {
namespace {

std::vector<Observation> observe(Inquiry& inquiry, const Column& time) {
  const Strip strip = Strip::of(inquiry.table, time);
  for (const std::size_t row : inquiry.rows) {
    if (strip.cell(row).is_figure()) inquiry.table.check_width(row);
  }
  const std::vector<std::optional<double>> times = read_times(inquiry, strip, inquiry.rows);
  std::vector<Observation> observations;
  Tally untimed;
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (times[i]) observations.push_back({*times[i], inquiry.rows[i]});
    if (!times[i]) untimed.add(inquiry.rows[i]);
  }
  if (observations.empty()) throw Refusal("bad-cell.time", strip.place(inquiry.rows[0]));
  untimed.warn("skipped-rows", strip, inquiry.warnings);
  sort_by_time(observations);
  return observations;
}

/// Whether it changes, but holds each of its values over one run of rows, mostly of several.
bool comes_in_runs(const Inquiry& inquiry, const Column& column) {
  const Table& table = inquiry.table;
  const Rows& rows = inquiry.rows;
  std::size_t runs = 1;
  for (std::size_t k = 1; k < rows.size(); ++k)
    runs += table.at(rows[k], column).text != table.at(rows[k - 1], column).text ? 1 : 0;
  return runs > 1 && 3 * runs <= 2 * rows.size() &&
         texts_in(table, column, rows, runs).size() == runs;
}

/// A column that says which population a row is of, and has several. They may share no time at all.
const Column* label_of_populations(const Inquiry& inquiry) {
  for (const Column& column : inquiry.table.columns()) {
    const bool is_read =
        &column == inquiry.time || (!inquiry.values.empty() && &column == inquiry.values[0]);
    if (is_read) continue;
    const bool is_label = column.holds == Column::Holds::text || names_code(column.name);
    if (is_label && names_group(column.name) && comes_in_runs(inquiry, column)) return &column;
    if (!names_population(column.name)) continue;
    const std::size_t most = 2 * inquiry.rows.size() / 3;
    const std::size_t levels = texts_in(inquiry.table, column, inquiry.rows, most + 1).size();
    if (levels > 1 && levels <= most) return &column;
  }
  return nullptr;
}

/// The columns that differ between rows with the same time.
struct Differences {
  Columns labels;   ///< Which make them different series.
  Columns factors;  ///< Numbers that take few values, such as a dose: these may.
};

Differences differences(const Inquiry& inquiry, const std::vector<Observation>& observations) {
  std::vector<std::pair<std::size_t, std::size_t>> twins;
  std::size_t longest_run = 0;
  for (std::size_t i = 1, run = 1; i < observations.size(); ++i) {
    run = observations[i].time == observations[i - 1].time ? run + 1 : 1;
    if (run > 1) twins.emplace_back(observations[i - 1].cell, observations[i].cell);
    longest_run = std::max(longest_run, run);
  }
  const Table& table = inquiry.table;
  Differences found;
  for (const Column& column : table.columns()) {
    const bool is_value = !inquiry.values.empty() && &column == inquiry.values[0];
    const auto differ = [&](const auto& rows) {
      return table.at(rows.first, column).text != table.at(rows.second, column).text;
    };
    if (&column == inquiry.time || is_value || column.holds == Column::Holds::nothing ||
        (!column.position && column.has_figures()) ||
        std::none_of(twins.begin(), twins.end(), differ)) {
      continue;
    }
    if (column.holds != Column::Holds::numbers) {
      found.labels.push_back(&column);
      continue;
    }
    const std::size_t levels = texts_in(table, column, inquiry.rows, longest_run + 1).size();
    const bool has_few = levels <= longest_run && levels < inquiry.rows.size();
    if (!has_few && !comes_in_runs(inquiry, column)) continue;
    (column.has_text || names_code(column.name) ? found.labels : found.factors).push_back(&column);
  }
  return found;
}

/// A label that changes wherever the times start again, as between two countries with no census in
/// the same year.
const Column* label_of_runs(const Inquiry& inquiry, std::vector<Observation> observations) {
  const auto by_row = [](const Observation& a, const Observation& b) { return a.cell < b.cell; };
  if (std::is_sorted(observations.begin(), observations.end(), by_row)) return nullptr;
  std::sort(observations.begin(), observations.end(), by_row);
  std::array<Rows, 2> turns;  // where the time falls, and where it rises
  for (std::size_t i = 1; i < observations.size(); ++i) {
    const double step = observations[i].time - observations[i - 1].time;
    if (step != 0) turns[step > 0 ? 1 : 0].push_back(i);
  }
  const Rows& restarts = turns[turns[1].size() < turns[0].size() ? 1 : 0];
  const Table& table = inquiry.table;
  for (const Column& column : table.columns()) {
    const auto changes = [&](std::size_t i) {
      return table.at(observations[i].cell, column).text !=
             table.at(observations[i - 1].cell, column).text;
    };
    if (column.holds == Column::Holds::text && !restarts.empty() &&
        std::all_of(restarts.begin(), restarts.end(), changes) &&
        2 * texts_in(table, column, inquiry.rows, table.size()).size() <= inquiry.rows.size()) {
      return &column;
    }
  }
  return nullptr;
}

void check_repeated_times(Inquiry& inquiry, const std::vector<Observation>& observations) {
  auto [pooled, factors] = differences(inquiry, observations);
  const Options& options = inquiry.options;
  const Column* runs = label_of_runs(inquiry, observations);
  if (const Column* label = pooled.empty() ? label_of_populations(inquiry) : nullptr;
      label != nullptr && label != runs)
    pooled.push_back(label);
  if (!pooled.empty() && !options.pools.value_or(options.time && options.value)) {
    ask_for_rows(inquiry, pooled);
  }
  if (!pooled.empty()) inquiry.filters.push_back(pooled[0]);
  for (const Column* factor : factors) {
    inquiry.filters.push_back(factor);
    if (!names_replicate(factor->name)) pooled.push_back(factor);
  }
  if (!pooled.empty()) {
    inquiry.warnings.push_back({"pooled", {{"headings", listed(names_of_columns(pooled))}}});
  } else if (runs != nullptr) {
    inquiry.filters.push_back(runs);
    inquiry.warnings.push_back({"pooled.runs", {{"heading", excerpt(runs->name)}}});
  }
}

}  // namespace

Series read_down(Inquiry& inquiry) {
  check_split_decimals(inquiry);
  const Column& time = choose_time(inquiry);
  const Columns candidates = value_candidates(inquiry);
  offer_value(inquiry, candidates);
  const std::vector<Observation> observations = observe(inquiry, time);
  check_repeated_times(inquiry, observations);
  if (inquiry.values.empty()) {
    if (candidates.empty()) throw Refusal("no-values.column", {{"heading", excerpt(time.name)}});
    throw Refusal("doubt.value",
                  {{"known", listed(names_of_columns(candidates))}, {"option", "value"}});
  }
  check_units(inquiry);
  return read_values(inquiry, Strip::of(inquiry.table, *inquiry.values[0]), observations);
}

}  // namespace poplab::table
