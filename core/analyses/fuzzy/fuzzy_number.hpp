#pragma once

#include <optional>

#include "core/numerics/range.hpp"

namespace poplab {

/// An ordinary fuzzy number: a trapezoid, a triangle if its core has no width, or a Gaussian bell.
struct FuzzyShape {
  Range support;
  Range core;
  double bell_width = 0;  ///< Of a Gaussian, which its support cuts off; otherwise 0.

  [[nodiscard]] double grade(double x) const {
    if (core.contains(x)) return 1;
    if (!support.contains(x)) return 0;
    if (bell_width > 0) return std::exp(-std::pow((x - core.lower) / bell_width, 2) / 2);
    return x < core.lower ? (x - support.lower) / (core.lower - support.lower)
                          : (support.upper - x) / (support.upper - core.upper);
  }

  /// The values whose grade is at least `level`; at 0, the closed support.
  [[nodiscard]] Range cut(double level) const {
    if (level >= 1) return core;
    if (bell_width > 0) {
      const double reach = bell_width * std::sqrt(-2 * std::log(level));
      return {support.clamp(core.lower - reach), support.clamp(core.upper + reach)};
    }
    return {support.lower + level * (core.lower - support.lower),
            support.upper + level * (core.upper - support.upper)};
  }
};

/// With `inner` it is of interval type 2, and its own shape is the outer one.
struct FuzzyNumber : FuzzyShape {
  std::optional<FuzzyShape> inner = {};
};

}  // namespace poplab
