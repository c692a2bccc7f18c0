#pragma once

#include <array>
#include <optional>

#include "core/analyses/noise/exact/stationary.hpp"

namespace poplab {

/// An end of the interval that a diffusion lives in, by Feller's tests.
struct Boundary {
  double value = 0;
  bool attracting = false;
  bool attainable = false;  ///< In a finite time.
  bool reflecting = false;  ///< Attainable, but the drift there sends the variable back.
};

/// Per unit of the variable, with the scale density 1 at the start.
struct ScaleAndSpeed {
  std::vector<double> x;
  std::vector<double> scale;
  std::vector<double> speed;
};

struct LongRun {
  std::array<Boundary, 2> boundaries;
  /// That it tends to or reaches its lower end.
  double extinction_probability = 0;
  std::optional<StationaryLaw> stationary = {};
  ScaleAndSpeed densities = {};
};

/// What a diffusion does in the end. Densities are given at `points`, and the scale and speed
/// densities around the start if there are none. Nothing if the method cannot reach its accuracy.
std::optional<LongRun> long_run(const SdeProblem& problem, double level,
                                std::span<const double> points);

}  // namespace poplab
