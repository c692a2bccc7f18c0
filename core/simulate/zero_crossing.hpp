#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/simulate/trajectory.hpp"

namespace poplab {

/// The elapsed times at which a variable that starts above 0 passes through it, downwards first. To
/// dip by less than a millionth of its peak is not to pass.
std::vector<double> zero_crossings(const Trajectory& trajectory, std::size_t variable);

/// Whether a variable escapes, or overflows, towards minus infinity.
bool ends_downwards(const Trajectory& trajectory);

Message crossing_warning(const Model& model, const Trajectory& trajectory, std::size_t variable,
                         double elapsed);

/// `crosses-zero` for the first variable that falls through 0, if its start is marked `positive` or
/// it then runs off to minus infinity. That may be long after the end, so the solution is
/// continued.
std::optional<Message> fall_through_zero(const Model& model, const Trajectory& trajectory,
                                         const std::vector<bool>& positive);

}  // namespace poplab
