// A fit as the page edits it. An estimated parameter keeps its value and is listed in
// `analysis.free`, so that another analysis finds the scenario as it left it.
#pragma once

#include <string>

#include "core/model/model.hpp"
#include "core/scenario/json/json.hpp"

namespace poplab::view {

bool is_estimated(const Json& scenario, const Parameter& parameter);

/// Gives a scenario that has just become a fit its unknowns, and times that span its data.
void begin_fit(Json& scenario);
void choose_fit_method(Json& scenario, const std::string& method);
void set_estimated(Json& scenario, const std::string& name, bool estimated);
/// After any edit: a parameter that is new is estimated, and one that has gone is not listed.
void keep_fit_in_step(Json& scenario, const Json& before);

}  // namespace poplab::view
