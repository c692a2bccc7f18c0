#pragma once

#include <span>

#include "core/simulate/trajectory.hpp"

namespace poplab {

/// The textbook methods, of orders 1 to 4. `rk3` is Ralston's.
enum class Method { euler, heun, rk3, rk4 };

struct FixedStep {
  Method method = Method::rk4;
  double step = 0;
};

/// Takes equal steps, with no control of the error. Values between steps, and in the past, come
/// from the cubic through the stored values and slopes.
Trajectory solve_fixed_step(const Model& model, std::span<const double> parameters, TimeSpan span,
                            FixedStep scheme);

}  // namespace poplab
