#pragma once

#include <string>
#include <vector>

#include "core/scenario/results/sweep_result.hpp"
#include "web/view/results/report.hpp"

namespace poplab::view {

/// Adds the ranking by AICc to the report of fits compared over models, whose names are `labels`.
void add_ranking(Report& report, const SweepResult& result, const std::vector<std::string>& labels,
                 const Language& language);

/// Warns where a scenario draws two or more of a fit's estimates as if they were independent.
void warn_of_correlation(Report& report, const Json& scenario, const Language& language);

}  // namespace poplab::view
