#pragma once

#include "core/scenario/results/sweep_result.hpp"
#include "web/view/results/report.hpp"

namespace poplab::view {

/// A few values overlay their curves. Many numbers plot each key result against the parameter.
Report describe_sweep(const Json& scenario, const SweepResult& result, const Language& language);

}  // namespace poplab::view
