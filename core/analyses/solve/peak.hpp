#pragma once

#include <optional>

#include "core/simulate/observer.hpp"

namespace poplab {

/// The time of the observed quantity's first local maximum after the start. It must rise and fall
/// by more than the errors of a trajectory of this `tolerance`.
std::optional<double> first_peak(Observer& observer, const Trajectory& trajectory,
                                 double tolerance);

}  // namespace poplab
