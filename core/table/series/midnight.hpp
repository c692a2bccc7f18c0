#pragma once

#include <optional>
#include <vector>

#include "core/table/series/inquiry.hpp"

namespace poplab::table {

/// Adds a day to clock times each time that they pass midnight, in the order of the file, and warns
/// that it did. `times` are those of the strip's `cells`. In a column, a label that changes where
/// the clock falls back starts another series, not another day.
void count_on_past_midnight(Inquiry& inquiry, const Strip& strip, const Rows& cells,
                            std::vector<std::optional<double>>& times);

}  // namespace poplab::table
