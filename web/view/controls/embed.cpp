#include "web/view/controls/embed.hpp"

#include <algorithm>

#include "core/model/syntax/characters.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/json_access.hpp"

namespace poplab::view {

bool may_change(const Json& scenario, Embed embed, const std::string& path) {
  if (embed == Embed::none) return true;
  const std::optional<ParameterPart> place = parameter_part(path);
  if (embed == Embed::figure || !place) return false;
  if (!has(scenario, "view.sliders")) return true;
  const std::string name = canonical_name(place->name);
  const std::vector<std::string> listed = keys_at(scenario, "view.sliders");
  return std::any_of(listed.begin(), listed.end(),
                     [&](const std::string& key) { return canonical_name(key) == name; });
}

std::vector<Section> embedded_controls(const ControlBuilder& build, Embed embed,
                                       std::vector<Section> all) {
  Section sliders;
  for (Section& section : all) {
    for (Row& row : section.rows) {
      std::erase_if(row.controls, [&](const Control& control) {
        return !control.slider || !may_change(build.scenario(), embed, control.path);
      });
      row.kind_switch.reset();
      row.note.clear();
      if (!row.controls.empty()) sliders.rows.push_back(std::move(row));
    }
  }
  if (sliders.rows.empty()) return {};
  sliders.rows.push_back({.controls = {build.button("restart", "action.restart")}});
  return {std::move(sliders)};
}

}  // namespace poplab::view
