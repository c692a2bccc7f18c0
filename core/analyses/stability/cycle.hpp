#pragma once

#include <optional>

#include "core/simulate/problem.hpp"

namespace poplab {

/// The range in which the reported quantity goes on swinging for ever. Nothing if it comes to rest,
/// escapes, or has not settled into a steady swing within some thousand of `period`, a guess.
std::optional<Range> lasting_swing(const Problem& problem, double period);

}  // namespace poplab
