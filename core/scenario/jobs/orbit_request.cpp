#include "core/scenario/jobs/orbit_request.hpp"

#include <nlohmann/json.hpp>

#include "core/analyses/stability/orbit_diagram.hpp"
#include "core/model/syntax/characters.hpp"
#include "core/scenario/jobs/sweep.hpp"
#include "core/scenario/read/setting.hpp"

namespace poplab {
namespace {

OrbitDiagram diagram_for(const OrbitRequest& request) {
  const SweepPlan plan(*request.scenario);
  // An end of a sweep may be refused, as a capacity of 0 is.
  const Json middle = plan.scenario_for(plan.values().size() / 2);
  Setting setting = read_setting(Field(middle), TimeIs::optional);
  setting.problem.model = setting.whole_model;
  const auto parameter = setting.whole_model->find_parameter(canonical_name(plan.over()));
  if (!parameter || !setting.whole_model->is_discrete()) return {};
  return orbit_diagram_of(setting.problem, {*parameter, read_fields<Numbers>(plan.values()),
                                            static_cast<std::size_t>(request.steps), request.window,
                                            request.is_logarithmic});
}

}  // namespace

Packet answer_orbit_request(std::string_view request) {
  const Json json = parse_result(request);
  Packet packet;
  try {
    append(packet, diagram_for(read_fields<OrbitRequest>(json)));
  } catch (const Refusal&) {
    // The sweep itself says why its values are refused.
  }
  return packet;
}

}  // namespace poplab
