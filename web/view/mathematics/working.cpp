#include "web/view/mathematics/working.hpp"

#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "core/scenario/jobs/sweep.hpp"
#include "core/scenario/results/sweep_result.hpp"
#include "web/view/analyses/analysis_views.hpp"
#include "web/view/document/estimates.hpp"
#include "web/view/document/parameter_forms.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/mathematics/worksheet.hpp"

namespace poplab::view {
namespace {

constexpr std::size_t kMostListedValues = 24;

std::string without(std::string text, std::string_view part) {
  const std::size_t at = text.find(part);
  return at == std::string::npos ? text : text.erase(at, part.size());
}

std::string understood_text(const Json& scenario) {
  std::string text = shown_model_text(scenario);
  if (!is_built_in(scenario) || !text.starts_with("dN")) return text;
  const auto is_off = [&](const char* name) {
    const Json& value = parameter_named(scenario, name);
    const bool is_free =
        is_listed(name, texts_at(scenario, "analysis.free")) ||
        (name == std::string_view("sigma") && fit_method_of(scenario) == "diffusion");
    return (value.is_null() || value == 0) && !is_free && text_at(scenario, "sweep.over") != name;
  };
  if (is_off("tau")) text = without(text, "(t - tau)");
  return is_off("sigma") ? "N'" + without(text, "*dt + sigma*N*dW").substr(2) : text;
}

void list_values(Worksheet& sheet) {
  const Model& model = sheet.model;
  std::vector<Expr> roots = model.changes();
  for (const Helper& helper : model.helpers) roots.push_back(helper.value);
  for (const Delay& delay : model.delays) roots.push_back(delay.lookup_time);
  for (const Variable& variable : model.variables) {
    roots.insert(roots.end(), variable.noise.begin(), variable.noise.end());
    roots.insert(roots.end(), {variable.initial_value, variable.start.value_or(0),
                               variable.history.value_or(0)});
  }
  std::vector<bool> is_used(model.parameters.size());
  for (const Expr part : model.graph.reachable(roots)) {
    if (model.graph[part].op == Op::parameter) is_used[model.graph[part].index] = true;
  }
  std::vector<std::string> values;
  bool is_uncertain = false;
  for (std::size_t j = 0; j < model.parameters.size(); ++j) {
    const Parameter& parameter = model.parameters[j];
    if (!is_used[j]) continue;
    const std::string name =
        parameter.is_derived
            ? latex_name(model.variables[parameter.initial_of.value_or(0)].name, "0")
            : latex_name(parameter.name);
    values.push_back(name + " = " + latex_number(sheet.parameters[j], sheet.language, 9));
    is_uncertain |= !std::holds_alternative<double>(sheet.setting.parameters[j]);
  }
  if (values.empty() || values.size() > kMostListedValues) return;
  sheet.say(is_uncertain ? "math.values.central" : "math.values",
            {{"values", join(values, "$" + sheet.language("number.separator") + "$")}});
}

void show_solution(Worksheet& sheet, const ExplicitSolution& solution) {
  const std::string& variable = sheet.model.variables[0].name;
  const bool is_discrete = sheet.model.is_discrete();
  Typesetter setter = sheet.solution_setter();
  Typesetter equation_setter = setter;
  equation_setter.substitute("t", {"t"});
  if (is_discrete) equation_setter.index_by_time("x");
  sheet.heading(sheet.model.is_stochastic() ? "math.solution.without-noise" : "math.solution");

  std::vector<std::string> derived;
  for (const ExplicitSolution::Constant& constant : solution.constants) {
    if (!constant.parameter)
      derived.push_back(setter.expression(constant.letter) + " = " + sheet.number(constant.value));
  }
  if (derived.empty()) {
    sheet.say("math.family." + solution.family);
  } else {
    sheet.say("math.rewritten",
              {{"values", join(derived, "$" + sheet.language("number.separator") + "$")}});
    sheet.show(
        (is_discrete ? latex_name(variable, "t+1") : "\\frac{d" + latex_name(variable) + "}{dt}") +
        " = " + equation_setter.expression(solution.right_side));
    sheet.say("math.family." + solution.family);
  }

  const std::string left = is_discrete ? latex_name(variable, "t") : latex_name(variable) + "(t)";
  if (solution.formula.empty()) {
    const std::string k = sheet.fresh_letter({"k", "j", "n"});
    setter.substitute("k", {k});
    return sheet.show("<left> = <x0> \\sum_{<k> = 0}^{<last>} \\frac{<term>}{<k>!}",
                      {{"left", left},
                       {"x0", setter.expression("x0")},
                       {"k", k},
                       {"last", setter.expression("floor(t/tau) + 1")},
                       {"term", setter.expression("r^k*(t - (k - 1)*tau)^k")}});
  }
  const std::string in_letters = setter.expression(solution.formula);
  for (const ExplicitSolution::Constant& constant : solution.constants)
    setter.substitute(constant.letter, constant.value);
  setter.substitute("x0", sheet.parameters[sheet.model.variables[0].initial_parameter]);
  sheet.show(
      latex_lines({left + " &= " + in_letters, "&= " + setter.expression(solution.formula)}));
}

}  // namespace

std::string model_formula(const Json& scenario, const Language& language) {
  const std::vector<std::string> lines =
      typeset_model(understood_text(scenario), valued_names(scenario), language);
  return lines.empty() ? "" : latex_lines(lines);
}

Working describe_working(const Json& scenario, const Json& result, const Language& language) {
  const auto head = read_fields<SweepResult>(result);
  const Estimates estimates(scenario, result);
  for (std::size_t i = 0; !estimates && i < head.results.size(); ++i) {
    if (read_fields<Result>(*head.results[i]).analysis.empty()) continue;  // a refused value
    Working first =
        describe_working(SweepPlan(scenario).scenario_for(i), *head.results[i], language);
    first.insert(first.begin() + 1, {Paragraph::Kind::prose, language("math.compared")});
    return first;
  }
  Json settled = estimates ? estimates.scenario_for("crisp") : scenario;
  if (estimates) erase(settled, "analysis.free");
  Working working = {{Paragraph::Kind::heading, language("section.model")}};
  const std::string formula = model_formula(settled, language);
  working.push_back(formula.empty() ? Paragraph{Paragraph::Kind::prose, language("math.too-long")}
                                    : Paragraph{Paragraph::Kind::formula, formula});
  if (head.sweep && !estimates) return working;
  try {
    Worksheet sheet(settled, language, working);
    list_values(sheet);
    if (sheet.solution) show_solution(sheet, *sheet.solution);
    const AnalysisView* view = find_analysis_view(head.analysis);
    if (view != nullptr && view->work != nullptr && !head.sweep) view->work(sheet, result);
  } catch (const Refusal&) {
    // A fit may leave a parameter without a value, and the model is then all that can be shown.
  }
  return working;
}

}  // namespace poplab::view
