#pragma once

#include "core/scenario/json/json.hpp"

namespace poplab {

/// Warns of a result in which a number that should be finite is not, as after an overflow,
/// unless it already has one that could be the reason.
void warn_of_unexplained_gap(Json& result);

}  // namespace poplab
