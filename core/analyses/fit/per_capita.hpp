#pragma once

#include <vector>

#include "core/analyses/fit/problem.hpp"

namespace poplab {

/// The exponents of Montroll's equation that Palma scans.
struct ExponentScan {
  double from;
  double to;
  double step;
};
inline constexpr ExponentScan kUsualExponents = {0.01, 2.08, 0.01};

struct PerCapitaFit {
  ParameterValues parameters;
  std::vector<std::size_t> estimated;  ///< The indices of r, K and any alpha.
  FittedCurve curve;
  double r_squared = 0;
  std::vector<double> sizes;       ///< The data, with replicates averaged.
  std::vector<double> rates;       ///< Their growth per head.
  std::vector<double> line_sizes;  ///< The regression, over the data and up to a K near them.
  std::vector<double> line_rates;
  std::vector<double> scan;  ///< For Montroll's equation, r squared at each exponent.
  Warnings warnings;
};

/// Palma's (2025) regression of the growth per head on a power, or the logarithm, of the size. The
/// curve is the model's solution through the first datum. It ignores the problem's unknowns.
PerCapitaFit fit_per_capita(const FitProblem& problem, const std::vector<double>& exponents);

}  // namespace poplab
