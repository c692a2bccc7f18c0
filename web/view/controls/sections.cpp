#include <algorithm>

#include "core/messages/spelling.hpp"
#include "core/model/built_ins.hpp"
#include "core/scenario/read/setting.hpp"
#include "web/view/analyses/analysis_views.hpp"
#include "web/view/controls/sections.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/json_access.hpp"
#include "web/view/mathematics/working.hpp"

namespace poplab::view {
namespace {

bool is_discrete(const Model* model) { return model != nullptr && model->is_discrete(); }

Section model_section(const ControlBuilder& build) {
  const Json& scenario = build.scenario();
  Control text{Control::Kind::text, "model", build.language("control.equations"),
               shown_model_text(scenario), "N' = r*N"};
  text.formula = model_formula(scenario, build.language);
  Control built_ins =
      build.choice("model", "", "model", names_of(kBuiltIns), text_at(scenario, "model"));
  return {build.language("section.model"), {{.controls = {std::move(text), std::move(built_ins)}}}};
}

Section question_section(const ControlBuilder& build, const Model* model) {
  constexpr std::size_t most_choices = 24;
  const std::string type = text_at(build.scenario(), "analysis.type", "solve");
  std::vector<std::string> types;
  types.reserve(kAnalysisViews.size());
  for (const AnalysisView* view : kAnalysisViews) types.emplace_back(view->name);
  std::vector<Control> controls = {build.choice("analysis.type", "", "analysis", types, type)};
  std::vector<std::string> names =
      model != nullptr ? model->quantity_names() : std::vector<std::string>();
  if (names.size() > 1) {
    names.resize(std::min(names.size(), most_choices));
    controls.push_back(build.choice("analysis.variable", "control.variable", "", names,
                                    text_at(build.scenario(), "analysis.variable", names[0])));
  }
  if (const AnalysisView* view = find_analysis_view(type))
    view->add_options(build, model, controls);
  return {build.language("section.question"), {{.controls = std::move(controls)}}};
}

Section time_section(const ControlBuilder& build, const Model* model) {
  const Json& scenario = build.scenario();
  const std::vector<double> listed = numbers_at(scenario, "time.at");
  const double end = listed.empty() ? number_at(scenario, "time.end")
                                    : *std::max_element(listed.begin(), listed.end());
  std::vector<Control> controls = {build.number("time.start", "control.start", start_of(scenario)),
                                   build.number("time.end", "control.end", end)};
  // A passage chooses its own times if it is given none.
  const bool may_choose = text_at(scenario, "analysis.type") == "passage" && listed.empty();
  if (may_choose) controls.back() = build.automatic("time.end", "control.end");
  const bool has_every_step = is_discrete(model) && !has(scenario, "time.points");
  if (listed.empty() && !(may_choose && std::isnan(end)) && !has_every_step)
    controls.push_back(build.option("time.points", "control.points", kDefaultPoints));
  return {build.language("section.time"), {{.controls = std::move(controls)}}};
}

}  // namespace

std::vector<Section> describe_controls(const ControlBuilder& build, const Model* model) {
  const bool uses_model = fit_method_of(build.scenario()) != "global";
  if (!uses_model) model = nullptr;
  std::vector<Section> sections;
  if (uses_model) sections.push_back(model_section(build));
  if (std::vector<Row> rows = parameter_rows(build, model); uses_model && !rows.empty()) {
    sections.push_back({build.language("section.parameters"), std::move(rows)});
  }
  sections.push_back(question_section(build, model));
  if (std::optional<Section> use = use_fit_section(build)) sections.push_back(std::move(*use));
  sections.push_back(data_section(build));
  if (uses_model) sections.push_back(compare_section(build, model));
  if (has(build.scenario(), "time") || model == nullptr || !model->variables.empty()) {
    sections.push_back(time_section(build, model));
  }
  return sections;
}

}  // namespace poplab::view
