#pragma once

#include <optional>

#include "core/simulate/observer.hpp"

namespace poplab {

/// When the observed quantity first crosses `level`, from either side, after the start. To settle
/// on the level is not to cross it, so it must get past by more than the solution's `tolerance`.
/// With steps it is the first that is on the level or beyond.
std::optional<double> first_crossing(Observer& observer, const Trajectory& trajectory, double level,
                                     double tolerance);

/// The same, but it also counts an arrival at 0 that goes no further, as of a stock that is
/// emptied.
std::optional<double> first_reaching(Observer& observer, const Trajectory& trajectory, double level,
                                     double tolerance);

}  // namespace poplab
