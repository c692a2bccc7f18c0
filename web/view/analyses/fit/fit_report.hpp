#pragma once

#include "core/scenario/results/fit_result.hpp"
#include "web/view/results/reporter.hpp"

namespace poplab::view {

using FitReporter = ReporterOf<FitResult>;

void describe_fit(FitReporter& r);

}  // namespace poplab::view
