// Local searches for the maximum of a function in a box, without its derivatives.
#pragma once

#include <functional>

#include "core/numerics/linear_algebra.hpp"
#include "core/numerics/range.hpp"

namespace poplab {

struct Optimum {
  Vector point;
  double height = -kInfinity;
};

struct BoxFunction {
  /// Asked only inside the box. Minus infinity where there is no value.
  std::function<double(const Vector&)> height;
  const std::vector<Range>& box;
  const Vector& units;  ///< For each axis, the length of which steps are shares.
  double noise;         ///< A relative gain this small counts for nothing.
};

enum class Ascent { improved, converged, stuck };

/// One step of Newton's method along some of the axes, from finite differences. It is damped
/// towards the gradient until it is short enough and gains height.
Ascent newton_ascent(const BoxFunction& function, const std::vector<std::size_t>& axes,
                     Optimum& best);

struct PatternLimits {
  std::size_t directions_per_axis;
  int rounds;
  double least_distance;
};

/// Tries the axes and some oblique directions, at a distance that grows on success and shrinks on
/// failure. It needs no slopes, so it follows a ridge.
void pattern_search(const BoxFunction& function, PatternLimits limits,
                    const std::function<bool()>& is_exhausted, Optimum& best);

inline bool at_bound(double x, Range range) { return x == range.lower || x == range.upper; }

inline Vector moved(Vector point, std::size_t axis, double distance) {
  point[axis] += distance;
  return point;
}

}  // namespace poplab
