#pragma once

#include <cstddef>
#include <vector>
#include "core/numerics/complex.hpp"

namespace poplab {

/// x' = sum of matrix x(t - lag). The first term has no lag, and no two have the same.
struct LinearSystem {
  struct Term {
    double lag = 0;
    std::vector<double> matrix;  ///< Row by row.
  };

  explicit LinearSystem(std::size_t variables)
      : size(variables), terms({{0, std::vector<double>(variables * variables)}}) {}

  std::size_t size;
  std::vector<Term> terms;

  void add(double lag, std::size_t row, std::size_t column, double value);
  [[nodiscard]] bool is_finite() const;
  [[nodiscard]] double longest_lag() const;
  /// No characteristic root to the right of `real_part` is farther than this from 0.
  [[nodiscard]] double root_bound(double real_part) const;
  /// The system whose roots are those of this one, less `shift`.
  [[nodiscard]] LinearSystem shifted(double shift) const;
  /// Changes the variables' units so that rows and columns are alike in size. The roots stay.
  void balance();
};

/// The groups of variables that feed back on one another, balanced. Together they have the
/// system's roots: a one-way link between groups, delayed or not, changes none.
std::vector<LinearSystem> feedback_loops(const LinearSystem& system);

}  // namespace poplab
