#pragma once

#include "core/analyses/fit/problem.hpp"

namespace poplab {

struct LeastSquaresFit {
  ParameterValues parameters;
  Precision precision;
  FittedCurve curve;  ///< Its band bounds a new observation.
  double rss = 0;     ///< Of the logarithms, with relative errors.
  double aicc = kNoValue;
  Warnings warnings;
};

/// Needs no first guess. Errors and bands come from the model linearised at the estimates.
/// Refuses fewer data than unknowns, and a model that no trial could evaluate at all the data.
LeastSquaresFit fit_least_squares(FitProblem problem);

}  // namespace poplab
