#include "core/numerics/linear_algebra.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include "core/numerics/complex.hpp"

namespace poplab {
namespace {

template <typename Scalar>
void subtract_multiple(Scalar* values, Scalar factor, const Scalar* column, std::size_t count) {
  if (factor == 0.0) return;
  for (std::size_t i = 0; i < count; ++i) {
    if constexpr (std::is_same_v<Scalar, Complex>) {
      values[i] -= plain_product(factor, column[i]);
    } else {
      values[i] -= factor * column[i];
    }
  }
}

}  // namespace

double dot(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

double length_of(std::span<const double> a) {
  double greatest = 0;
  for (const double x : a) greatest = std::max(greatest, std::abs(x));
  double sum = 0;
  for (const double x : a) sum += greatest > 0 ? (x / greatest) * (x / greatest) : x;
  return greatest * std::sqrt(sum);
}

bool all_finite(std::span<const double> a) {
  return std::all_of(a.begin(), a.end(), [](double x) { return std::isfinite(x); });
}

bool all_finite(const Matrix& matrix) {
  return std::all_of(matrix.begin(), matrix.end(),
                     [](const Vector& column) { return all_finite(column); });
}

void add_multiple(Vector& a, double factor, std::span<const double> b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] += factor * b[i];
}

Vector normalise_columns(Matrix& matrix) {
  Vector lengths;
  for (Vector& column : matrix) {
    const double length = lengths.emplace_back(length_of(column));
    for (double& entry : column) entry = length > 0 ? entry / length : 0;
  }
  return lengths;
}

std::optional<Vector> solve_positive_definite(Matrix matrix, Vector target) {
  // Such a matrix needs no pivoting, and is known by its pivots all being positive.
  for (std::size_t k = 0; k < matrix.size(); ++k) {
    if (!(matrix[k][k] > 0)) return std::nullopt;
    for (std::size_t i = 0; i < matrix.size(); ++i) {
      if (i == k) continue;
      const double factor = -matrix[i][k] / matrix[k][k];
      add_multiple(matrix[i], factor, matrix[k]);
      target[i] += factor * target[k];
    }
  }
  for (std::size_t k = 0; k < matrix.size(); ++k) target[k] /= matrix[k][k];
  return target;
}

template <typename Scalar>
void LuFactors<Scalar>::eliminate(Scalar* values, std::size_t steps) const {
  for (std::size_t k = 0; k < steps; ++k) {
    std::swap(values[k], values[swaps_[k]]);
    subtract_multiple(values + k + 1, values[k], &entries_[k * (size_ + 1)] + 1, size_ - k - 1);
  }
}

template <typename Scalar>
void LuFactors<Scalar>::compute(std::span<const Scalar> entries, std::size_t size) {
  size_ = size;
  entries_.assign(entries.begin(), entries.end());
  swaps_.resize(size);
  has_odd_swaps_ = false;
  for (std::size_t j = 0; j < size; ++j) {
    Scalar* column = &entries_[j * size];
    eliminate(column, j);
    std::size_t greatest = j;
    for (std::size_t i = j + 1; i < size; ++i) {
      if (rough_size(column[i]) > rough_size(column[greatest])) greatest = i;
    }
    swaps_[j] = greatest;
    has_odd_swaps_ ^= greatest != j;
    std::swap(column[j], column[greatest]);
    if (column[j] == 0.0) continue;
    for (std::size_t i = j + 1; i < size; ++i) column[i] /= column[j];
  }
}

template <typename Scalar>
void LuFactors<Scalar>::solve(std::span<Scalar> values) const {
  eliminate(values.data(), size_);
  for (std::size_t k = size_; k-- > 0;) {
    if (values[k] == 0.0) continue;
    values[k] /= pivot(k);
    subtract_multiple(values.data(), values[k], &entries_[k * size_], k);
  }
}

template class LuFactors<double>;
template class LuFactors<Complex>;

}  // namespace poplab
