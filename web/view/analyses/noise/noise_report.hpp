#pragma once

#include "core/scenario/results/noise_result.hpp"
#include "web/view/results/reporter.hpp"

namespace poplab::view {

using NoiseReporter = ReporterOf<NoiseResult>;

void describe_noise(NoiseReporter& r);

}  // namespace poplab::view
