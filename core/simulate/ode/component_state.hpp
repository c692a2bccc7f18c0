#pragma once

#include <algorithm>

#include "core/simulate/trajectory.hpp"

namespace poplab {

/// What a method proposes for one variable over one step.
struct Trial {
  Quartic piece = {};
  double end_value = 0;
  double end_slope = 0;
  double error = 0;        ///< Its estimate, as a magnitude.
  double error_scale = 0;  ///< How large the error may be.
  double damping = 1;      ///< How much of an error in the rate survives the step.
};

/// Where one variable stands.
struct ComponentState {
  double value = 0;
  double slope = 0;
  double floor = 0;  ///< An absolute error that never matters.
  double peak = 0;   ///< Its greatest magnitude so far.
  bool is_logarithm = false;
  bool has_logarithm = false;  ///< It is not one, but could be followed as one.
};

/// The error that a variable, if it is no logarithm, may make in a step between two values.
inline double relative_error_scale(double tolerance, double start, double end, double floor) {
  return tolerance * std::max(std::abs(start), std::abs(end)) + floor;
}

/// The error that any variable may make in a step that ends at `end_value`.
inline double error_scale_of(const ComponentState& now, double tolerance, double end_value) {
  return now.is_logarithm ? tolerance
                          : relative_error_scale(tolerance, now.value, end_value, now.floor);
}

/// A variable's own value, from what the dynamics hold of it.
inline double natural_value(const Trajectory& trajectory, std::size_t variable, double stored) {
  return trajectory.is_logarithmic(variable) ? trajectory.initial[variable] * std::exp(stored)
                                             : stored;
}

}  // namespace poplab
