#pragma once

#include <functional>

#include "core/numerics/linear_algebra.hpp"
#include "core/numerics/optimise/coordinates.hpp"

namespace poplab {

/// The step to the bottom of a quadratic model of the cost, with a damping added to its curvature.
struct DampedStep {
  Vector change;
  double promised;  ///< The fall in cost, by the model.
};

struct DampedTrial {
  ParameterValues point;
  double cost = kInfinity;
  double promised = 0;
  bool is_last = false;  ///< It promised no more than is negligible.
};

/// Levenberg's search for a step that is short enough for the model to hold.
struct DampedSearch {
  std::function<DampedStep(double damping)> step_at;
  std::function<double(ParameterValues&)> cost_at;
  double negligible = 0;
  /// A damping below the least curvature hardly shortens a step, so a failure may skip to this.
  double least_after_failure = 0;
  bool tries_last = true;  ///< Whether a negligible promise is still worth a cost.

  /// Raises the damping until a step goes below `cost`, or is the last.
  [[nodiscard]] DampedTrial run(const Coordinates& from, double cost, double& damping) const;
};

}  // namespace poplab
