#include "core/model/syntax/names.hpp"

#include <algorithm>
#include <set>

namespace poplab {
namespace {

constexpr std::size_t kMostVariables = 200;

void declare_left_side(const Statement& statement, Model& model, Names& names) {
  const std::string& name = statement.name;
  if (is_reserved(name)) refuse_at(statement.place, "reserved-name", {{"name", name}});
  if (names.count(name) != 0) refuse_at(statement.place, "defined-twice", {{"name", name}});
  if (statement.kind == Statement::Kind::helper) {
    names[name] = {Meaning::Kind::helper, model.helpers.size()};
    model.helpers.push_back({name});
    return;
  }
  if (model.variables.size() == kMostVariables) {
    refuse_at(statement.place, "limit.variables", {{"limit", double{kMostVariables}}});
  }
  names[name] = {Meaning::Kind::variable, model.variables.size()};
  model.graph.leaf(Op::variable, model.variables.size());
  model.variables.push_back({name, statement.place});
}

void declare_parameter(const std::string& name, std::optional<Place> first_use, Model& model,
                       Names& names) {
  if (is_reserved(name) || names.count(name) != 0) return;
  names[name] = {Meaning::Kind::parameter, model.parameters.size()};
  model.parameters.push_back({name, first_use});
}

/// The variables that have a history.
std::set<std::string> check_histories(const std::vector<Statement>& statements,
                                      const Names& names) {
  std::set<std::string> seen;
  for (const Statement& statement : statements) {
    if (statement.kind != Statement::Kind::history) continue;
    const auto meaning = names.find(statement.name);
    if (meaning == names.end() || meaning->second.kind != Meaning::Kind::variable) {
      refuse_at(statement.place, "bad-history.no-rate", {{"name", statement.name}});
    }
    if (!seen.insert(statement.name).second) {
      refuse_at(statement.place, "defined-twice", {{"name", "history " + statement.name}});
    }
  }
  return seen;
}

/// Refuses differences beside rates, and a start line with nothing to start.
void check_kinds(const std::vector<Statement>& statements, const Names& names) {
  const Statement* first = nullptr;
  for (const Statement& statement : statements) {
    if (statement.name.ends_with("(0)")) {
      const std::string name = statement.name.substr(0, statement.name.size() - 3);
      const auto meaning = names.find(name);
      if (meaning == names.end() || meaning->second.kind != Meaning::Kind::variable)
        refuse_at(statement.place, "bad-start.no-rate", {{"name", name}});
    }
    if (statement.kind == Statement::Kind::helper || statement.kind == Statement::Kind::history)
      continue;
    if (first == nullptr) first = &statement;
    const bool is_difference = statement.kind == Statement::Kind::difference;
    if (is_difference == (first->kind == Statement::Kind::difference)) continue;
    refuse_at(statement.place, "mixed-kinds",
              {{"stepped", (is_difference ? statement : *first).name},
               {"smooth", (is_difference ? *first : statement).name}});
  }
}

void declare_initial_values(const std::vector<Statement>& statements, Model& model, Names& names) {
  const std::set<std::string> with_history = check_histories(statements, names);
  for (std::size_t i = 0; i < model.variables.size(); ++i) {
    Variable& variable = model.variables[i];
    if (start_line_of(variable.name, names)) {
      variable.initial_parameter = model.parameters.size();
      model.parameters.push_back({.name = variable.name + "(0)",
                                  .initial_of = i,
                                  .is_optional = true,
                                  .is_derived = true});
      continue;
    }
    const std::string name = variable.name + "0";
    declare_parameter(name, std::nullopt, model, names);
    const auto meaning = names.find(name);
    if (meaning == names.end() || meaning->second.kind != Meaning::Kind::parameter) {
      const auto culprit = std::find_if(statements.begin(), statements.end(), [&](const auto& s) {
        return s.name == (meaning == names.end() ? variable.name : name);
      });
      refuse_at(culprit->place, "reserved-name.initial-value",
                {{"name", name}, {"variable", variable.name}});
    }
    variable.initial_parameter = meaning->second.index;
    Parameter& parameter = model.parameters[variable.initial_parameter];
    parameter.initial_of = i;
    parameter.is_optional = !parameter.first_use && with_history.count(variable.name) != 0;
  }
}

}  // namespace

std::optional<std::size_t> start_line_of(const std::string& variable, const Names& names) {
  for (const char* suffix : {"(0)", "0"}) {
    const auto meaning = names.find(variable + suffix);
    if (meaning != names.end() && meaning->second.kind == Meaning::Kind::helper)
      return meaning->second.index;
  }
  return std::nullopt;
}

Names declare_names(const std::vector<Statement>& statements, Model& model) {
  Names names;
  for (const Statement& statement : statements) {
    if (statement.kind != Statement::Kind::history) declare_left_side(statement, model, names);
  }
  for (const Statement& statement : statements) {
    for (const Term& term : statement.terms) {
      if (term.kind == Term::Kind::name) declare_parameter(term.name, term.place, model, names);
    }
  }
  check_kinds(statements, names);
  declare_initial_values(statements, model, names);
  return names;
}

std::vector<const Statement*> helpers_in_order(const std::vector<Statement>& statements,
                                               const Names& names) {
  std::vector<const Statement*> helpers;
  for (const Statement& statement : statements) {
    if (statement.kind == Statement::Kind::helper) helpers.push_back(&statement);
  }
  // A depth-first walk on a stack of its own: a chain of helpers can be thousands long.
  enum class State { waiting, open, done };
  struct Visit {
    std::size_t helper;
    std::size_t next_term;
  };
  std::vector<State> states(helpers.size(), State::waiting);
  std::vector<const Statement*> ordered;
  std::vector<Visit> path;
  for (std::size_t root = 0; root < helpers.size(); ++root) {
    if (states[root] == State::waiting) path.push_back({root, 0});
    while (!path.empty()) {
      const auto [helper, next_term] = path.back();
      states[helper] = State::open;
      if (next_term == helpers[helper]->terms.size()) {
        states[helper] = State::done;
        ordered.push_back(helpers[helper]);
        path.pop_back();
        continue;
      }
      const Term& term = helpers[helper]->terms[path.back().next_term++];
      const auto meaning = names.find(term.name);
      if (meaning == names.end() || meaning->second.kind != Meaning::Kind::helper) continue;
      const std::size_t used = meaning->second.index;
      if (states[used] == State::open) refuse_at(term.place, "circular", {{"name", term.name}});
      if (states[used] == State::waiting) path.push_back({used, 0});
    }
  }
  return ordered;
}

}  // namespace poplab
