// What each analysis adds to the working, after the model and its solution.
#pragma once

#include "web/view/mathematics/worksheet.hpp"

namespace poplab::view {

void work_stability(Worksheet& sheet, const Json& result);
void work_random(Worksheet& sheet, const Json& result);
void work_fuzzy(Worksheet& sheet, const Json& result);
void work_noise(Worksheet& sheet, const Json& result);
void work_passage(Worksheet& sheet, const Json& result);
void work_fit(Worksheet& sheet, const Json& result);

}  // namespace poplab::view
