#pragma once

#include <functional>
#include <limits>
#include <optional>

#include "core/numerics/linear_algebra.hpp"

namespace poplab {

struct NewtonStep {
  Vector change;         ///< The whole step, to be added to the point.
  double merit = 0;      ///< What the merit must fall below for a step to be taken.
  bool is_last = false;  ///< It is so short that another would add nothing.
};

/// Equations to solve. The caller does the linear algebra, which suits their shape and scale.
struct NewtonSystem {
  /// Nothing at a solution, or where there is no step to take.
  std::function<std::optional<NewtonStep>(const Vector&)> step_from;
  /// Least at a solution, such as the size of the residual. It may use the latest step's scales.
  std::function<double(const Vector&)> merit;
};

struct NewtonLimits {
  int steps;
  int lengths;  ///< Tried for each step: the whole, a half, a quarter and so on.
  /// Steps that leave most of the merit. Many of them mean a minimum that is no solution.
  int slow_steps = std::numeric_limits<int>::max();
};

/// Newton's method, with each step halved until it lowers the merit. Returns the last point
/// reached, which is the caller's to judge.
Vector damped_newton(const NewtonSystem& system, Vector point, NewtonLimits limits);

}  // namespace poplab
