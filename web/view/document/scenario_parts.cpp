#include "web/view/document/scenario_parts.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "core/model/built_ins.hpp"
#include "core/model/syntax/characters.hpp"
#include "core/scenario/read/setting.hpp"

namespace poplab::view {

bool is_built_in(const Json& scenario) {
  return find_named(kBuiltIns, text_at(scenario, "model")) != nullptr;
}

std::string shown_model_text(const Json& scenario) {
  std::string text = text_at(scenario, "model");
  const BuiltIn* built_in = find_named(kBuiltIns, text);
  return built_in != nullptr ? std::string(built_in->text) : text;
}

std::optional<Model> try_parse_model(const Json& scenario) {
  try {
    return parse_model(shown_model_text(scenario), valued_names(scenario));
  } catch (const Refusal&) {
    return std::nullopt;  // computing the scenario gives the message
  }
}

std::optional<Model> with_compared_parameters(const Json& scenario) {
  std::optional<Model> model = try_parse_model(scenario);
  if (!model || text_at(scenario, "sweep.over") != "model") return model;
  for (std::size_t i = 0; i < size_at(scenario, "sweep.values"); ++i) {
    const std::optional<Model> other = try_parse_model(
        {{"model", at(scenario, "sweep.values")[i]}, {"parameters", at(scenario, "parameters")}});
    for (const Parameter& parameter : other ? other->parameters : std::vector<Parameter>()) {
      if (!model->find_parameter(parameter.name))
        model->parameters.push_back({.name = parameter.name, .is_lag = parameter.is_lag});
    }
  }
  return model;
}

bool changes_over_time(const Model& model) {
  const auto changes = [&](const Helper& helper) { return model.graph[helper.value].uses_time; };
  return !model.variables.empty() ||
         std::any_of(model.helpers.begin(), model.helpers.end(), changes);
}

std::string parameter_key(const Json& scenario, const std::string& name) {
  if (has(scenario, "parameters." + name)) return name;
  for (const std::string& key : keys_at(scenario, "parameters")) {
    if (canonical_name(key) == name) return key;
  }
  return name;
}

std::string parameter_path(const Json& scenario, const std::string& name) {
  return "parameters." + parameter_key(scenario, name);
}

const Json& parameter_named(const Json& scenario, const std::string& name) {
  return at(scenario, parameter_path(scenario, name));
}

std::optional<ParameterPart> parameter_part(const std::string& path) {
  constexpr std::string_view prefix = "parameters.";
  if (!path.starts_with(prefix)) return std::nullopt;
  const std::size_t dot = std::min(path.find('.', prefix.size()), path.size());
  return ParameterPart{path.substr(prefix.size(), dot - prefix.size()),
                       path.substr(std::min(dot + 1, path.size()))};
}

double start_of(const Json& scenario) {
  if (has(scenario, "time.start")) return number_at(scenario, "time.start");
  const Range data = data_span(scenario);
  return data.is_empty() ? 0 : data.lower;
}

bool has_times(const Json& scenario) {
  return has(scenario, "time.end") || has(scenario, "time.at");
}

Range data_span(const Json& scenario) { return finite_range(numbers_at(scenario, "data.t")); }

std::string fit_method_of(const Json& scenario) {
  if (text_at(scenario, "analysis.type") != "fit") return "";
  return text_at(scenario, "analysis.method", "least-squares");
}

}  // namespace poplab::view
