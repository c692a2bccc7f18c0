#pragma once

#include <cstddef>

#include "core/analyses/stability/steady_field.hpp"

namespace poplab {

/// Both are NaN where there is none, and for an equilibrium that is not stable without delay.
struct DelayThresholds {
  double critical = kNoValue;     ///< The least delay at which it is no longer stable.
  double oscillation = kNoValue;  ///< The least at which its rightmost root is not real.
  /// The delay at which the search had to stop, if that was too early to rule a threshold out.
  double given_up_at = kNoValue;
};

/// `tau` if a lag uses it, or else the one parameter that is a lag.
std::optional<std::size_t> delay_parameter(const Model& model);

/// Follows an equilibrium as the parameter `delay` grows from 0. It moves if the delay also enters
/// the rates, as in a survival factor exp(-m tau).
DelayThresholds delay_thresholds(SteadyField& field, const State& equilibrium, std::size_t delay);

}  // namespace poplab
