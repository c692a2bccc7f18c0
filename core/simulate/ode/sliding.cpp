#include "core/simulate/ode/sliding.hpp"

#include <algorithm>
#include <optional>

#include "core/model/symbolic/algebra.hpp"

namespace poplab {
namespace {

/// Levels that share a rate triple its size, one after another. Later ones are left to the layers.
constexpr std::size_t kMostNewNodes = 20'000;

bool is_fixed(const Node& node) { return !node.uses_state && !node.uses_time; }

/// The two things that a node compares; `if(N, ...)` compares N with 0.
std::optional<std::array<Expr, 2>> compared(Graph& graph, Expr expr) {
  const Node node = graph[expr];
  const auto [a, b, c] = node.operands;
  if (is_comparison(node.op) && node.uses_state) return std::array{a, b};
  if (node.op == Op::select && graph[a].op == Op::variable) return std::array{a, graph.constant(0)};
  return std::nullopt;
}

std::optional<Expr> level_of(Graph& graph, std::array<Expr, 2> sides, Expr variable) {
  const auto [a, b] = sides;
  if (a == variable && is_fixed(graph[b])) return b;
  if (b == variable && is_fixed(graph[a])) return a;
  const Expr gap = graph.subtract(a, b);
  const Expr slope = partial(graph, gap, variable);
  const Expr intercept = graph.substitute(gap, variable, graph.constant(0));
  if (!is_fixed(graph[slope]) || !is_fixed(graph[intercept]) || graph.is_constant(slope, 0))
    return std::nullopt;
  return graph.make(Op::negate, graph.divide(intercept, slope));
}

/// The rates just to one side of where a variable stands. Only the comparisons see it moved.
std::vector<Expr> one_sided(Graph& g, const std::vector<Expr>& rates, Expr variable, double side) {
  const Expr nudge =
      g.add(g.multiply(g.constant(1e-13), g.make(Op::abs, variable)), g.constant(1e-100));
  const Expr moved = g.add(variable, g.multiply(g.constant(side), nudge));
  return g.map(rates, [&](Expr expr, Operands operands) {
    if (is_comparison(g[expr].op) && g[expr].uses_state) return g.substitute(expr, variable, moved);
    if (g[expr].op == Op::select && operands[0] == variable) operands[0] = moved;
    return g.rebuild(expr, operands);
  });
}

void slide_along(Graph& g, std::vector<Expr>& rates, const Level& level) {
  const std::size_t own = level.variable;
  const Expr variable = Model::variable_leaf(own);
  const std::vector<Expr> above = one_sided(g, rates, variable, 1);
  const std::vector<Expr> below = one_sided(g, rates, variable, -1);
  const Expr up = above[own];
  const Expr down = below[own];
  if (up == down) return;
  const Expr zero = g.constant(0);
  const auto choose = [&](Expr condition, Expr yes, Expr no) {
    return g.make(Op::select, condition, yes, no);
  };
  // A rate that is 0 on the level, as r*(N - 20) is, may come out a rounding below it.
  const Expr holds = g.multiply(g.make(Op::less, up, zero),
                                g.make(Op::less_equal, g.multiply(g.constant(1e-12), up), down));
  const Expr rises = g.make(Op::less, zero, g.make(Op::min, up, down));
  const Expr falls = g.make(Op::less, g.make(Op::max, up, down), zero);
  const Expr share_above = g.make(Op::max, zero, g.divide(down, g.subtract(down, up)));
  const Expr is_on = g.make(Op::equal, variable, level.value);
  const Expr is_at_rest = g.make(Op::equal, rates[own], zero);
  for (std::size_t i = 0; i < rates.size(); ++i) {
    if (above[i] == below[i]) continue;
    const Expr held =
        i == own ? zero : g.add(below[i], g.multiply(share_above, g.subtract(above[i], below[i])));
    const Expr moving =
        choose(holds, held, choose(rises, above[i], choose(falls, below[i], rates[i])));
    rates[i] = choose(is_on, choose(is_at_rest, rates[i], moving), rates[i]);
  }
}

}  // namespace

std::vector<Level> find_levels(Graph& graph, const std::vector<Expr>& rates,
                               const std::vector<bool>& factors) {
  std::vector<Level> levels;
  const std::size_t most_nodes = graph.size() + kMostNewNodes;
  for (const Expr part : graph.reachable(rates)) {
    const auto sides = compared(graph, part);
    if (!sides || graph.size() > most_nodes) continue;
    for (const Expr leaf : graph.reachable(*sides)) {
      if (graph[leaf].op != Op::variable) continue;
      const std::optional<Expr> value = level_of(graph, *sides, leaf);
      const Level level = {graph[leaf].index, value ? *value : graph.constant(0)};
      if (factors[level.variable] && graph.is_constant(level.value, 0)) continue;
      if (std::find(levels.begin(), levels.end(), level) == levels.end()) levels.push_back(level);
    }
  }
  return levels;
}

std::vector<Expr> with_sliding(Graph& graph, std::vector<Expr> rates,
                               const std::vector<Level>& levels) {
  const std::size_t most_nodes = graph.size() + kMostNewNodes;
  for (const Level& level : levels) {
    if (graph.size() <= most_nodes) slide_along(graph, rates, level);
  }
  return rates;
}

}  // namespace poplab
