#include "web/view/analyses/noise/thresholds.hpp"

#include <nlohmann/json.hpp>

#include "core/analyses/noise/problem.hpp"
#include "core/model/syntax/characters.hpp"
#include "core/scenario/read/setting.hpp"
#include "web/view/document/parameter_forms.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {

double initial_centre(const Json& scenario, const Model& model) {
  const std::string name = canonical_name(text_at(scenario, "analysis.variable"));
  for (const Variable& variable : model.variables) {
    if (!name.empty() && variable.name != name) continue;
    return centre_of(parameter_named(scenario, model.parameters[variable.initial_parameter].name));
  }
  return kNoValue;
}

void suggest_threshold(Json& scenario) {
  constexpr int replicates = 2000;
  if (has(scenario, "analysis.lower") || has(scenario, "analysis.upper")) return;
  double start = 0;
  try {
    start = starting_value(read_setting(Field(scenario), TimeIs::optional).problem);
  } catch (const Refusal&) {
    // The run itself will say what is wrong.
  }
  if (!std::isfinite(start)) start = 0;
  const double lower = start > 0 ? round_step(start / 5) : -round_step(start == 0 ? 1 : -2 * start);
  make(scenario, "analysis.lower") = to_json(lower);
  make(scenario, "analysis.replicates") = replicates;
}

void leave_passage(Json& scenario) {
  constexpr double span = 50;
  if (has_times(scenario)) return;
  make(scenario, "time.end") = to_json(start_of(scenario) + span);
}

}  // namespace poplab::view
