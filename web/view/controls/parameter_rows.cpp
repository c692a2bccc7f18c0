#include <algorithm>

#include "core/messages/spelling.hpp"
#include "core/model/built_ins.hpp"
#include "core/model/syntax/characters.hpp"
#include "core/scenario/read/uncertain.hpp"
#include "web/view/controls/sections.hpp"
#include "web/view/document/comparison.hpp"
#include "web/view/document/parameter_forms.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {
namespace {

constexpr std::size_t kShapePoints = 161;

/// The share of a law, or the greatest grade, in each of a row of cells: a shape narrower than a
/// cell still shows.
std::vector<double> thumbnail(const Json& parameter, Range slider) {
  Uncertain value = 0.0;
  try {
    value = read_uncertain(Field(parameter));
  } catch (const Refusal&) {
    return {};  // computing the scenario gives the message
  }
  std::vector<double> heights(kShapePoints);
  const double cell = slider.width() / (kShapePoints - 1);
  for (std::size_t k = 0; k < kShapePoints; ++k) {
    const double x = slider.lower + cell * static_cast<double>(k);
    const Range around = {slider.clamp(x - cell / 2), slider.clamp(x + cell / 2)};
    if (const Law* law = std::get_if<Law>(&value)) {
      heights[k] =
          (law->tails(around.upper).below - law->tails(around.lower).below) / around.width();
    } else if (const FuzzyNumber* number = std::get_if<FuzzyNumber>(&value)) {
      heights[k] = number->grade(around.clamp(number->core.middle()));
    }
  }
  const double tallest = *std::max_element(heights.begin(), heights.end());
  if (!(tallest > 0)) return {};
  for (double& height : heights) height /= tallest;
  return heights;
}

std::string meaning_of(const Parameter& parameter, const Model* model,
                       const ControlBuilder& build) {
  const Language& language = build.language;
  if (model != nullptr && parameter.initial_of) {
    return language("parameter.initial",
                    {{"name", symbol_text(model->variables[*parameter.initial_of].name)}});
  }
  if (parameter.is_lag) return language("parameter.tau");
  // In typed text A and alpha could mean anything, while r, K and sigma rarely do.
  const bool built_in = is_built_in(build.scenario());
  const bool grows = model != nullptr && !model->variables.empty();
  const bool customary =
      grows && (parameter.name == "r" || parameter.name == "K" || parameter.name == "sigma");
  const std::string key = "parameter." + parameter.name;
  return (built_in || customary) && language.knows(key) ? language(key) : "";
}

/// Empty while the answers admit no law: computing the scenario then says why.
std::string arrived_at(const Json& value, const Language& language) {
  try {
    return language("knowledge." + std::string(read_least_committal(Field(value)).name));
  } catch (const Refusal&) {
    return "";
  }
}

/// "What do you know about this quantity?" Every answer may be left empty.
void add_knowledge_controls(const ControlBuilder& build, const std::string& path, const Json& value,
                            Row& row) {
  const std::string prefix = path + ".";
  row.controls[0].may_be_empty = true;
  row.controls[0].placeholder = build.language("control.unknown");
  row.controls.push_back(
      {Control::Kind::label, prefix + "question", build.language("knowledge.question")});
  for (const std::string key : {"support.0", "support.1", has(value, "cv") ? "cv" : "sd"}) {
    Control answer = build.number(prefix + key, "law." + key, number_at(value, key));
    answer.may_be_empty = true;
    answer.placeholder = row.controls[0].placeholder;
    row.controls.push_back(std::move(answer));
  }
  row.note = arrived_at(value, build.language);
}

void add_law_controls(const ControlBuilder& build, const std::string& path, const Json& value,
                      Range slider, Row& row) {
  const auto add_slider = [&](const std::string& key, Range range) {
    if (!has(value, key)) return;
    range.upper = std::max(range.upper, number_at(value, key));
    row.controls.push_back(
        build.slider(path + "." + key, "law." + key, number_at(value, key), range));
  };
  row.controls[0].label = build.language("law.mean");
  const std::string law = text_at(value, "distribution");
  const Control laws = build.choice(
      path + ".distribution", "", "distribution",
      {"uniform", "normal", "gamma", "exponential", "weibull", "lognormal", "maximum-entropy"},
      law);
  if (law == "maximum-entropy") {
    row.controls.push_back(laws);
    return add_knowledge_controls(build, path, value, row);
  }
  add_slider("cv", {0, 2});
  add_slider("sd", {0, slider.width() / 2});
  add_slider("min", slider);
  add_slider("max", slider);
  row.controls.push_back(laws);
  for (const std::string end : {"truncate.0", "truncate.1"}) {
    Control bound = build.number(std::string(path).append(".").append(end), "law." + end,
                                 number_at(value, end));
    bound.may_be_empty = true;
    bound.placeholder = build.language("control.none");
    row.controls.push_back(std::move(bound));
  }
}

Row parameter_row(const Parameter& parameter, const Model* model, const ControlBuilder& build) {
  const std::string path = "parameters." + parameter.name;
  const Json& value = parameter_named(build.scenario(), parameter.name);
  const Range slider = build.document.slider_range(parameter.name);
  const std::string kind = kind_of(value);
  const BuiltInParameter* usual = find_named(kBuiltInParameters, parameter.name);
  const bool implied_zero = !has(value, "") && usual != nullptr && usual->defaults_to_zero &&
                            is_built_in(build.scenario());
  Row row{symbol_text(parameter.name), meaning_of(parameter, model, build),
          build.choice(path + ".kind", "", "kind", {"crisp", "random", "fuzzy"}, kind)};
  row.controls.push_back(build.slider(path, "", implied_zero ? 0 : centre_of(value), slider));
  if (parameter.is_optional && kind == "crisp") {
    row.controls[0].may_be_empty = true;
    row.controls[0].placeholder = build.language("control.from-history");
  }
  if (comparison_of(build.scenario()) == "values:" + parameter.name) {
    row.kind_switch.reset();
    row.controls.clear();
    row.note = build.language("compare.elsewhere");
    return row;
  }
  if (kind != "crisp") row.shape = thumbnail(value, slider);
  if (kind == "random") add_law_controls(build, path, value, slider, row);
  if (kind == "fuzzy") add_fuzzy_controls(build, path, value, slider, row);
  return row;
}

}  // namespace

std::vector<Row> parameter_rows(const ControlBuilder& build, const Model* model) {
  constexpr std::size_t most_rows = 500;
  std::vector<Parameter> parameters;
  if (model != nullptr) {
    parameters = model->parameters;
  } else {
    for (const std::string& key : keys_at(build.scenario(), "parameters"))
      parameters.push_back({canonical_name(key)});
  }
  const bool is_fit = !fit_method_of(build.scenario()).empty();
  std::vector<Row> rows;
  for (const Parameter& parameter : parameters) {
    if (rows.size() == most_rows) break;
    if (parameter.is_derived) continue;
    std::optional<Row> row = parameter_row(parameter, model, build);
    if (is_fit) row = as_fit_row(std::move(*row), parameter, model, build);
    if (row) rows.push_back(std::move(*row));
  }
  return rows;
}

}  // namespace poplab::view
