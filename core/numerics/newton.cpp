#include "core/numerics/newton.hpp"

#include <cmath>

namespace poplab {
namespace {

/// Even at a multiple zero a step leaves under 1/e of the residual.
constexpr double kSlowShare = 0.8;

}  // namespace

Vector damped_newton(const NewtonSystem& system, Vector point, NewtonLimits limits) {
  Vector next;
  for (; limits.steps > 0 && limits.slow_steps > 0; --limits.steps) {
    const std::optional<NewtonStep> step = system.step_from(point);
    if (!step) break;
    double merit = step->merit;
    for (int halvings = 0; !(merit < step->merit); ++halvings) {
      if (halvings == limits.lengths) return point;
      next = point;
      add_multiple(next, std::ldexp(1.0, -halvings), step->change);
      merit = system.merit(next);
    }
    point.swap(next);
    if (step->is_last) break;
    if (merit > kSlowShare * step->merit) --limits.slow_steps;
  }
  return point;
}

}  // namespace poplab
