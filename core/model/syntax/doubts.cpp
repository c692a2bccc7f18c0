#include "core/model/syntax/doubts.hpp"

#include <algorithm>
#include <optional>

#include "core/model/symbolic/algebra.hpp"

namespace poplab {
namespace {

struct Affixes {
  std::string_view prefix;
  std::string_view suffix;
  /// Ordinary words have this shape too, so what is left must be a name that the model uses.
  bool needs_known_stem;
};

constexpr std::array<Affixes, 9> kChangeNames = {{
    {"d", "_dt", false},
    {"d", "dt", false},
    {"", "_next", false},
    {"next_", "", true},
    {"", "next", true},
    {"", "_new", true},
    {"", "_dot", true},
    {"", "dot", true},
    {"", "_prime", true},
}};

/// `N`, for a name that reads as the rate or the next value of N.
std::optional<std::string> changed_by(const std::string& name, const Names& names) {
  for (const auto& [prefix, suffix, needs_known_stem] : kChangeNames) {
    const std::size_t added = prefix.size() + suffix.size();
    if (name.size() <= added || !name.starts_with(prefix) || !name.ends_with(suffix)) continue;
    std::string stem = name.substr(prefix.size(), name.size() - added);
    if (!needs_known_stem || names.contains(stem)) return stem;
  }
  return std::nullopt;
}

bool names_variable(const Names& names, const std::string& name) {
  const auto meaning = names.find(name);
  return meaning != names.end() && meaning->second.kind == Meaning::Kind::variable;
}

std::optional<Place> first_use_of(const std::string& name,
                                  const std::vector<Statement>& statements) {
  for (const Statement& statement : statements) {
    for (const Term& term : statement.terms) {
      if (term.kind == Term::Kind::name && term.name == name) return term.place;
    }
  }
  return std::nullopt;
}

}  // namespace

Warnings doubtful_names(const std::vector<Statement>& statements, const Names& names) {
  Warnings warnings;
  if (const auto use = first_use_of("R0", statements);
      use && names_variable(names, "R") && !names.contains("R(0)"))
    warnings.push_back(message_at(*use, "ambiguous-name.start"));
  for (const Statement& statement : statements) {
    if (statement.kind != Statement::Kind::helper) continue;
    if (statement.name == "R0" && warnings.empty() && names_variable(names, "R") &&
        !names.contains("R(0)"))
      warnings.push_back(message_at(statement.place, "ambiguous-name.start"));
    const std::optional<std::string> stem = changed_by(statement.name, names);
    if (!stem || names_variable(names, *stem)) continue;
    warnings.push_back(message_at(statement.place, "ambiguous-name.helper",
                                  {{"name", statement.name}, {"variable", *stem}}));
    break;
  }
  return warnings;
}

Warnings instant_conditions(const Model& model, const std::vector<Equality>& equalities) {
  if (equalities.empty() || model.is_discrete()) return {};
  Graph graph = model.graph;
  std::vector<Expr> roots = model.rates();
  for (const Variable& variable : model.variables)
    roots.insert(roots.end(), variable.noise.begin(), variable.noise.end());
  const std::vector<Expr> used = graph.reachable(roots);
  std::vector<const Equality*> in_rates;
  std::vector<Expr> gaps;
  for (const Equality& equality : equalities) {
    if (!std::binary_search(used.begin(), used.end(), equality.value)) continue;
    const Operands sides = graph[equality.value].operands;
    in_rates.push_back(&equality);
    gaps.push_back(graph.subtract(sides[0], sides[1]));
  }
  // `floor(t) == 5` holds for a whole year: its sides are flat in t.
  const std::vector<Expr> slopes = partials(graph, gaps, graph.leaf(Op::time));
  for (std::size_t k = 0; k < slopes.size(); ++k) {
    if (graph.is_constant(slopes[k], 0)) continue;
    return {message_at(in_rates[k]->place, "instant-condition", {{"term", in_rates[k]->text}})};
  }
  return {};
}

}  // namespace poplab
