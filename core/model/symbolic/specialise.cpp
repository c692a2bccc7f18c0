#include "core/model/symbolic/specialise.hpp"

#include <algorithm>

namespace poplab {
namespace {

bool vanishes(Graph& graph, Expr root, std::span<const std::optional<double>> known) {
  const Expr value = graph.map({&root, 1}, [&](Expr expr, const Operands& operands) {
    const Node node = graph[expr];
    const std::optional<double> given = node.op == Op::parameter ? known[node.index] : std::nullopt;
    return given ? graph.constant(*given) : graph.rebuild(expr, operands);
  })[0];
  return graph.is_constant(value, 0);
}

void drop_noises(Model& model, const std::vector<bool>& idle) {
  for (std::size_t noise = model.noises.size(); noise-- > 0;) {
    if (!idle[noise]) continue;
    const auto offset = static_cast<std::ptrdiff_t>(noise);
    model.noises.erase(model.noises.begin() + offset);
    for (Variable& variable : model.variables)
      variable.noise.erase(variable.noise.begin() + offset);
  }
}

void drop_delays(Model& model, const std::vector<bool>& idle) {
  Graph& graph = model.graph;
  std::vector<Delay> kept;
  std::vector<Expr> replacements;
  for (std::size_t j = 0; j < idle.size(); ++j) {
    replacements.push_back(idle[j] ? Model::variable_leaf(model.delays[j].variable)
                                   : graph.leaf(Op::past, kept.size()));
    if (!idle[j]) kept.push_back(model.delays[j]);
  }
  if (kept.size() == model.delays.size()) return;
  model.delays = std::move(kept);

  std::vector<Expr*> places;
  for (Helper& helper : model.helpers) places.push_back(&helper.value);
  for (Delay& delay : model.delays) places.push_back(&delay.lookup_time);
  for (Expr& rate : std::get<Differential>(model.dynamics).rates) places.push_back(&rate);
  for (Variable& variable : model.variables) {
    for (Expr& factor : variable.noise) places.push_back(&factor);
  }
  std::vector<Expr> roots(places.size());
  std::transform(places.begin(), places.end(), roots.begin(), [](const Expr* p) { return *p; });
  roots = graph.map(roots, [&](Expr expr, const Operands& operands) {
    const Node node = graph[expr];
    return node.op == Op::past ? replacements[node.index] : graph.rebuild(expr, operands);
  });
  for (std::size_t i = 0; i < places.size(); ++i) *places[i] = roots[i];
}

}  // namespace

IdleTerms idle_terms(const Model& model, std::span<const std::optional<double>> known) {
  Graph graph = model.graph;
  IdleTerms idle;
  for (std::size_t noise = 0; noise < model.noises.size(); ++noise) {
    const auto is_free = [&](const Variable& v) { return vanishes(graph, v.noise[noise], known); };
    idle.noises.push_back(std::all_of(model.variables.begin(), model.variables.end(), is_free));
  }
  for (const Delay& delay : model.delays)
    idle.delays.push_back(!model.is_discrete() && delay.constant_lag &&
                          vanishes(graph, *delay.constant_lag, known));
  return idle;
}

Model without_terms(Model model, const IdleTerms& idle) {
  drop_noises(model, idle.noises);
  drop_delays(model, idle.delays);
  return model;
}

}  // namespace poplab
