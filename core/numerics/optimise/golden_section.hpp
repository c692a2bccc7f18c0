#pragma once

#include <utility>

#include "core/numerics/range.hpp"

namespace poplab {

inline constexpr double kGoldenShare = 0.38196601125010515;

/// The place of a minimum, from a point of the bracket that is no higher than its
/// ends. It needs no smoothness, and stops after `steps` or at a bracket of this `width`.
template <typename Function>
double golden_section(const Function& function, Range bracket, double inner, int steps,
                      double width = 0) {
  double least = function(inner);
  for (int step = 0; step < steps && bracket.width() > width; ++step) {
    const bool room_above = bracket.upper - inner > inner - bracket.lower;
    const double probe =
        inner + kGoldenShare * ((room_above ? bracket.upper : bracket.lower) - inner);
    const double value = function(probe);
    if (value < least) {
      (room_above ? bracket.lower : bracket.upper) = std::exchange(inner, probe);
      least = value;
    } else {
      (room_above ? bracket.upper : bracket.lower) = probe;
    }
  }
  return inner;
}

}  // namespace poplab
