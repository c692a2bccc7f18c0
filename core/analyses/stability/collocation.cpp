#include "core/analyses/stability/collocation.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <limits>

#include "core/numerics/chebyshev.hpp"

namespace poplab {
namespace {

constexpr std::size_t kMostRows = 700;

std::vector<Complex> upper_eigenvalues(const std::vector<double>& entries, std::size_t size) {
  if (size == 1) return {entries[0]};
  const auto rows = static_cast<Eigen::Index>(size);
  Eigen::MatrixXd matrix =
      Eigen::Map<const Eigen::MatrixXd>(entries.data(), rows, rows).transpose();
  double scale = std::numeric_limits<double>::min();
  for (const double entry : entries) scale = std::max(scale, std::abs(entry));
  matrix /= scale;
  // The real Schur form shows the eigenvalues. Taken in two steps, it needs none of Eigen's code
  // for eigenvectors, and the second argument is not read.
  const Eigen::MatrixXd hessenberg =
      Eigen::HessenbergDecomposition<Eigen::MatrixXd>(matrix).matrixH();
  Eigen::RealSchur<Eigen::MatrixXd> schur(rows);
  schur.computeFromHessenberg(hessenberg, hessenberg, false);
  const Eigen::MatrixXd form = scale * schur.matrixT();
  std::vector<Complex> values;
  for (Eigen::Index i = 0; i < rows && schur.info() == Eigen::Success; ++i) {
    if (i + 1 == rows || form(i + 1, i) == 0) {
      values.emplace_back(form(i, i));
      continue;
    }
    const double half = (form(i, i) - form(i + 1, i + 1)) / 2;
    const Complex value(form(i, i) - half,
                        std::sqrt(std::abs(half * half + form(i + 1, i) * form(i, i + 1))));
    // Rounding splits a double root by the square root of its error.
    if (value.imag() > 5e-8 * std::abs(value.real())) {
      values.push_back(value);
    } else {
      values.insert(values.end(), 2, value.real());
    }
    ++i;
  }
  return values;
}

std::vector<std::size_t> delayed_variables(const LinearSystem& system) {
  std::vector<std::size_t> variables;
  for (std::size_t column = 0; column < system.size; ++column) {
    const auto delays_it = [&](const LinearSystem::Term& term) {
      for (std::size_t k = column; k < term.matrix.size(); k += system.size) {
        if (term.matrix[k] != 0) return true;
      }
      return false;
    };
    if (std::any_of(system.terms.begin() + 1, system.terms.end(), delays_it))
      variables.push_back(column);
  }
  return variables;
}

}  // namespace

std::vector<Complex> undelayed_roots(const LinearSystem& system) {
  std::vector<double> sum(system.size * system.size);
  for (const LinearSystem::Term& term : system.terms) {
    for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += term.matrix[k];
  }
  return upper_eigenvalues(sum, system.size);
}

std::vector<Complex> collocation_guesses(const LinearSystem& system, std::size_t degree) {
  const std::size_t n = system.size;
  const std::vector<std::size_t> delayed = delayed_variables(system);
  const std::size_t rows = n + delayed.size() * degree;
  if (rows > kMostRows || !system.is_finite()) return {};
  // Time is in units of the longest lag, and point j of the grid lies that share of it ago.
  const double unit = system.longest_lag();
  const ChebyshevGrid grid(degree);
  const std::vector<double> slopes = grid.differentiation();
  const auto place = [&](std::size_t d, std::size_t j) {
    return j == 0 ? delayed[d] : n + d * degree + j - 1;
  };
  std::vector<double> matrix(rows * rows);
  for (std::size_t k = 0; k < n * n; ++k)
    matrix[k / n * rows + k % n] = unit * system.terms[0].matrix[k];
  for (std::size_t j = 0; j <= degree; ++j) {
    const Chebyshev weight = grid.cardinal(j);
    for (std::size_t d = 0; d < delayed.size(); ++d) {
      for (std::size_t i = 1; i <= degree; ++i)
        matrix[place(d, i) * rows + place(d, j)] = -slopes[i * (degree + 1) + j];
      for (auto term = system.terms.begin() + 1; term != system.terms.end(); ++term) {
        const double share = unit * weight(term->lag / unit);
        for (std::size_t i = 0; i < n; ++i)
          matrix[i * rows + place(d, j)] += share * term->matrix[i * n + delayed[d]];
      }
    }
  }
  std::vector<Complex> guesses = upper_eigenvalues(matrix, rows);
  std::erase_if(guesses,
                [&](Complex z) { return std::abs(z) > 1.5 * static_cast<double>(degree); });
  for (Complex& guess : guesses) guess /= unit;
  return guesses;
}

}  // namespace poplab
