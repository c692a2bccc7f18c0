#pragma once

#include <cstddef>
#include <vector>

#include "core/analyses/stability/linear_system.hpp"

namespace poplab {

/// The rightmost roots of z = now + then exp(-z lag) that have Im z >= 0, rightmost first: the
/// branches of Lambert's W. Its argument is kept as a logarithm, since it overflows at long lags.
std::vector<Complex> lambert_roots(double now, double then, double lag, std::size_t count);

}  // namespace poplab
