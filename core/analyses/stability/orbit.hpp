#pragma once

#include <optional>
#include <vector>

#include "core/simulate/problem.hpp"

namespace poplab {

/// The attractor of a difference equation.
struct Orbit {
  std::optional<std::size_t> period;
  /// Of the reported quantity, ascending: one period, or else some hundreds of late steps.
  std::vector<double> values;
  double lyapunov = kNoValue;  ///< The largest exponent, per step.
};

/// Where the start of an autonomous model leads. Nothing if it escapes.
std::optional<Orbit> orbit_of(const Problem& problem);

}  // namespace poplab
