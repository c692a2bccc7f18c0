#pragma once

#include "core/analyses/fit/problem.hpp"
#include "core/numerics/linear_algebra.hpp"

namespace poplab {

/// A model's values at the data's times and then at the forecast's, with their derivatives by each
/// unknown. With relative errors the derivatives are those of the logarithm.
struct Sensitivities {
  Vector values;
  Matrix derivatives;
  ParameterValues parameters;  ///< With the initial values that a history supplies.
  Warnings warnings;           ///< Of a solution that ends before the forecast does.
};

/// A formula is differentiated exactly. An equation is differenced, which also follows the lags and
/// the switches that an unknown moves.
Sensitivities sensitivities_at(const FitProblem& problem, const ParameterValues& point);

}  // namespace poplab
