#pragma once

#include "core/scenario/results/stability_result.hpp"
#include "web/view/results/reporter.hpp"

namespace poplab::view {

using StabilityReporter = ReporterOf<StabilityResult>;

void describe_stability(StabilityReporter& r);

}  // namespace poplab::view
