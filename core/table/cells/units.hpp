#pragma once

#include <string>
#include <string_view>

namespace poplab::table {

enum class Dimension { time, amount };

/// One name for all the spellings of the unit in a cell such as `mg` or `mg/L`; empty if it is
/// none.
std::string unit_in(std::string_view cell, Dimension dimension);

}  // namespace poplab::table
