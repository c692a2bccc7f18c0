#pragma once

#include "core/model/model.hpp"
#include "core/scenario/json/json.hpp"

namespace poplab::view {

/// The centre of the reported variable's initial value; NaN for a helper, or if it has none.
double initial_centre(const Json& scenario, const Model& model);

/// Gives a passage analysis that has no threshold one below the start, and some paths to show.
void suggest_threshold(Json& scenario);

/// Gives the scenario an end, which a passage may do without and most analyses may not.
void leave_passage(Json& scenario);

}  // namespace poplab::view
