#include "core/table/layout/periods.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/table/cells/date_time.hpp"
#include "core/table/cells/numeral.hpp"
#include "core/table/cells/words.hpp"
#include "core/table/layout/names.hpp"

namespace poplab::table {
namespace {

double number_in(const Cell& cell) { return read_numeral(cell.text)->roughly(); }

bool is_time(const Cell& cell) {
  return cell.look == Look::date_time || (cell.look == Look::number && is_year(number_in(cell)));
}

/// `POPESTIMATE2010` is the time 2010 and the measure `POPESTIMATE`.
std::optional<Period> year_in_name(std::string_view name, std::size_t column) {
  std::optional<Period> period;
  for (std::size_t at = 0, end = 0; at < name.size(); at = end + 1) {
    end = std::min(name.find_first_not_of("0123456789", at), name.size());
    if (end - at != 4 || !is_year(read_numeral(name.substr(at, 4))->roughly())) continue;
    if (period) return std::nullopt;
    std::string rest = std::string(name.substr(0, at)) + std::string(trimmed(name.substr(end)));
    rest.erase(rest.find_last_not_of(" _.-") + 1);
    const bool is_symbol =
        rest.size() <= 3 && words_of(rest).empty();  // a footnote's, or a break's
    if (is_symbol) rest.clear();
    period = {column, std::string(name.substr(at, 4)),
              rest.erase(0, rest.find_first_not_of("_.-"))};
  }
  return period;
}

/// Years, dates, and names that hold a year. Any other number makes it a row of data.
std::vector<Period> calendar_in(const Grid& grid, std::size_t row) {
  std::vector<Period> periods;
  std::map<std::string, std::set<std::string>> times_by_measure;
  bool has_series = false;
  for (std::size_t column = 0; column < grid.row(row).width; ++column) {
    const Cell cell = grid.at(row, column);
    std::optional<Period> period =
        is_time(cell) ? Period{column, std::string(cell.text)} : year_in_name(cell.text, column);
    if (cell.look == Look::number && !is_time(cell)) return {};
    if (!period) continue;
    std::set<std::string>& times = times_by_measure[period->measure];
    times.insert(period->time);
    has_series = has_series || times.size() > 1;
    periods.push_back(std::move(*period));
  }
  return has_series ? periods : std::vector<Period>();
}

/// Plain numbers that rise: `Hour,0,2,4`, `strain,0,1,2,3`, or `0,1,2,3` over a single row.
std::vector<Period> counts_in(const Grid& grid, std::size_t row) {
  std::vector<Period> periods;
  std::vector<double> times;
  bool is_named = false;
  const bool is_one_of_two = row == 0 && grid.size() == 2;
  for (std::size_t column = 0; column < grid.row(row).width; ++column) {
    const Cell cell = grid.at(row, column);
    if (times.empty()) is_named = is_named || (cell.is_text() && names_time(cell.text));
    if (cell.look != Look::number) continue;
    if ((column == 0 && !is_one_of_two) || (!times.empty() && number_in(cell) < times.back()))
      return {};
    times.push_back(number_in(cell));
    periods.push_back({column, std::string(cell.text)});
  }
  if (times.size() < 2 || times.front() == times.back()) return {};
  const bool is_even =
      times.size() >= 4 && times[2] - times[1] == times[1] - times[0] && times[1] > times[0];
  return is_named || (is_even && upper_header(grid, row).empty()) ? periods : std::vector<Period>();
}

/// The share of the first cells with something in them, below this row, that pass a test.
template <typename Test>
double share_below(const Grid& grid, std::size_t row, std::size_t column, const Test& test) {
  double filled = 0;
  double passed = 0;
  for (std::size_t below = row + 1; below < std::min(grid.size(), row + 50); ++below) {
    const Cell cell = grid.at(below, column);
    if (grid.figures(below) == 0 || cell.is_empty()) continue;
    ++filled;
    if (test(cell)) ++passed;
  }
  return filled == 0 ? 0 : passed / filled;
}

/// A row of data can look like a row of years, and so can the header of a table with a time column.
bool is_header_of_times(const Grid& grid, std::size_t row, const std::vector<Period>& periods) {
  const auto is_figure = [](const Cell& cell) { return cell.is_figure(); };
  const auto is_date = [](const Cell& cell) { return cell.look == Look::date_time; };
  const std::size_t first = periods[0].column;
  const bool follows_name = first > 0 && names_time(grid.at(row, first - 1).text);
  for (std::size_t column = 0; column < first; ++column) {
    const std::string_view name = grid.at(row, column).text;
    // A label may be a number, such as a well's column, under a name in the row above.
    if (follows_name && name.empty()) continue;
    if (names_time(name) && share_below(grid, row, column, is_figure) > 0.8) return false;
    const bool counts_rows = !is_time(grid.at(row, first)) && !grid.at(row, first).is_text() &&
                             share_below(grid, row, column, is_figure) > 0.8;
    if (counts_rows) return false;
  }
  if (share_below(grid, row, first, is_date) > 0.8) return false;

  std::set<std::string_view> names_above;
  for (const Period& period : periods) {
    if (row > 0 && grid.at(row - 1, period.column).is_text()) {
      names_above.insert(grid.at(row - 1, period.column).text);
    }
  }
  const bool is_named = names_above.size() == periods.size() && !grid.row(row).follows_gap;
  if (grid.at(row, first).is_text() || is_date(grid.at(row, first))) return true;
  const bool has_years_below = std::any_of(
      periods.begin(), periods.end(),
      [&](const Period& period) { return share_below(grid, row, period.column, is_time) > 0.8; });
  if (is_named) return !has_years_below && periods.size() >= 3 && first > 0;
  const bool label_recurs = row + 1 < grid.size() && first > 0 && grid.at(row, 0).is_text() &&
                            grid.at(row + 1, 0).text == grid.at(row, 0).text;
  if (first == 0) return periods.size() >= 3 && !has_years_below;
  return !has_years_below || !(label_recurs || periods.size() < 3) || grid.at(row, 0).is_empty();
}

bool has_value(const Grid& grid, std::size_t row, const std::vector<Period>& periods) {
  return std::any_of(periods.begin(), periods.end(), [&](const Period& period) {
    const Look look = grid.at(row, period.column).look;
    return look == Look::number || look == Look::missing;
  });
}

/// Under each time, a row may name its months or quarters, or what each of its columns counts.
void divide_periods(const Grid& grid, std::size_t row, Across& across) {
  std::vector<Period> divided;
  for (const Period& whole : across.periods) {
    const std::size_t end = &whole == &across.periods.back() ? SIZE_MAX : (&whole + 1)->column;
    for (std::size_t column = whole.column; column < end; ++column) {
      Period& part = divided.emplace_back(Period{column, whole.time, whole.measure});
      const std::string name(grid.at(row, column).text);
      const std::optional<DateTime> date_time = read_date_time(name + " " + whole.time);
      if (date_time && date_time->form != DateTime::Form::year && date_time->is_on_calendar()) {
        part.time = name + " " + whole.time;
      } else {
        part.measure += (part.measure.empty() || name.empty() ? "" : " ") + name;
      }
      if (!grid.at(across.row, column + 1).is_empty() || grid.at(row, column + 1).is_empty()) break;
    }
  }
  across.periods = std::move(divided);
}

bool repeats_a_time(const std::vector<Period>& periods) {
  std::set<std::pair<std::string_view, std::string_view>> seen;
  return !std::all_of(periods.begin(), periods.end(), [&](const Period& period) {
    return seen.emplace(period.time, period.measure).second;
  });
}

/// Where the times start again under a second name, such as `Women`, the names above part them.
void group_periods(const Grid& grid, std::size_t row, std::vector<Period>& periods) {
  std::string_view group;
  std::size_t column = 0;
  for (Period& period : periods) {
    for (; column <= period.column; ++column) {
      if (!grid.at(row, column).is_empty()) group = grid.at(row, column).text;
    }
    period.measure.insert(0, std::string(group) + (period.measure.empty() ? "" : " "));
  }
}

/// Years beside their own quarters are two series.
void part_frequencies(std::vector<Period>& periods) {
  std::vector<std::string_view> frequencies;
  std::map<int, std::string_view> by_year;
  bool overlap = false;
  for (const Period& period : periods) {
    const std::optional<DateTime> date_time = read_date_time(period.time);
    if (!date_time || !date_time->is_on_calendar()) return;
    frequencies.push_back(date_time->frequency());
    const std::string_view earlier =
        by_year.emplace(date_time->date.year, frequencies.back()).first->second;
    overlap = overlap || earlier != frequencies.back();
  }
  for (std::size_t i = 0; overlap && i < periods.size(); ++i) {
    periods[i].measure += (periods[i].measure.empty() ? "" : " ") + std::string(frequencies[i]);
  }
}

/// A later header with other times starts another table.
bool has_other_times(const Grid& grid, const Across& across, std::size_t row) {
  const std::size_t labels = across.periods[0].column;
  for (std::size_t column = 0; column < labels; ++column) {
    if (grid.at(row, column).text != grid.at(across.row, column).text) return false;
  }
  return !grid.same_rows(row, across.row) && calendar_in(grid, row).size() >= 2 &&
         (labels > 0 || grid.row(row).follows_gap);
}

}  // namespace

std::optional<Across> find_periods(const Grid& grid, const Block& block, Warnings& warnings) {
  constexpr std::size_t reach = 4;
  Across across;
  std::size_t most_figures = 0;
  const std::size_t lowest = std::min(block.last, block.first + reach);
  for (std::size_t row = block.first - std::min(block.first, reach); row <= lowest; ++row) {
    // Above the block, only the nearest row of figures can be its header.
    if (row < block.first && grid.has_two_figures(row)) across = {};
    std::vector<Period> periods = calendar_in(grid, row);
    if (periods.empty() && row <= block.first) periods = counts_in(grid, row);
    // Below a row of figures, only a longer one can be the header.
    const bool is_better = periods.size() > std::max(across.periods.size(), most_figures) &&
                           (across.periods.empty() || grid.filled(row) > grid.filled(across.row));
    if (is_better && row + 1 < grid.size() && is_header_of_times(grid, row, periods)) {
      across = {{}, row, std::move(periods)};
    }
    if (row >= block.first) most_figures = std::max(most_figures, grid.figures(row));
  }
  if (across.periods.empty()) return std::nullopt;

  Outline& outline = across.outline;
  const std::vector<std::size_t> above = upper_header(grid, across.row);
  outline = {above, across.row + 1, std::max(block.last, across.row)};
  outline.header.push_back(across.row);
  const std::size_t first_column = across.periods[0].column;
  const auto is_more_header = [&](std::size_t row) {
    return row + 1 < grid.size() && row <= across.row + 2 &&
           !has_value(grid, row, across.periods) && !grid.at(row, first_column).is_empty();
  };
  for (; is_more_header(outline.first); ++outline.first) {
    // A header of its own under a row of years: they were metadata.
    if (grid.row(outline.first).follows_gap ||
        (names_time(grid.at(outline.first, 0).text) && grid.at(outline.first + 1, 0).is_figure())) {
      return std::nullopt;
    }
    divide_periods(grid, outline.first, across);
    outline.header.push_back(outline.first);
  }
  for (auto row = above.rbegin(); row != above.rend() && repeats_a_time(across.periods); ++row) {
    group_periods(grid, *row, across.periods);
  }
  part_frequencies(across.periods);

  while (outline.last + 1 < grid.size() && grid.filled(outline.last + 1) >= 2 &&
         (outline.last < outline.first || !grid.row(outline.last + 1).follows_gap)) {
    ++outline.last;
  }
  for (std::size_t row = outline.first + 1; row <= outline.last; ++row) {
    if (!has_other_times(grid, across, row)) continue;
    warnings.push_back({"other-table", {{"row", static_cast<double>(grid.row(row).number)}}});
    outline.last = row - 1;
  }
  return outline.first <= outline.last ? std::optional(std::move(across)) : std::nullopt;
}

}  // namespace poplab::table
