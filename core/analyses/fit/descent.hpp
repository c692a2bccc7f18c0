#pragma once

#include <functional>

#include "core/analyses/fit/misfit.hpp"

namespace poplab {

/// The local minimum downhill from `start`, in at most about `steps` steps and a bounded amount of
/// work. It stops early, unconverged, at a point for which `is_enough` holds.
Minimum descend(Misfit& misfit, ParameterValues start, int steps,
                const std::function<bool(const Minimum&)>& is_enough = {});

}  // namespace poplab
