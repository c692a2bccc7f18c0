// What a spreadsheet's number means, going by how it is shown.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace poplab::table {

enum class NumberFormat { number, percent, date, clock, hours, minutes, seconds };

/// Excel's built-in formats go by their `id`, and the others by their `code`, such as `dd/mm/yyyy`.
NumberFormat format_of(std::size_t id, std::string_view code);

/// As the same cell would be typed: `12%`, `2020-03-01`, `36:00:00`. Times are in days.
std::string shown_text(double number, NumberFormat format, bool counts_from_1904 = false);

}  // namespace poplab::table
