#pragma once

#include <vector>

#include "core/analyses/stability/linear_system.hpp"

namespace poplab {

/// Of a difference equation whose change over a step is linearised as `change`: those with
/// Im z >= 0, largest modulus first. Empty if a slope does not exist.
std::vector<Complex> multipliers_of(const LinearSystem& change);

}  // namespace poplab
