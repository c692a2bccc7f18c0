#pragma once

#include "core/scenario/results/fuzzy_result.hpp"
#include "web/view/results/reporter.hpp"

namespace poplab::view {

using FuzzyReporter = ReporterOf<FuzzyResult>;

void describe_fuzzy(FuzzyReporter& r);

}  // namespace poplab::view
