#include "web/view/analyses/fit/fit_edits.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "core/model/syntax/characters.hpp"
#include "web/view/document/comparison.hpp"
#include "web/view/document/parameter_forms.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {
namespace {

std::vector<std::string> free_names(const Json& scenario) {
  std::vector<std::string> names = texts_at(scenario, "analysis.free");
  for (std::string& name : names) name = canonical_name(name);
  return names;
}

void set_free_names(Json& scenario, const std::vector<std::string>& names) {
  if (names.empty()) return erase(scenario, "analysis.free");
  make(scenario, "analysis.free") = names;
}

std::vector<Parameter> parameters_of(const Json& scenario) {
  const std::optional<Model> model = with_compared_parameters(scenario);
  return model ? model->parameters : std::vector<Parameter>();
}

/// All but a delay or a noise that is switched off, and an initial value that the history gives.
bool is_usually_estimated(const Json& scenario, const Parameter& parameter) {
  const Json& value = parameter_named(scenario, parameter.name);
  if (parameter.name == "sigma" && fit_method_of(scenario) == "diffusion") return true;
  if (parameter.name != "sigma" && !parameter.is_lag) return !parameter.is_optional;
  if (value.is_null()) return !is_built_in(scenario);
  return centre_of(value) != 0 && (parameter.is_lag || !is_built_in(scenario));
}

void estimate_the_usual(Json& scenario) {
  for (const Parameter& parameter : parameters_of(scenario)) {
    if (is_usually_estimated(scenario, parameter)) set_estimated(scenario, parameter.name, true);
  }
}

void span_the_data(Json& scenario) {
  const Range times = data_span(scenario);
  if (!(times.width() > 0)) return;
  const auto is_beyond = [&](const char* path, double from, double spans) {
    return Range{0, 1}.contains((number_at(scenario, path) - from) / (spans * times.width()));
  };
  if (!is_beyond("time.start", times.lower, -1)) erase(scenario, "time.start");
  if (is_beyond("time.end", times.upper + times.width() / 50, 20)) return;
  const double lead = round_step(times.width() / 5);
  erase(scenario, "time.at");
  make(scenario, "time.end") = to_json(snap(times.upper + lead, round_step(lead / 10)));
}

void drop_what_global_lacks(Json& scenario) {
  for (const char* path : {"analysis.free", "analysis.variable", "sweep"}) erase(scenario, path);
}

void switch_off_delays(Json& scenario) {
  for (const Parameter& parameter : parameters_of(scenario)) {
    if (!parameter.is_lag) continue;
    set_estimated(scenario, parameter.name, false);
    if (is_built_in(scenario) && parameter_named(scenario, parameter.name).is_null()) continue;
    make(scenario, parameter_path(scenario, parameter.name)) = 0;
  }
}

}  // namespace

bool is_estimated(const Json& scenario, const Parameter& parameter) {
  const std::vector<std::string> names = free_names(scenario);
  if (is_listed(parameter.name, names)) return true;
  return parameter_named(scenario, parameter.name).is_null() &&
         is_usually_estimated(scenario, parameter);
}

void set_estimated(Json& scenario, const std::string& name, bool estimated) {
  std::vector<std::string> names = free_names(scenario);
  if (estimated == is_listed(name, names)) return;
  std::erase(names, name);
  if (estimated) names.push_back(name);
  set_free_names(scenario, names);
}

void begin_fit(Json& scenario) {
  span_the_data(scenario);
  // A sweep of a parameter would hold it fixed, which is not what a first fit should do.
  if (comparison_of(scenario).find(':') != std::string::npos) erase(scenario, "sweep");
  if (fit_method_of(scenario) == "global") return drop_what_global_lacks(scenario);
  if (has(scenario, "analysis.free")) return;
  make(scenario, "analysis.method") = fit_method_of(scenario);
  estimate_the_usual(scenario);
}

void choose_fit_method(Json& scenario, const std::string& method) {
  const std::string earlier = fit_method_of(scenario);
  if (method == earlier) return;
  for (const char* key : {"errors", "alphas", "ceiling_limit", "budget"}) {
    erase(scenario, std::string("analysis.") + key);
  }
  make(scenario, "analysis.method") = method;
  if (method == "global") return drop_what_global_lacks(scenario);
  if (!has(scenario, "model")) make(scenario, "model") = "logistic";
  if (method != "least-squares") switch_off_delays(scenario);
  if (earlier == "diffusion") set_estimated(scenario, "sigma", false);
  if (earlier == "global" || method != "least-squares") estimate_the_usual(scenario);
}

void keep_fit_in_step(Json& scenario, const Json& before) {
  const std::string method = fit_method_of(scenario);
  if (method.empty() || method == "global" || !try_parse_model(scenario)) return;
  const std::vector<Parameter> parameters = parameters_of(scenario);
  const std::vector<std::string> known = names_of(parameters);
  std::vector<std::string> names = free_names(scenario);
  const auto is_unwanted = [&](const std::string& name) {
    return !is_listed(name, known) || comparison_of(scenario) == "values:" + name;
  };
  if (std::erase_if(names, is_unwanted) > 0) set_free_names(scenario, names);
  if (at(scenario, "model") == at(before, "model") &&
      at(scenario, "sweep") == at(before, "sweep")) {
    return;
  }
  for (const Parameter& parameter : parameters) {
    const bool is_new = parameter_named(before, parameter.name).is_null() ||
                        comparison_of(before) == "values:" + parameter.name;
    if (is_new && !is_unwanted(parameter.name) && is_usually_estimated(scenario, parameter)) {
      set_estimated(scenario, parameter.name, true);
    }
  }
}

}  // namespace poplab::view
