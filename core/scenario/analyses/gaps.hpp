#pragma once

#include <optional>

#include "core/scenario/json/json.hpp"

namespace poplab {

/// A warning for a result in which a number that should be finite is not, as after an overflow,
/// unless it already has one that could be the reason.
std::optional<Message> unexplained_gap(const Json& result);

}  // namespace poplab
