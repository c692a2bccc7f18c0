#include "core/model/symbolic/algebra.hpp"

#include <limits>
#include <numbers>

namespace poplab {
namespace {

Expr power_rate(Graph& g, Expr self, const Operands& rates) {
  const Expr base = g[self].operands[0];
  const Expr exponent = g[self].operands[1];
  const Expr lowered = g.make(Op::power, base, g.subtract(exponent, g.constant(1)));
  return g.add(g.multiply(g.multiply(exponent, lowered), rates[0]),
               g.multiply(g.multiply(self, g.make(Op::log, base)), rates[1]));
}

/// The rate of an operation, from the rates of its operands. Jumps count as flat.
Expr operation_rate(Graph& g, Expr self, const Operands& rates) {
  const Node node = g[self];
  const auto [a, b, c] = node.operands;
  const auto [da, db, dc] = rates;
  switch (node.op) {
    case Op::negate: return g.make(Op::negate, da);
    case Op::square: return g.multiply(g.multiply(g.constant(2), a), da);
    case Op::exp: return g.multiply(self, da);
    case Op::log: return g.divide(da, a);
    case Op::log2: return g.divide(da, g.multiply(a, g.constant(std::numbers::ln2)));
    case Op::log10: return g.divide(da, g.multiply(a, g.constant(std::numbers::ln10)));
    case Op::sqrt: return g.divide(da, g.multiply(g.constant(2), self));
    case Op::abs:
      return g.make(Op::select, g.make(Op::less, a, g.constant(0)), g.make(Op::negate, da), da);
    case Op::sin: return g.multiply(g.make(Op::cos, a), da);
    case Op::cos: return g.make(Op::negate, g.multiply(g.make(Op::sin, a), da));
    case Op::tan: return g.multiply(g.add(g.constant(1), g.make(Op::square, self)), da);
    case Op::atan: return g.divide(da, g.add(g.constant(1), g.make(Op::square, a)));
    case Op::tanh: return g.multiply(g.subtract(g.constant(1), g.make(Op::square, self)), da);
    case Op::add: return g.add(da, db);
    case Op::subtract: return g.subtract(da, db);
    case Op::multiply: return g.add(g.multiply(da, b), g.multiply(a, db));
    case Op::divide: return g.divide(g.subtract(da, g.multiply(self, db)), b);
    case Op::power: return power_rate(g, self, rates);
    case Op::min: return g.make(Op::select, g.make(Op::less, a, b), da, db);
    case Op::max: return g.make(Op::select, g.make(Op::less, b, a), da, db);
    case Op::select: return g.make(Op::select, a, db, dc);
    default: return g.constant(0);
  }
}

constexpr Expr kNoFactor = std::numeric_limits<Expr>::max();

/// An operation with the factor cancelled, from its operands with the factor cancelled.
Expr cancelled_operation(Graph& g, const Node& node, const Operands& cancelled) {
  const auto [a, b, c] = node.operands;
  const auto [ca, cb, cc] = cancelled;
  const bool in_a = ca != kNoFactor;
  const bool in_b = cb != kNoFactor;
  switch (node.op) {
    case Op::negate: return in_a ? g.make(Op::negate, ca) : kNoFactor;
    case Op::square: return in_a ? g.multiply(ca, a) : kNoFactor;
    case Op::add:
    case Op::subtract: return in_a && in_b ? g.make(node.op, ca, cb) : kNoFactor;
    case Op::multiply:
      if (in_a) return g.multiply(ca, b);
      return in_b ? g.multiply(a, cb) : kNoFactor;
    case Op::divide: return in_a && !in_b ? g.divide(ca, b) : kNoFactor;
    case Op::power:
      if (!in_a || g[b].op != Op::constant || g[b].value < 1) return kNoFactor;
      return g.multiply(ca, g.make(Op::power, a, g.constant(g[b].value - 1)));
    case Op::select: return in_b && cc != kNoFactor ? g.make(Op::select, a, cb, cc) : kNoFactor;
    default: return kNoFactor;
  }
}

}  // namespace

std::vector<Expr> differentiate(Graph& graph, std::span<const Expr> roots,
                                const std::function<Expr(Expr)>& leaf_rate) {
  const Expr zero = graph.constant(0);
  return graph.map(roots, [&](Expr expr, const Operands& rates) {
    const Op op = graph[expr].op;
    if (op == Op::constant) return zero;
    if (operand_count(op) == 0) return leaf_rate(expr);
    bool moves = false;
    for (unsigned i = 0; i < operand_count(op); ++i) moves |= rates[i] != zero;
    return moves ? operation_rate(graph, expr, rates) : zero;
  });
}

std::vector<Expr> partials(Graph& graph, std::span<const Expr> roots, Expr leaf) {
  return differentiate(graph, roots,
                       [&](Expr other) { return graph.constant(other == leaf ? 1 : 0); });
}

Expr partial(Graph& graph, Expr root, Expr leaf) { return partials(graph, {&root, 1}, leaf)[0]; }

std::optional<Expr> cancel_factor(Graph& graph, Expr root, Expr leaf) {
  const Expr result = graph.map({&root, 1}, [&](Expr expr, const Operands& cancelled) {
    if (expr == leaf) return graph.constant(1);
    if (graph.is_constant(expr, 0)) return expr;
    return cancelled_operation(graph, graph[expr], cancelled);
  })[0];
  return result == kNoFactor ? std::nullopt : std::optional(result);
}

}  // namespace poplab
