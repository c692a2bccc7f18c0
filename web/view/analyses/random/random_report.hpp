#pragma once

#include "core/scenario/results/random_result.hpp"
#include "web/view/results/reporter.hpp"

namespace poplab::view {

using RandomReporter = ReporterOf<RandomResult>;

void describe_random(RandomReporter& r);

}  // namespace poplab::view
