#include "web/view/document/comparison.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "core/model/syntax/characters.hpp"
#include "web/view/document/parameter_forms.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {

std::string comparison_of(const Json& scenario) {
  std::string over = text_at(scenario, "sweep.over", "off");
  if (over == "off" || over == "model" || over == "calculus" || over == "method") return over;
  return (has(scenario, "sweep.values.0.distribution") ? "laws:" : "values:") +
         canonical_name(over);
}

void choose_comparison(Json& scenario, const std::string& choice, Range slider) {
  if (choice == comparison_of(scenario)) return;
  erase(scenario, "sweep");
  const std::string name = choice.substr(choice.find(':') + 1);
  if (choice == "model") {
    make(scenario, "sweep") = {{"over", "model"}, {"values", Json::array({at(scenario, "model")})}};
    toggle_compared_model(scenario, at(scenario, "model") == "logistic" ? "gompertz" : "logistic");
  } else if (choice == "calculus") {
    make(scenario, "sweep") = {{"over", "calculus"},
                               {"values", Json::array({"ito", "stratonovich"})}};
  } else if (choice == "method") {
    make(scenario, "sweep") = {{"over", "method"},
                               {"values", Json::array({"euler", "heun", "rk3", "rk4"})}};
  } else if (choice.starts_with("laws:")) {
    make(scenario, "sweep.over") = name;
    for (const char* law : {"uniform", "gamma", "weibull", "lognormal"}) {
      make(scenario, "sweep.values").push_back(with_law(parameter_named(scenario, name), law));
    }
  } else if (choice.starts_with("values:")) {
    const double centre = centre_of(parameter_named(scenario, name));
    const double reach = std::abs(centre) > 0 ? std::abs(centre) / 2 : slider.width() / 10;
    const double from = std::abs(centre) > 0 ? centre - reach : 0;
    const double step = round_step(reach / 200);
    make(scenario, "sweep") = {{"over", name},
                               {"from", to_json(snap(from, step))},
                               {"to", to_json(snap(from + 2 * reach, step))},
                               {"points", 3}};
  }
}

void toggle_compared_model(Json& scenario, const std::string& name) {
  Json& models = make(scenario, "sweep.values");
  if (!models.is_array()) models = Json::array();
  const auto listed = std::find(models.begin(), models.end(), name);
  if (listed == models.end()) {
    models.push_back(name);
  } else if (models.size() > 1) {
    models.erase(listed);
  }
}

void spell_out_range(Json& scenario) {
  const std::vector<double> values = numbers_at(scenario, "sweep.values");
  if (values.empty()) return;
  erase(scenario, "sweep.values");
  make(scenario, "sweep")
      .update({{"from", to_json(values.front())},
               {"to", to_json(values.back())},
               {"points", values.size()}});
}

void keep_comparison_in_step(Json& scenario, const Json& before) {
  const std::string comparison = comparison_of(scenario);
  if (comparison == "method" && !has(scenario, "analysis.method")) return erase(scenario, "sweep");
  const std::size_t colon = comparison.find(':');
  if (colon == std::string::npos) return;
  const std::string name = comparison.substr(colon + 1);
  const std::optional<Model> model = try_parse_model(scenario);
  if (model && !model->find_parameter(name)) return erase(scenario, "sweep");
  const Json parameter = parameter_named(scenario, name);
  if (parameter == parameter_named(before, name)) return;
  if (!comparison.starts_with("laws:") || kind_of(parameter) != "random" || !has(parameter, "mean"))
    return;
  // Only a list of different laws: one law at several spreads says more than its parameter does.
  std::vector<std::string> laws;
  for (const Json& value : at(scenario, "sweep.values")) {
    const std::string law = text_at(value, "distribution");
    if (law.empty() || is_listed(law, laws)) return;
    laws.push_back(law);
  }
  for (std::size_t i = 0; i < laws.size(); ++i)
    make(scenario, "sweep.values")[i] = with_law(parameter, laws[i]);
}

}  // namespace poplab::view
