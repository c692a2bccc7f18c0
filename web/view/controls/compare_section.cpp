#include "core/messages/spelling.hpp"
#include "core/model/built_ins.hpp"
#include "web/view/controls/sections.hpp"
#include "web/view/document/comparison.hpp"
#include "web/view/document/parameter_forms.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {
namespace {

constexpr std::size_t kMostChoices = 24;

Control what_to_compare(const ControlBuilder& build, const Model* model) {
  const Json& scenario = build.scenario();
  Control control =
      build.choice("sweep.over", "", "compare", {"off", "model"}, comparison_of(scenario));
  // Built-ins can be set beside a typed model only if it shares their variable.
  if (model == nullptr || !model->find_parameter("N0")) control.choices.pop_back();
  const std::string type = text_at(scenario, "analysis.type");
  const bool reads_noise =
      (type == "noise" || type == "passage") && model != nullptr && !model->noises.empty();
  if (reads_noise || control.text == "calculus")
    control.choices.push_back({"calculus", build.language("compare.calculus")});
  if (((type.empty() || type == "solve") && model != nullptr && !model->variables.empty()) ||
      control.text == "method")
    control.choices.push_back({"method", build.language("compare.method")});
  for (const Parameter& parameter :
       model != nullptr ? model->parameters : std::vector<Parameter>()) {
    if (control.choices.size() >= kMostChoices) break;
    const std::string symbol = symbol_text(parameter.name);
    const Json& value = parameter_named(scenario, parameter.name);
    control.choices.push_back({"values:" + parameter.name, symbol});
    if ((kind_of(value) == "random" && centre_of(value) > 0) ||
        control.text == "laws:" + parameter.name) {
      control.choices.push_back(
          {"laws:" + parameter.name, build.language("compare.laws", {{"name", symbol}})});
    }
  }
  return control;
}

void add_range_controls(const ControlBuilder& build, std::vector<Control>& controls) {
  const Json& scenario = build.scenario();
  const std::vector<double> listed = numbers_at(scenario, "sweep.values");
  if (!listed.empty() && std::isnan(listed[0])) return;
  const auto add = [&](const std::string& key, double from_list) {
    controls.push_back(
        build.number("sweep." + key, "compare." + key,
                     listed.empty() ? number_at(scenario, "sweep." + key) : from_list));
  };
  add("from", listed.empty() ? 0 : listed.front());
  add("to", listed.empty() ? 0 : listed.back());
  add("points", static_cast<double>(listed.size()));
  controls.push_back(build.choice("sweep.scale", "", "scale", {"linear", "log"},
                                  text_at(scenario, "sweep.scale", "linear")));
}

}  // namespace

Section compare_section(const ControlBuilder& build, const Model* model) {
  Row row{.controls = {what_to_compare(build, model)}};
  const std::string comparison = row.controls[0].text;
  if (comparison == "model") {
    Control models =
        build.choice("sweep.values", "compare.models", "model", names_of(kBuiltIns), "");
    const std::vector<std::string> compared = texts_at(build.scenario(), "sweep.values");
    for (Choice& choice : models.choices) choice.is_ticked = is_listed(choice.value, compared);
    row.controls.push_back(std::move(models));
  } else if (comparison.starts_with("values:")) {
    add_range_controls(build, row.controls);
    row.note = build.language("compare.note");
  }
  return {build.language("section.compare"), {std::move(row)}};
}

}  // namespace poplab::view
