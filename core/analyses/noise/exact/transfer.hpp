#pragma once

#include <optional>

#include "core/analyses/noise/exact/panel.hpp"
#include "core/numerics/complex.hpp"

namespace poplab {

/// A solution of D u'' + b u' = lambda u at one place: u = factor exp(exponent), and u'/u.
struct Wave {
  Complex slope;
  Complex factor = 1;
  Complex exponent = 0;
};

/// The local exponential rate of the solution that grows fastest.
Complex growing_rate(double k, Complex lambda_over_d);

/// Carries the wave across the panel, unless that must be halved first. Returns whether it did.
bool carry(Panel& panel, Complex lambda, Wave& wave);

}  // namespace poplab
