#pragma once

#include <optional>
#include <string_view>

namespace poplab::table {

/// In hours: `PT36H30M`, `P1DT12H`, as ISO 8601 has them.
std::optional<double> read_iso_duration(std::string_view text);

/// In hours, from folded text in two or three units: `1 h 30 min`, `2d 6h`.
std::optional<double> read_mixed_duration(std::string_view text);

}  // namespace poplab::table
