#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace poplab {

/// A polynomial on [0, 1] as a Chebyshev series.
class Chebyshev {
 public:
  Chebyshev() = default;
  explicit Chebyshev(std::vector<double> coefficients) : coefficients_(std::move(coefficients)) {}

  [[nodiscard]] double operator()(double x) const;
  [[nodiscard]] const std::vector<double>& coefficients() const { return coefficients_; }
  [[nodiscard]] Chebyshev derivative() const;
  /// From 0, to rounding.
  [[nodiscard]] Chebyshev integral() const;
  /// The size of the last two terms: an estimate of the error of an interpolant.
  [[nodiscard]] double tail() const;
  /// True only if it keeps one sign; false may also mean that this is not obvious.
  [[nodiscard]] bool is_clear_of_zero() const;
  /// Where it changes sign, ascending.
  [[nodiscard]] std::vector<double> sign_changes() const;

 private:
  std::vector<double> coefficients_;
};

/// Of one of the Chebyshev points, in the barycentric formula.
inline double barycentric_weight(std::size_t point, std::size_t degree) {
  return (point % 2 == 0 ? 1 : -1) * (point == 0 || point == degree ? 0.5 : 1);
}

/// Interpolation at the Chebyshev points of one degree. Those of degree 2n include those of n.
class ChebyshevGrid {
 public:
  explicit ChebyshevGrid(std::size_t degree);

  /// Ascending from 0 to 1.
  [[nodiscard]] const std::vector<double>& points() const { return points_; }
  /// From values at the points to coefficients, row by row.
  [[nodiscard]] const std::vector<double>& transform() const { return transform_; }
  [[nodiscard]] Chebyshev interpolate(std::span<const double> values) const;
  /// The polynomial that is 1 at one point and 0 at the others.
  [[nodiscard]] Chebyshev cardinal(std::size_t point) const;
  /// From values at the points to slopes there, row by row.
  [[nodiscard]] std::vector<double> differentiation() const;

 private:
  std::vector<double> points_;
  std::vector<double> transform_;
};

}  // namespace poplab
