#pragma once

#include "core/scenario/results/solve_result.hpp"
#include "web/view/results/reporter.hpp"

namespace poplab::view {

using SolveReporter = ReporterOf<SolveResult>;

void describe_solve(SolveReporter& r);

}  // namespace poplab::view
