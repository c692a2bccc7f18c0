#include "core/table/series/roles.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/spelling.hpp"
#include "core/table/cells/date_time.hpp"
#include "core/table/cells/numeral.hpp"
#include "core/table/layout/names.hpp"
#include "core/table/series/selection.hpp"

namespace poplab::table {
namespace {

using Holds = Column::Holds;

/// How the first numbers of a column go.
struct Course {
  bool is_ordered = false;  ///< Mostly: the times start again for each series in a long table.
  bool is_even = false;
  bool is_years = false;
  bool counts_rows = false;

  Course(const Table& table, const Column& column, const Rows& rows) {
    std::vector<double> numbers;
    for (std::size_t i = 0; i < rows.size() && numbers.size() < 2000; ++i) {
      const Cell cell = table.at(rows[i], column);
      if (cell.look == Look::number) numbers.push_back(read_numeral(cell.text)->roughly());
    }
    if (numbers.empty()) return;
    std::size_t rises = 0;
    std::size_t falls = 0;
    is_even = numbers.size() >= 3 && numbers[1] != numbers[0];
    for (std::size_t i = 1; i < numbers.size(); ++i) {
      const double step = numbers[i] - numbers[i - 1];
      rises += step > 0 ? 1 : 0;
      falls += step < 0 ? 1 : 0;
      is_even = is_even && std::abs(step / (numbers[1] - numbers[0]) - 1) < 1e-6;
    }
    is_ordered = 4 * std::min(rises, falls) <= rises + falls;
    is_years = std::all_of(numbers.begin(), numbers.end(),
                           [](double number) { return number >= 1500 && is_year(number); });
    counts_rows = numbers.size() >= 2 && (numbers[0] == 0 || numbers[0] == 1) &&
                  numbers.back() - numbers[0] == static_cast<double>(numbers.size() - 1) &&
                  falls == 0;
  }
};

/// Keeps those that pass, unless fewer than `least` would be left.
template <typename Test>
void prefer(Columns& columns, const Test& test, std::size_t least = 1) {
  Columns kept;
  for (const Column* column : columns) {
    if (test(*column)) kept.push_back(column);
  }
  if (kept.size() >= least) columns = std::move(kept);
}

bool same_cells(const Inquiry& inquiry, const Column& one, const Column& other) {
  return std::all_of(inquiry.rows.begin(), inquiry.rows.end(), [&](std::size_t row) {
    return inquiry.table.at(row, one).text == inquiry.table.at(row, other).text;
  });
}

Columns columns_of_figures(const Table& table) {
  Columns columns;
  for (const Column& column : table.columns()) {
    if (column.has_figures()) columns.push_back(&column);
  }
  return columns;
}

/// The columns of figures, without those that `where` fixes and the one that numbers the rows.
Columns measured_columns(const Inquiry& inquiry) {
  const Table& table = inquiry.table;
  Columns columns = columns_of_figures(table);
  for (const Condition& condition : inquiry.options.where) {
    const Column* fixed = table.find(condition.column);
    prefer(
        columns, [&](const Column& column) { return &column != fixed; }, 2);
  }
  const auto is_named = [](const Column* column) { return column->is_named; };
  if (columns.size() > 2 && columns[0]->position == 0 &&
      std::any_of(columns.begin(), columns.end(), is_named) &&
      (!columns[0]->is_named || names_row_numbers(columns[0]->name))) {
    // R keeps the row names of a table from which some rows were taken.
    const Course course(table, *columns[0], rows_where(table, {}));
    const bool is_quoted = table.at(0, *columns[0]).origin == Origin::quoted;
    if (course.counts_rows || (is_quoted && !course.is_years)) columns.erase(columns.begin());
  }
  return columns;
}

bool has_dates(const Inquiry& inquiry, const Column& column) {
  if (column.holds != Holds::date_times) return false;
  return std::any_of(inquiry.rows.begin(), inquiry.rows.end(), [&](std::size_t row) {
    const Cell cell = inquiry.table.at(row, column);
    return cell.look == Look::date_time && read_date_time(cell.text)->is_on_calendar();
  });
}

/// Whether a column that only has a word for time in its name is outdone by one that runs like
/// time.
bool has_better_rival(const Inquiry& inquiry, const Column& column, const Columns& columns) {
  if (column.holds != Holds::numbers || !column.position || !says_more_than_time(column.name))
    return false;
  const Course own(inquiry.table, column, inquiry.rows);
  return !own.is_even && std::any_of(columns.begin(), columns.end(), [&](const Column* rival) {
    if (rival == &column || names_code(rival->name)) return false;
    const Course course(inquiry.table, *rival, inquiry.rows);
    const bool leads = rival->position < column.position;
    return (course.is_years && course.is_ordered && leads && (!own.is_years || course.is_even)) ||
           (leads && !rival->is_named && course.is_even && !course.counts_rows);
  });
}

/// The columns that their names or their dates mark as times, by the strongest sign that any has.
Columns marked_as_times(const Inquiry& inquiry, const Columns& columns) {
  const std::array<std::function<bool(const Column&)>, 5> signs = {
      [](const Column& column) { return !column.position; },
      [](const Column& column) { return names_time(column.name); },
      [&](const Column& column) { return has_dates(inquiry, column); },
      [&](const Column& column) {
        const Course course(inquiry.table, column, inquiry.rows);
        return mentions_time(column.name) && (course.is_years || course.is_ordered);
      },
      [](const Column& column) { return column.holds == Holds::date_times; }};
  for (const auto& sign : signs) {
    Columns marked;
    for (const Column* column : columns) {
      if (sign(*column) && !has_better_rival(inquiry, *column, columns) &&
          (marked.empty() || !same_cells(inquiry, *marked[0], *column))) {
        marked.push_back(column);
      }
    }
    // `Data` is a date in Portuguese, but in English it may well be the values.
    prefer(marked,
           [](const Column& column) { return column.name != "Data" && column.name != "data"; });
    prefer(marked, [&](const Column& column) {
      return column.holds == Holds::date_times ||
             Course(inquiry.table, column, inquiry.rows).is_ordered;
    });
    if (!marked.empty()) return marked;
  }
  return {};
}

/// With nothing but the numbers to go by, the first column is the time, unless another looks more
/// like one.
const Column* time_by_course(Inquiry& inquiry, const Columns& columns) {
  const Course first(inquiry.table, *columns[0], inquiry.rows);
  Columns rivals;
  bool rival_is_sure = false;
  for (std::size_t i = 1; i < columns.size() && !first.is_years; ++i) {
    const Course course(inquiry.table, *columns[i], inquiry.rows);
    if (!(course.is_years && course.is_ordered) && !(course.is_even && !first.is_even)) continue;
    rivals.push_back(columns[i]);
    rival_is_sure = !first.is_ordered || (course.is_years && course.is_even && !first.is_even);
  }
  if (rivals.empty() && (first.is_ordered || first.is_years)) return columns[0];
  const Column* guess = rivals.size() == 1 && rival_is_sure ? rivals[0] : nullptr;
  if (rivals.empty() && columns.size() == 2) guess = columns[0];
  if (guess != nullptr)
    inquiry.warnings.push_back({"assumed.time", {{"heading", excerpt(guess->name)}}});
  return guess;
}

Picker& add_picker(Inquiry& inquiry, const char* option, const Columns& columns) {
  return inquiry.pickers.emplace_back(Picker{option, names_of_columns(columns)});
}

}  // namespace

const Column& choose_time(Inquiry& inquiry) {
  const Table& table = inquiry.table;
  const Options& options = inquiry.options;
  Picker& picker = add_picker(inquiry, "time", columns_of_figures(table));
  Columns columns = measured_columns(inquiry);
  if (options.time) {
    inquiry.time = &column_named(table, *options.time, "time");
  } else {
    if (options.value) std::erase(columns, &column_named(table, *options.value, "value"));
    const std::size_t least = options.value ? 1 : 2;
    Columns changing = columns;
    prefer(changing, [&](const Column& column) { return varies(table, column, inquiry.rows); });
    Columns marked = marked_as_times(inquiry, changing);
    if (marked.empty()) marked = marked_as_times(inquiry, columns);
    prefer(
        columns, [&](const Column& column) { return varies(table, column, inquiry.rows); }, least);
    prefer(
        columns, [](const Column& it) { return !names_code(it.name) && !names_replicate(it.name); },
        least);
    if (marked.size() == 1) inquiry.time = marked[0];
    if (marked.empty() && !columns.empty()) inquiry.time = time_by_course(inquiry, columns);
    if (marked.size() > 1) columns = marked;
  }
  if (inquiry.time == nullptr) {
    throw Refusal("doubt.time", {{"known", listed(names_of_columns(columns))}, {"option", "time"}});
  }
  picker.chosen = inquiry.time->name;
  return *inquiry.time;
}

Columns value_candidates(const Inquiry& inquiry) {
  Columns columns = measured_columns(inquiry);
  std::erase_if(columns, [&](const Column* column) {
    return column == inquiry.time || column->holds != Holds::numbers;
  });
  prefer(columns, [&](const Column& column) {
    return std::any_of(inquiry.rows.begin(), inquiry.rows.end(), [&](std::size_t row) {
      return inquiry.table.at(row, column).is_figure() &&
             inquiry.table.at(row, *inquiry.time).is_figure();
    });
  });
  prefer(columns, [&](const Column& column) {
    const bool tells_time = date_part_named(column.name) > DatePart::date;
    return !tells_time && !same_cells(inquiry, column, *inquiry.time);
  });
  prefer(columns,
         [](const Column& it) { return !names_code(it.name) && !names_replicate(it.name); });
  // In so few rows, a count may well stay the same.
  if (inquiry.rows.size() >= 4) {
    prefer(columns,
           [&](const Column& column) { return varies(inquiry.table, column, inquiry.rows); });
  }
  prefer(columns, [](const Column& column) { return column.name == "OBS_VALUE"; });
  return columns;
}

void offer_value(Inquiry& inquiry, const Columns& candidates) {
  Columns offered = columns_of_figures(inquiry.table);
  std::erase_if(offered, [&](const Column* column) {
    return column == inquiry.time || column->holds != Holds::numbers;
  });
  Picker& picker = add_picker(inquiry, "value", offered);
  if (inquiry.options.value) {
    inquiry.values = {&column_named(inquiry.table, *inquiry.options.value, "value")};
  } else if (candidates.size() == 1) {
    inquiry.values = candidates;
  } else {
    return;
  }
  if (inquiry.values[0] == inquiry.time) {
    inquiry.values.clear();
    throw Refusal("same-column", {{"heading", excerpt(inquiry.time->name)}, {"option", "value"}});
  }
  picker.chosen = inquiry.values[0]->name;
  if (inquiry.values[0]->is_named) inquiry.value_name = *picker.chosen;
}

}  // namespace poplab::table
