#pragma once

#include "core/scenario/results/passage_result.hpp"
#include "web/view/results/reporter.hpp"

namespace poplab::view {

using PassageReporter = ReporterOf<PassageResult>;

void describe_passage(PassageReporter& r);

}  // namespace poplab::view
