#pragma once

#include <span>
#include <vector>

#include "core/analyses/random/input_response.hpp"

namespace poplab {

/// NaN where the integral fails, diverges or cannot be resolved.
struct ExactMoments {
  double mean = kNoValue;
  double variance = kNoValue;
  std::vector<double> raw;   ///< For each order.
  bool is_monotone = false;  ///< In the input, so that quantiles carry over.
};

/// The moments at each time, by adaptive quadrature over the input's normal score. One batch of
/// solutions serves all times, and it follows each tail for as long as that still contributes.
/// No panel spans one of the ascending scores `splits`.
std::vector<ExactMoments> exact_moments(InputResponse& response, std::span<const double> times,
                                        std::span<const double> orders,
                                        std::span<const double> splits);

}  // namespace poplab
