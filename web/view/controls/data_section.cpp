#include "web/view/controls/sections.hpp"
#include "web/view/json_access.hpp"
#include "web/view/results/series_picture.hpp"

namespace poplab::view {

Section data_section(const ControlBuilder& build) {
  const bool has_data = has(build.scenario(), "data");
  Row row;
  row.controls.push_back(build.button("dialog.data", has_data ? "data.change" : "data.open"));
  if (has_data) row.controls.push_back(build.button("data.remove", "data.remove"));
  row.note = series_sentence(at(build.scenario(), "data"), build.language);
  return {build.language("section.data"), {std::move(row)}};
}

}  // namespace poplab::view
