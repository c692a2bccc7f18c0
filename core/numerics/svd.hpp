#pragma once

#include <span>

#include "core/numerics/linear_algebra.hpp"

namespace poplab {

/// The singular value decomposition: matrix = sum of values[k] left[k] right[k]'.
struct Svd {
  /// The entries must be finite, and the columns at least as long as they are many.
  explicit Svd(const Matrix& matrix);

  /// The shortest x that minimises |matrix x - target|^2 + damping |x|^2, leaving out the
  /// directions whose singular value is below `cutoff` times the greatest.
  [[nodiscard]] Vector solve(std::span<const double> target, double damping = 0,
                             double cutoff = 1e-14) const;

  Vector values;  ///< Descending.
  Matrix left;
  Matrix right;
};

}  // namespace poplab
