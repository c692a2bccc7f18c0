#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/analyses/noise/exact/diffusion.hpp"

namespace poplab {

/// The law that a diffusion settles into. Its mean and variance may be infinite.
struct StationaryLaw {
  double mean = kNoValue;
  double variance = kNoValue;
  double mode = kNoValue;
  double median = kNoValue;
  Range interval = {};
  std::vector<double> pdf = {};  ///< At the points asked for.
  /// The density over the bulk of the law, for drawing.
  std::vector<double> curve_x = {};
  std::vector<double> curve_pdf = {};
};

/// Nothing if there is none. `level` is the probability of the interval.
std::optional<StationaryLaw> stationary_law(Diffusion& diffusion, double level,
                                            std::span<const double> points);

}  // namespace poplab
