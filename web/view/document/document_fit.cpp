// The edits of a Document that draw on the latest fit.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "web/view/analyses/fit/fit_edits.hpp"
#include "web/view/document/document.hpp"
#include "web/view/document/parameter_forms.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/json_access.hpp"

namespace poplab::view {
namespace {

/// For a parameter that is fixed because the fit was refused: a size should be that of the data.
double value_without_fit(const Json& scenario, const Parameter& parameter) {
  const std::vector<double> values = numbers_at(scenario, "data.values");
  if (values.empty()) return 1;
  if (parameter.initial_of) return values[0];
  return parameter.name == "K" ? *std::max_element(values.begin(), values.end()) : 1;
}

}  // namespace

bool Document::choose_in_fit(Json& scenario, const std::string& path, const std::string& choice) {
  constexpr std::string_view use = "fit.use.";
  if (fit_method_of(scenario).empty()) return false;
  if (path.starts_with(use)) {
    use_fit(scenario, path.substr(use.size()));
  } else if (path == "analysis.method") {
    const std::string model = text_at(scenario, "model");
    if (choice == "per-capita" && (model == "malthus" || model == "allee")) {
      model_editor_.choose_built_in(scenario, "logistic");
    }
    choose_fit_method(scenario, choice);
  } else if (const auto place = parameter_part(path); place && place->part == "role") {
    choose_role(scenario, place->name, choice == "estimated");
  } else {
    return false;
  }
  return true;
}

void Document::choose_role(Json& scenario, const std::string& name, bool estimated) {
  const Model model = with_compared_parameters(scenario).value_or(Model{});
  const std::optional<std::size_t> index = model.find_parameter(name);
  if (!index || is_estimated(scenario, model.parameters[*index]) == estimated) return;
  set_estimated(scenario, name, estimated);
  if (estimated) return;
  // Fixed where the fit left it, the curve does not jump.
  const std::string path = parameter_path(scenario, name);
  const double estimate = estimates_.value_of(name);
  if (!std::isnan(estimate)) make(scenario, path) = to_json(estimate);
  if (!has(scenario, path))
    make(scenario, path) = to_json(value_without_fit(scenario, model.parameters[*index]));
}

void Document::adopt_estimates(Json& scenario) {
  if (!estimates_ || fit_method_of(scenario).empty() || fit_method_of(scenario) == "global") return;
  const Json fitted = at(estimates_.scenario_for("crisp"), "model");
  if (text_at(scenario, "sweep.over") == "model") {
    erase(scenario, "sweep");
    make(scenario, "model") = fitted;
  }
  if (at(scenario, "model") != fitted) return;
  for (const std::string& name : estimates_.names()) {
    if (std::isnan(estimates_.value_of(name)) || parameter_named(scenario, name).is_null())
      continue;
    move_centre(make(scenario, parameter_path(scenario, name)), estimates_.value_of(name));
  }
}

void Document::leave_fit(Json& scenario) {
  if (!has(scenario, "model")) {
    const bool is_global = estimates_.result().method == "global";
    const Json fitted = is_global ? estimates_.scenario_for("crisp") : Json();
    make(scenario, "model") = text_at(fitted, "model", "logistic");
    if (is_global) make(scenario, "parameters") = at(fitted, "parameters");
  }
  for (const Parameter& parameter :
       with_compared_parameters(scenario).value_or(Model{}).parameters) {
    const std::string path = parameter_path(scenario, parameter.name);
    if (has(scenario, path) || !is_estimated(scenario, parameter)) continue;
    if (fit_method_of(scenario) != "global") set_estimated(scenario, parameter.name, true);
    const double estimate = estimates_.value_of(parameter.name);
    if (!std::isnan(estimate)) make(scenario, path) = to_json(estimate);
  }
  model_editor_.refresh(scenario);
  if (has_times(scenario)) return;
  const Range data = data_span(scenario);
  make(scenario, "time.end") = to_json(data.is_empty() ? 1 : data.upper);
}

void Document::use_fit(Json& scenario, const std::string& use) {
  const std::vector<std::string> uses = estimates_.uses();
  if (!is_listed(use, uses)) return;
  scenario = estimates_.scenario_for(use);
  // What the fit has just given a value must be estimated again on the way back to it.
  for (const std::string& name : estimates_.names()) set_estimated(scenario, name, true);
  const std::string type = estimates_.analysis_for(use);
  set_aside_.erase(type);
  choose_analysis(scenario, type);
  if (use == "risk") {
    erase(scenario, "analysis.upper");
    make(scenario, "analysis.lower") = to_json(estimates_.extinction_threshold());
  }
  slider_ranges_.clear();
}

}  // namespace poplab::view
