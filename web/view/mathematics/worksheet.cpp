#include "web/view/mathematics/worksheet.hpp"

#include "web/view/mathematics/graph_terms.hpp"

namespace poplab::view {

Worksheet::Worksheet(const Json& given_scenario, const Language& given_language, Working& working)
    : scenario(given_scenario),
      language(given_language),
      setting(read_setting(Field(scenario), TimeIs::optional)),
      model(*setting.problem.model),
      parameters(with_initial_values(setting.problem)),
      solution(explicit_solution(model, parameters)),
      working_(working) {
  for (const std::string& name : model.quantity_names()) taken_.insert(name);
  for (const Parameter& parameter : model.parameters) taken_.insert(parameter.name);
  if (!solution) return;
  for (const ExplicitSolution::Constant& constant : solution->constants) {
    constant_names_.push_back(constant.parameter ? model.parameters[*constant.parameter].name
                                                 : fresh_name({constant.letter.c_str()}));
  }
}

void Worksheet::heading(const std::string& key) {
  working_.push_back({Paragraph::Kind::heading, language(key)});
}

void Worksheet::say(const std::string& key, const Arguments& arguments) {
  Arguments inline_formulas = arguments;
  for (Argument& argument : inline_formulas)
    argument.value = "$" + std::get<std::string>(argument.value) + "$";
  working_.push_back({Paragraph::Kind::prose, language(key, inline_formulas)});
}

void Worksheet::show(std::string formula) {
  working_.push_back({Paragraph::Kind::formula, std::move(formula)});
}

void Worksheet::show(std::string pattern, const Arguments& parts) {
  for (const Argument& part : parts) {
    const std::string mark = "<" + part.name + ">";
    // The space ends a command such as `\mu` before the next letter.
    const std::string latex = " " + std::get<std::string>(part.value) + " ";
    for (std::size_t at = 0; (at = pattern.find(mark, at)) != std::string::npos; at += latex.size())
      pattern.replace(at, mark.size(), latex);
  }
  show(std::move(pattern));
}

std::string Worksheet::fresh_name(std::initializer_list<const char*> choices) {
  for (const char* choice : choices) {
    if (taken_.insert(choice).second) return choice;
  }
  for (int index = 1;; ++index) {
    std::string name = *choices.begin() + std::to_string(index);
    if (taken_.insert(name).second) return name;
  }
}

std::string Worksheet::fresh_letter(std::initializer_list<const char*> choices) {
  return latex_name(fresh_name(choices));
}

std::string Worksheet::quantity() const {
  return latex_name(model.quantity_names()[setting.problem.quantity]);
}

std::optional<std::string> Worksheet::expression(const Graph& graph, Expr root) const {
  const std::optional<std::vector<Term>> terms = readable_terms(model, graph, root);
  if (!terms) return std::nullopt;
  Typesetter setter(language);
  if (taken_.contains("e")) setter.reserve_e();
  return setter.expression(*terms);
}

Typesetter Worksheet::solution_setter() const {
  Typesetter setter(language);
  if (taken_.contains("e")) setter.reserve_e();
  const std::string& variable = model.variables[0].name;
  setter.rename("x", variable);
  setter.substitute("x0", {latex_name(variable, "0")});
  for (std::size_t k = 0; solution && k < constant_names_.size(); ++k)
    setter.rename(solution->constants[k].letter, constant_names_[k]);
  if (const double start = setting.problem.start; start != 0) {
    setter.substitute("t",
                      {(start > 0 ? "t - " : "t + ") + latex_number(std::abs(start), language, 12),
                       Typesetter::Binding::sum});
  }
  return setter;
}

}  // namespace poplab::view
