// The eliminations are written out because Eigen's bring its blocked products with them, which add
// some 100 kB to the page and gain nothing at the sizes of population models.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace poplab {

using Vector = std::vector<double>;
/// Column by column.
using Matrix = std::vector<Vector>;

double dot(std::span<const double> a, std::span<const double> b);
/// The Euclidean length, without overflow.
double length_of(std::span<const double> a);
bool all_finite(std::span<const double> a);
bool all_finite(const Matrix& matrix);
/// `a += factor * b`
void add_multiple(Vector& a, double factor, std::span<const double> b);

/// Scales each column to length 1, and returns the lengths. A column of zeros stays so.
Vector normalise_columns(Matrix& matrix);

/// The x with `matrix x = target`; nothing unless the symmetric matrix is positive definite.
std::optional<Vector> solve_positive_definite(Matrix matrix, Vector target);

/// Gaussian elimination with partial pivoting, for `double` and `Complex`. It skips
/// zeros, so a banded matrix is cheap.
template <typename Scalar>
class LuFactors {
 public:
  /// Of a square matrix, given column by column.
  void compute(std::span<const Scalar> entries, std::size_t size);
  /// Replaces a right-hand side by the solution. A singular matrix leaves values that are not
  /// finite.
  void solve(std::span<Scalar> values) const;

  /// The determinant is the product of the pivots, negated if the rows were swapped an odd number
  /// of times.
  [[nodiscard]] Scalar pivot(std::size_t k) const { return entries_[k * (size_ + 1)]; }
  [[nodiscard]] bool has_odd_swaps() const { return has_odd_swaps_; }

 private:
  /// Applies the swaps and the eliminations of the first `steps` columns.
  void eliminate(Scalar* values, std::size_t steps) const;

  std::size_t size_ = 0;
  std::vector<Scalar> entries_;
  std::vector<std::size_t> swaps_;  ///< The row that changed places with each.
  bool has_odd_swaps_ = false;
};

}  // namespace poplab
