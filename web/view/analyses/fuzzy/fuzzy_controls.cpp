#include "web/view/controls/sections.hpp"

#include "web/view/json_access.hpp"

namespace poplab::view {
namespace {

/// `group` begins the keys of the labels.
void add_shape_controls(const ControlBuilder& build, const std::string& path, const Json& shape,
                        const std::string& group, Range slider, Row& row) {
  if (has(shape, "center")) {
    const double width = number_at(shape, "width");
    row.controls.push_back(build.slider(path + ".width", group + "width", width,
                                        {0, std::max(slider.width() / 6, width)}));
    Control& radius = row.controls.emplace_back(
        build.number(path + ".radius", group + "radius", number_at(shape, "radius")));
    radius.may_be_empty = true;
    radius.placeholder = build.language("fuzzy.three-widths");
  }
  const std::vector<double> points = numbers_at(shape, "points");
  for (std::size_t i = 0; i < points.size() && points.size() <= 4; ++i) {
    const bool in_core = i > 0 && i + 1 < points.size();
    if (in_core && points.size() == 3) continue;
    const char* label =
        in_core ? (i == 1 ? "core-from" : "core-to") : (i == 0 ? "lowest" : "highest");
    row.controls.push_back(
        build.slider(path + ".points." + std::to_string(i), group + label, points[i], slider));
  }
}

}  // namespace

void add_fuzzy_controls(const ControlBuilder& build, const std::string& path, const Json& value,
                        Range slider, Row& row) {
  row.controls[0].label = build.language("fuzzy.peak");
  add_shape_controls(build, path, value, "fuzzy.", slider, row);
  add_shape_controls(build, path + ".outer", at(value, "outer"), "fuzzy.", slider, row);
  add_shape_controls(build, path + ".inner", at(value, "inner"), "fuzzy.inner-", slider, row);
  row.controls.push_back(build.choice(path + ".fuzzy", "", "shape",
                                      {"triangular", "trapezoidal", "gaussian", "type-2"},
                                      text_at(value, "fuzzy")));
}

}  // namespace poplab::view
