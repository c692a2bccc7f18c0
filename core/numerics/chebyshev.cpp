#include "core/numerics/chebyshev.hpp"

#include <cmath>
#include <numbers>

#include "core/numerics/roots.hpp"

namespace poplab {

double Chebyshev::operator()(double x) const {
  const double y = 2 * x - 1;
  double next = 0;
  double after_next = 0;
  for (std::size_t k = coefficients_.size(); k-- > 1;) {  // Clenshaw's recurrence
    const double term = coefficients_[k] + 2 * y * next - after_next;
    after_next = next;
    next = term;
  }
  return coefficients_[0] + y * next - after_next;
}

Chebyshev Chebyshev::derivative() const {
  const std::size_t degree = coefficients_.size() - 1;
  std::vector<double> result(degree + 2);
  for (std::size_t k = degree; k > 0; --k) {
    result[k - 1] = result[k + 1] + 4 * static_cast<double>(k) * coefficients_[k];
  }
  result[0] /= 2;
  result.resize(std::max<std::size_t>(degree, 1));
  return Chebyshev(std::move(result));
}

Chebyshev Chebyshev::integral() const {
  const auto term = [&](std::size_t k) { return k < coefficients_.size() ? coefficients_[k] : 0; };
  std::vector<double> result(coefficients_.size() + 1);
  for (std::size_t k = result.size(); k-- > 1;) {
    result[k] = ((k == 1 ? 2 : 1) * term(k - 1) - term(k + 1)) / static_cast<double>(4 * k);
    result[0] += k % 2 == 0 ? -result[k] : result[k];
  }
  return Chebyshev(std::move(result));
}

double Chebyshev::tail() const {
  return std::abs(coefficients_.back()) + std::abs(coefficients_[coefficients_.size() - 2]);
}

bool Chebyshev::is_clear_of_zero() const {
  double others = 0;
  for (std::size_t k = 1; k < coefficients_.size(); ++k) others += std::abs(coefficients_[k]);
  return std::abs(coefficients_[0]) > others;
}

std::vector<double> Chebyshev::sign_changes() const {
  std::vector<double> roots;
  if (is_clear_of_zero()) return roots;
  const std::size_t samples = 3 * coefficients_.size();
  double previous = 0;
  bool was_positive = (*this)(0) > 0;
  for (std::size_t k = 1; k <= samples; ++k) {
    const double even = static_cast<double>(k) / static_cast<double>(samples);
    const double x = even * even * (3 - 2 * even);  // closer near the ends, as the roots can be
    if (((*this)(x) > 0) != was_positive) {
      const auto unchanged = [&](double y) { return ((*this)(y) > 0) == was_positive; };
      roots.push_back(last_where(unchanged, previous, x, 30));
      was_positive = !was_positive;
    }
    previous = x;
  }
  return roots;
}

ChebyshevGrid::ChebyshevGrid(std::size_t degree) {
  const auto n = static_cast<double>(degree);
  // Every angle is a multiple of pi/n, and is reduced to one turn before it is rounded.
  std::vector<double> cosines(2 * degree);
  for (std::size_t m = 0; m < cosines.size(); ++m)
    cosines[m] = std::cos(std::numbers::pi * (static_cast<double>(m) / n));
  for (std::size_t j = 0; j <= degree; ++j)
    points_.push_back(2 * j == degree ? 0.5 : (1 - cosines[j]) / 2);
  for (std::size_t k = 0; k <= degree; ++k) {
    for (std::size_t j = 0; j <= degree; ++j) {
      const double weight = std::abs(barycentric_weight(k, degree) * barycentric_weight(j, degree));
      transform_.push_back(2 / n * weight * cosines[k * (degree - j) % cosines.size()]);
    }
  }
}

Chebyshev ChebyshevGrid::interpolate(std::span<const double> values) const {
  const std::size_t size = points_.size();
  std::vector<double> coefficients(size);
  for (std::size_t k = 0; k < size; ++k) {
    // Measured from the first value, so that a constant has no other terms.
    double sum = 0;
    for (std::size_t j = 1; j < size; ++j)
      sum += transform_[k * size + j] * (values[j] - values[0]);
    coefficients[k] = sum;
  }
  coefficients[0] += values[0];
  return Chebyshev(std::move(coefficients));
}

Chebyshev ChebyshevGrid::cardinal(std::size_t point) const {
  std::vector<double> coefficients(points_.size());
  for (std::size_t k = 0; k < coefficients.size(); ++k)
    coefficients[k] = transform_[k * points_.size() + point];
  return Chebyshev(std::move(coefficients));
}

std::vector<double> ChebyshevGrid::differentiation() const {
  const std::size_t size = points_.size();
  std::vector<double> matrix(size * size);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j) {
      if (j == i) continue;
      matrix[i * size + j] = barycentric_weight(j, size - 1) / barycentric_weight(i, size - 1) /
                             (points_[i] - points_[j]);
      // A row that sums to 0 gives a constant no slope, whatever the rounding.
      matrix[i * size + i] -= matrix[i * size + j];
    }
  }
  return matrix;
}

}  // namespace poplab
