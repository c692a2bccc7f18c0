#include "core/table/layout/table.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "core/messages/spelling.hpp"
#include "core/table/cells/date_time.hpp"
#include "core/table/cells/words.hpp"
#include "core/table/layout/header.hpp"
#include "core/table/layout/names.hpp"
#include "core/table/limits.hpp"

namespace poplab::table {
namespace {

using Holds = Column::Holds;

[[noreturn]] void refuse_without_table(const Grid& grid) {
  if (grid.size() == 0) throw Refusal("empty-file");
  // The second row is likelier than the first to be one that was meant as data.
  const std::size_t row = std::min<std::size_t>(1, grid.size() - 1);
  throw Refusal("no-table", {{"row", static_cast<double>(grid.row(row).number)},
                             {"text", excerpt(grid.row_text(row))}});
}

/// A grid leaves out empty rows, so each cell follows one that is never empty.
template <typename Text>
Grid column_of(std::size_t size, const Text& text_of_row) {
  Grid cells;
  const Grid::Slot anchor = cells.keep("0");
  for (std::size_t row = 0; row < size; ++row) {
    cells.add(anchor);
    cells.add(cells.keep(text_of_row(row)));
    cells.end_row(row);
  }
  return cells;
}

Cell first_filled(const Grid& grid, std::size_t row) {
  std::size_t column = 0;
  while (grid.at(row, column).is_empty()) ++column;
  return grid.at(row, column);
}

}  // namespace

Table::Table(Grid grid, std::string_view heading) : grid_(std::move(grid)) {
  const std::optional<Block> block = find_block(grid_, warnings_);
  if (!block) refuse_without_table(grid_);
  std::optional<Across> across = find_periods(grid_, *block, warnings_);
  const Outline outline = across ? across->outline : outline_down(grid_, *block);
  const std::vector<std::string_view> headings = gather_rows(outline);
  header_ = outline.header;
  if (rows_.empty()) refuse_without_table(grid_);

  std::size_t width = across ? across->periods.back().column + 1 : 0;
  std::map<std::size_t, std::size_t> widths;
  for (const std::size_t row : rows_) ++widths[grid_.row(row).width];
  width = std::max(width, widths.rbegin()->first);
  if (!outline.header.empty() && grid_.divider != Grid::Divider::spaces) {
    width = std::max<std::size_t>(width, grid_.row(outline.header.back()).width);
  }
  check_table_size(width > 0 && size() > SIZE_MAX / width ? SIZE_MAX : width * size(), width);
  columns_.resize(width);
  for (std::size_t column = 0; column < width; ++column) columns_[column].position = column;
  survey_columns();

  const auto header =
      name_columns(grid_, outline, across ? std::optional(across->row) : std::nullopt, columns_);
  const auto by_count = [](const auto& a, const auto& b) { return a.second < b.second; };
  expected_width_ = header ? grid_.row(*header).width
                           : std::max_element(widths.begin(), widths.end(), by_count)->first;
  fill_labels_down();
  add_sections(heading.empty() ? headings : std::vector(size(), heading));
  if (across) {
    // Eurostat names the column of labels on a row of its own, under the times.
    if (headings.empty() && rows_[0] > outline.first && !grid_.at(outline.first, 0).is_empty()) {
      columns_[0].other_names.emplace_back(grid_.at(outline.first, 0).text);
      if (!columns_[0].is_named || names_time(columns_[0].name)) {
        std::swap(columns_[0].name, columns_[0].other_names.back());
      }
    }
    name_wells();
    periods_ = std::move(across->periods);
    header_number_ = grid_.row(across->row).number;
    for (const Period& period : periods_) columns_[period.column].is_period = true;
    // The last resort for telling apart rows with the same labels.
    add_column("row", Holds::text, [&](std::size_t row) { return format_number(number_of(row)); });
  } else {
    add_joined_date();
    add_frequency();
  }
}

std::vector<std::string_view> Table::gather_rows(const Outline& outline) {
  const auto is_heading = [&](std::size_t row) {
    return grid_.filled(row) == 1 && first_filled(grid_, row).is_text() &&
           !grid_.row(row).is_comment;
  };
  const auto repeats_header = [&](std::size_t row) {
    return std::any_of(outline.header.begin(), outline.header.end(),
                       [&](std::size_t header) { return grid_.same_rows(row, header); });
  };
  std::string_view heading;
  const std::size_t top = outline.header.empty() ? outline.first : outline.header[0];
  for (std::size_t row = top > 0 ? top - 1 : 0; row < outline.first; ++row) {
    if (is_heading(row)) heading = first_filled(grid_, row).text;
  }
  std::vector<std::string_view> headings;
  for (std::size_t row = outline.first; row <= outline.last; ++row) {
    if (grid_.row(row).is_comment || repeats_header(row)) continue;
    // A lone cell with digits in it may be a row of data that lost its separator.
    if (is_heading(row) && !is_digit(first_filled(grid_, row).text[0])) {
      const std::string_view next = first_filled(grid_, row).text;
      if (!rows_.empty()) headings.resize(size(), heading);
      heading = next;
    } else {
      rows_.push_back(static_cast<std::uint32_t>(row));
    }
  }
  if (!headings.empty()) headings.resize(size(), heading);
  return headings;
}

void Table::survey_columns() {
  std::vector<std::array<std::size_t, 5>> looks(columns_.size());
  for (const std::size_t row : rows_) {
    for (std::size_t column = 0; column < grid_.row(row).width; ++column) {
      ++looks[column][static_cast<std::size_t>(grid_.at(row, column).look)];
    }
  }
  for (Column& column : columns_) {
    const auto [empty, missing, numbers, date_times, text] = looks[*column.position];
    column.has_text = text > 0;
    if (text > numbers + date_times) {
      column.holds = Holds::text;
    } else if (numbers + date_times > 0) {
      column.holds = date_times >= numbers ? Holds::date_times : Holds::numbers;
    }
  }
}

/// Pivot tables and merged cells give a label only on the first row of its group.
void Table::fill_labels_down() {
  for (Column& column : columns_) {
    if (column.holds == Holds::nothing) continue;
    if (column.holds != Holds::text || at(0, column).is_empty()) return;
    std::size_t labels = 0;
    for (std::size_t row = 0; row < size(); ++row) labels += at(row, column).is_empty() ? 0 : 1;
    if (2 * labels > size()) return;
    std::string_view label;
    column.cells = column_of(size(), [&](std::size_t row) {
      return label = at(row, column).is_empty() ? label : at(row, column).text;
    });
  }
}

/// A plate reader writes `Time [s]` above its wells, since that is the name of the header's own
/// row.
void Table::name_wells() {
  Column& labels = columns_[0];
  const std::string_view last = at(size() - 1, labels).text;
  const bool is_well =
      last.size() >= 2 && last.size() <= 3 && is_upper(last[0]) && is_digit(last[1]);
  if (is_well && names_time(labels.name))
    labels.other_names.push_back(std::exchange(labels.name, "Well"));
}

template <typename Text>
void Table::add_column(std::string name, Holds holds, const Text& text_of_row) {
  const auto is_taken = [&](const Column& column) { return folded(column.name) == folded(name); };
  while (std::any_of(columns_.begin(), columns_.end(), is_taken)) name += '_';
  Column column{std::move(name), {}, true, holds};
  column.cells = column_of(size(), text_of_row);
  columns_.push_back(std::move(column));
}

void Table::add_sections(const std::vector<std::string_view>& headings) {
  if (headings.empty()) return;
  add_column("section", Holds::text, [&](std::size_t row) { return headings[row]; });
}

/// A date that is spread over columns named for its year, its quarter or month, and its day.
void Table::add_joined_date() {
  std::map<DatePart, const Column*> parts;
  for (const Column& column : columns_) {
    if (column.holds != Holds::nothing) parts.emplace(date_part_named(column.name), &column);
  }
  const Column* year = parts[DatePart::year];
  const bool has_month = parts[DatePart::month] != nullptr;
  const Column* part = parts[has_month ? DatePart::month : DatePart::quarter];
  const Column* day = has_month ? parts[DatePart::day] : nullptr;
  if (year == nullptr || part == nullptr || part->holds == Holds::date_times) return;
  std::string name = year->name + "+" + part->name + (day != nullptr ? "+" + day->name : "");
  std::string_view last_year;
  add_column(std::move(name), Holds::date_times, [&](std::size_t row) {
    if (!at(row, *year).is_empty()) last_year = at(row, *year).text;
    const Cell within = at(row, *part);
    const char* joint = within.look != Look::number ? " " : (has_month ? "-" : " Q");
    std::string text = std::string(last_year) + joint + std::string(within.text);
    return day != nullptr ? text + "-" + std::string(at(row, *day).text) : text;
  });
}

/// Some offices put a series' years, its quarters and its months in one column.
void Table::add_frequency() {
  const auto dates = std::find_if(columns_.begin(), columns_.end(), [](const Column& column) {
    return column.holds == Holds::date_times && column.position;
  });
  if (dates == columns_.end()) return;
  const auto frequency = [&](std::size_t row) -> std::string_view {
    const std::optional<DateTime> date_time = read_date_time(at(row, *dates).text);
    return date_time && date_time->is_on_calendar() ? date_time->frequency() : "";
  };
  // A change of frequency shows in the first rows or between the two ends.
  std::set<std::string_view> seen = {"", frequency(size() - 1)};
  for (std::size_t row = 0; row < std::min<std::size_t>(size(), 1000); ++row) {
    seen.insert(frequency(row));
  }
  if (seen.size() > 2) add_column("frequency", Holds::text, frequency);
}

bool Table::has_in_header(std::size_t row) const {
  return std::find(header_.begin(), header_.end(), row) != header_.end();
}

bool Table::has_times_in_header() const {
  return !periods_.empty() ||
         std::any_of(columns_.begin(), columns_.end(), [](const Column& column) {
           return mentions_time(column.name) || column.holds == Holds::date_times;
         });
}

bool Table::leaves_out_a_table() const {
  return std::any_of(warnings_.begin(), warnings_.end(),
                     [](const Message& warning) { return warning.code() == "other-table"; });
}

bool Table::is_under_one_name() const {
  const std::size_t first = rows_[0];
  return first > 0 && !grid_.row(first).follows_gap && grid_.row(first - 1).width == 1 &&
         !grid_.row(first - 1).is_comment && grid_.at(first - 1, 0).is_text();
}

const Column* Table::find(std::string_view name) const {
  const auto first = [&](const auto& matches) {
    const auto found = std::find_if(columns_.begin(), columns_.end(), matches);
    return found == columns_.end() ? nullptr : &*found;
  };
  const std::string plain = folded(name);
  const auto is_spelt = [&](const std::string& other) { return folded(other) == plain; };
  const auto has_other_name = [&](const Column& column) {
    return std::any_of(column.other_names.begin(), column.other_names.end(), is_spelt);
  };
  if (const Column* found = first([&](const Column& it) { return it.name == name; })) return found;
  if (const Column* found = first([&](const Column& it) { return is_spelt(it.name); }))
    return found;
  if (std::count_if(columns_.begin(), columns_.end(), has_other_name) == 1) {
    return first(has_other_name);
  }
  return first(
      [&](const Column& it) { return it.position && std::to_string(*it.position + 1) == name; });
}

void Table::check_width(std::size_t row) const {
  const std::size_t width = grid_.row(rows_[row]).width;
  if (grid_.divider == Grid::Divider::sure || width == expected_width_) return;
  bool is_shifted = grid_.divider == Grid::Divider::spaces && width > 1 && width < expected_width_;
  for (std::size_t column = expected_width_; column < width; ++column) {
    is_shifted = is_shifted || grid_.at(rows_[row], column).is_figure();
  }
  if (!is_shifted) return;
  throw Refusal(grid_.divider == Grid::Divider::commas ? MessageKey("uneven-row.commas")
                                                       : MessageKey("uneven-row.spaces"),
                {{"row", number_of(row)},
                 {"cells", static_cast<double>(width)},
                 {"expected", static_cast<double>(expected_width_)}});
}

}  // namespace poplab::table
