#pragma once

#include <functional>

#include "core/analyses/fit/coordinates.hpp"
#include "core/analyses/fit/misfit.hpp"

namespace poplab {

/// The local minimum downhill from `start`, by the method of Levenberg and Marquardt, in at most
/// about `steps` steps. It stops early, unconverged, at a point for which `is_enough` holds.
Minimum descend(Misfit& misfit, ParameterValues start, int steps,
                const std::function<bool(const Minimum&)>& is_enough = {});

}  // namespace poplab
