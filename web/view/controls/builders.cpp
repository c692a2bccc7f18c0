#include "web/view/controls/builders.hpp"

#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {

Control ControlBuilder::number(const std::string& path, const std::string& label,
                               double value) const {
  return {.path = path,
          .label = label.empty() ? "" : language(label),
          .text = field_text(value, language),
          .value = value};
}

Control ControlBuilder::option(const std::string& path, const std::string& label,
                               double fallback) const {
  Control control =
      number(path, label, has(scenario(), path) ? number_at(scenario(), path) : fallback);
  control.may_be_empty = true;
  control.placeholder =
      std::isnan(fallback) ? language("control.none") : field_text(fallback, language);
  return control;
}

Control ControlBuilder::automatic(const std::string& path, const std::string& label) const {
  Control control = option(path, label, kNoValue);
  control.placeholder = language("control.automatic");
  return control;
}

Control ControlBuilder::slider(const std::string& path, const std::string& label, double value,
                               Range range) const {
  Control control = number(path, label, value);
  control.slider = range;
  control.step = round_step(range.width() / 500);
  return control;
}

Control ControlBuilder::choice(const std::string& path, const std::string& label,
                               const std::string& group, const std::vector<std::string>& values,
                               const std::string& chosen) const {
  Control control{Control::Kind::choice, path, label.empty() ? "" : language(label), chosen};
  const std::string prefix = group + ".";
  for (const std::string& value : values) {
    control.choices.push_back(
        {value, group.empty() ? symbol_text(value) : language(prefix + value)});
  }
  return control;
}

Control ControlBuilder::button(const std::string& path, const std::string& label) const {
  return {Control::Kind::button, path, language(label)};
}

}  // namespace poplab::view
