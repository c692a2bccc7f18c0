#pragma once

#include <string_view>

// What the name of a column says of it, in English, Portuguese and Spanish.
namespace poplab::table {

/// It starts with a word for time: `Year`, `Tempo (h)`, `TIME_PERIOD`.
bool names_time(std::string_view name);
/// It has such a word anywhere, as in `Census year`, but not as in `Births per year`.
bool mentions_time(std::string_view name);

/// It has other words too, so it may name a count: `Present-day borders`, `Year-end stock`.
bool says_more_than_time(std::string_view name);

enum class DatePart { none, date, year, quarter, month, day };
DatePart date_part_named(std::string_view name);

/// Its numbers tell rows apart and measure nothing: `Country code`, `LocID`, `Age`.
bool names_code(std::string_view name);
/// It says which population each row is of: `ID`, `herd_id`, `Site`.
bool names_population(std::string_view name);
/// It does so if it holds labels, and may otherwise hold counts: `Population`, `Herd`, `Code`.
bool names_group(std::string_view name);
bool names_unit(std::string_view name);
bool names_replicate(std::string_view name);
/// The name that programs give to a column that numbers the rows.
bool names_row_numbers(std::string_view name);

}  // namespace poplab::table
