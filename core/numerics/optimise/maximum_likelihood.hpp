#pragma once

#include <functional>

#include "core/numerics/linear_algebra.hpp"
#include "core/numerics/optimise/coordinates.hpp"

namespace poplab {

/// Minus a log-likelihood; infinite where there is none.
using NegativeLogLikelihood = std::function<double(const ParameterValues&)>;

struct LikelihoodPeak {
  Minimum minimum;
  /// From the inverse of the Hessian; NaN for an unknown along which it is flat or bends back.
  Vector standard_errors;
};

/// The maximum of the likelihood uphill from `start`, by a damped Newton's method. Its differences
/// span `share` of a standard error, which must lift them clear of the likelihood's own noise.
LikelihoodPeak maximise_likelihood(const NegativeLogLikelihood& negative_log,
                                   const std::vector<Unknown>& unknowns, ParameterValues start,
                                   double share, int steps);

}  // namespace poplab
