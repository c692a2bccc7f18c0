#pragma once

#include <optional>

#include "core/analyses/random/problem.hpp"

namespace poplab {

/// Whether exactly one input varies, which is when there is an exact law.
bool has_exact_law(const RandomProblem& problem);

/// The law without sampling, for any model with one random input. Moments come by quadrature.
/// Quantiles and densities carry over from the input at the times when the solution is monotone in
/// it, as it always is in the start of a one-variable equation; at other times they are NaN.
RandomAnswer exact_law(const RandomProblem& problem);

}  // namespace poplab
