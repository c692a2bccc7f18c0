#pragma once

#include <vector>

#include "core/scenario/results/sweep_result.hpp"
#include "web/view/results/reporter.hpp"

namespace poplab::view {

/// A sweep of `stability` over many numbers: the branches of equilibria with the range of any
/// cycle, and the rightmost root along each. `first` reports on any one of its scenarios.
void describe_bifurcation(Reporter& first, const SweepResult& sweep,
                          const std::vector<double>& values, const Axis& across);

}  // namespace poplab::view
