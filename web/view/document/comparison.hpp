// The scenario's `sweep`, as the page's Compare section edits it.
#pragma once

#include <string>

#include "core/numerics/range.hpp"
#include "core/scenario/json/json.hpp"

namespace poplab::view {

/// "off", "model", "calculus", "laws:N0" or "values:r".
std::string comparison_of(const Json& scenario);
/// Starts one of those. `slider` is the range of the parameter that it names, if any.
void choose_comparison(Json& scenario, const std::string& choice, Range slider);
/// Adds a built-in to the models that are compared, or takes it out.
void toggle_compared_model(Json& scenario, const std::string& name);
/// Turns a list of numbers into `from`, `to` and `points`, so that those can be edited.
void spell_out_range(Json& scenario);
/// After any edit: compared laws follow their parameter's mean and spread, and a comparison whose
/// parameter has gone ends.
void keep_comparison_in_step(Json& scenario, const Json& before);

}  // namespace poplab::view
