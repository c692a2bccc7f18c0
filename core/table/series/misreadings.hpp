// Tables that can be read, but seldom as their authors meant.
#pragma once

#include "core/table/series/inquiry.hpp"

namespace poplab::table {

/// Refuses what is really one column of numbers such as `9,6`, or warns where it might be.
void check_split_decimals(Inquiry& inquiry);

/// Refuses times or values whose unit, in a column beside them, changes from row to row.
void check_units(const Inquiry& inquiry);

}  // namespace poplab::table
