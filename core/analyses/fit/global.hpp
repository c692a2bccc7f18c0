#pragma once

#include <optional>
#include <vector>

#include "core/analyses/fit/global_region.hpp"
#include "core/analyses/fit/problem.hpp"

namespace poplab {

struct GlobalProblem {
  Data data;
  std::vector<double> times;
  std::optional<double> ceiling_limit = {};
  std::optional<double> budget = {};  ///< In per cent.
};

struct GlobalFit {
  GlobalCurve best;
  double budget = 0;
  FittedCurve curve;  ///< Its band is the envelope of all curves within the budget.
  std::vector<RegionStrip> region;
  Warnings warnings;
};

/// Paraiba's (1983) forecast, which assumes only that the population runs between two equilibria.
GlobalFit fit_global(const GlobalProblem& problem);

}  // namespace poplab
