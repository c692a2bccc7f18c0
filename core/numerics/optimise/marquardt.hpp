#pragma once

#include <functional>

#include "core/numerics/linear_algebra.hpp"
#include "core/numerics/optimise/coordinates.hpp"

namespace poplab {

struct SumOfSquares {
  const std::vector<Unknown>& unknowns;
  /// Writes the residuals, and returns the sum of their squares: infinity where there are none. It
  /// may fill in values other than the unknowns'.
  std::function<double(ParameterValues&, Vector& residuals)> cost;
  /// How far the residuals' own errors may move a cost of this size.
  std::function<double(double cost)> noise;
  double difference_step;  ///< In coordinates, for the slopes.
  /// Whether to find every digit, by central differences, or only the valley.
  bool is_fine;
};

/// The local minimum downhill from `start`, by the method of Levenberg and Marquardt, in at most
/// about `steps` steps. It stops early, unconverged, at a point for which `is_enough` holds, which
/// is asked before each step.
Minimum levenberg_marquardt(const SumOfSquares& squares, ParameterValues start, int steps,
                            const std::function<bool(const Minimum&)>& is_enough);

}  // namespace poplab
