#pragma once

#include <optional>
#include <vector>

#include "core/analyses/fit/problem.hpp"

namespace poplab {

/// The growth of the logarithm in a unit of time (Dennis, Munholland and Scott, 1991).
struct LogGrowth {
  double mean = 0;
  double variance = 0;  ///< Unbiased.
  Range mean_interval;
  Range variance_interval;
};

/// What the fitted model expects of each count but the first, given the count before.
struct OneStepAhead {
  std::vector<double> median;
  std::vector<Range> band;
  std::vector<double> scores;  ///< How far off each count is, in standard deviations.
};

struct DiffusionFit {
  ParameterValues parameters;
  Precision precision;
  double log_likelihood = 0;
  double aicc = kNoValue;
  std::optional<LogGrowth> log_growth;  ///< For an equation of Malthus's form.
  OneStepAhead one_step;
  Warnings warnings;
};

/// Maximum likelihood for one variable with noise, whose counts are taken as exact. The initial
/// value is the first count, and must not be among the unknowns.
DiffusionFit fit_diffusion(FitProblem problem);

}  // namespace poplab
