#include "core/table/series/misreadings.hpp"

#include <algorithm>

#include "core/messages/spelling.hpp"
#include "core/table/cells/numeral.hpp"
#include "core/table/cells/units.hpp"
#include "core/table/cells/words.hpp"
#include "core/table/layout/names.hpp"

namespace poplab::table {
namespace {

void check_unit_column(const Inquiry& inquiry, const Column& numbers, const Column& units,
                       Dimension dimension) {
  const Table& table = inquiry.table;
  const auto with_unit = [&](std::size_t row) {
    return excerpt(std::string(table.at(row, numbers).text) + " " +
                   std::string(table.at(row, units).text));
  };
  std::optional<std::size_t> first;
  std::string first_unit;
  std::string_view last_seen;
  for (const std::size_t row : inquiry.rows) {
    const Cell cell = table.at(row, units);
    if (cell.text == last_seen || !table.at(row, numbers).is_figure()) continue;
    last_seen = cell.text;
    std::string unit = unit_in(cell.text, dimension);
    if (unit.empty() && names_unit(units.name)) unit = folded(cell.text);
    if (unit.empty() || unit == first_unit) continue;
    if (first) {
      throw Refusal("bad-cell.unit", {{"heading", excerpt(numbers.name)},
                                      {"row", table.number_of(row)},
                                      {"text", with_unit(row)},
                                      {"other", with_unit(*first)}});
    }
    first = row;
    first_unit = unit;
  }
}

bool is_bare_digits(const Cell& cell) {
  std::string_view text = cell.text;
  consume(text, "-");
  return cell.origin == Origin::bare && !text.empty() &&
         std::all_of(text.begin(), text.end(), is_digit);
}

}  // namespace

void check_split_decimals(Inquiry& inquiry) {
  const Table& table = inquiry.table;
  const std::vector<Column>& columns = table.columns();
  if (columns.size() != 2 || columns[1].is_named || table.size() < 2 || inquiry.options.time ||
      inquiry.options.decimal == '.')
    return;
  std::vector<double> wholes;
  bool has_one_length = true;
  bool has_leading_zero = false;
  for (std::size_t row = 0; row < table.size(); ++row) {
    const Cell whole = table.at(row, columns[0]);
    const Cell part = table.at(row, columns[1]);
    if (!is_bare_digits(whole) || !(part.is_empty() || is_bare_digits(part)) ||
        part.text.starts_with('-'))
      return;
    const std::optional<Numeral> numeral = read_numeral(whole.text);
    if (!numeral) return;
    wholes.push_back(numeral->roughly());
    has_one_length &= part.text.size() == table.at(0, columns[1]).text.size();
    has_leading_zero |= part.text.size() > 1 && part.text[0] == '0';
  }
  bool is_even = wholes[1] != wholes[0];
  for (std::size_t k = 2; k < wholes.size(); ++k)
    is_even &= wholes[k] - wholes[k - 1] == wholes[1] - wholes[0];
  if (!has_leading_zero && std::all_of(wholes.begin(), wholes.end(), is_year)) return;
  const Arguments first = {{"row", table.number_of(0)},
                           {"text", excerpt(std::string(table.at(0, columns[0]).text) + "," +
                                            std::string(table.at(0, columns[1]).text))}};
  if (is_even && !has_leading_zero) {
    if (table.is_under_one_name() && has_one_length)
      inquiry.warnings.push_back({"assumed.two-columns", first});
    return;
  }
  // Times from 0 that only rise are times, unless the digits after them say otherwise.
  const bool is_clock_like =
      wholes[0] == 0 && std::is_sorted(wholes.begin(), wholes.end()) && wholes[1] > 0;
  if (has_leading_zero || (table.is_under_one_name() && (has_one_length || !is_clock_like)))
    throw Refusal("no-table.one-column", first);
  if (has_one_length && !is_clock_like) inquiry.warnings.push_back({"assumed.two-columns", first});
}

void check_units(const Inquiry& inquiry) {
  const auto is_beside = [](const Column& units, const Column& numbers) {
    return numbers.position && units.position == *numbers.position + 1;
  };
  for (const Column& column : inquiry.table.columns()) {
    if (column.holds == Column::Holds::nothing || column.holds == Column::Holds::date_times ||
        !column.has_text)
      continue;
    if (is_beside(column, *inquiry.time)) {
      if (!names_unit(column.name) ||
          !unit_in(inquiry.table.at(inquiry.rows[0], column).text, Dimension::time).empty())
        check_unit_column(inquiry, *inquiry.time, column, Dimension::time);
    }
    if (is_beside(column, *inquiry.values[0]) ||
        (names_unit(column.name) && !mentions_time(column.name)))
      check_unit_column(inquiry, *inquiry.values[0], column, Dimension::amount);
  }
}

}  // namespace poplab::table
