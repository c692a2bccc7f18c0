#include "core/model/symbolic/graph.hpp"

#include <algorithm>
#include <limits>

#include "core/model/machine/vector_math.hpp"

namespace poplab {
namespace {

constexpr Expr kFree = std::numeric_limits<Expr>::max();

std::uint64_t payload_of(const Node& node) {
  return node.op == Op::constant ? bits_of(node.value) : node.index;
}

std::uint64_t hash_of(const Node& node) {
  std::uint64_t hash = payload_of(node);
  const auto mix = [&](std::uint64_t word) {
    hash = (hash ^ (hash >> 32U) ^ word) * 0x9E3779B97F4A7C15U;
  };
  mix(static_cast<std::uint64_t>(node.op));
  for (const Expr operand : node.operands) mix(operand);
  return hash >> 32U;
}

}  // namespace

Expr Graph::constant(double value) { return intern({.value = value == 0 ? 0.0 : value}); }

Expr Graph::leaf(Op op, std::size_t index) {
  return intern({.op = op,
                 .index = static_cast<std::uint32_t>(index),
                 .uses_time = op == Op::time,
                 .uses_state = op == Op::variable || op == Op::past});
}

Expr Graph::make(Op op, Expr a, Expr b, Expr c) {
  if ((op == Op::add || op == Op::multiply) && a > b) std::swap(a, b);
  const Operands given = {a, b, c};
  Node node{.op = op};
  bool all_constant = true;
  for (unsigned i = 0; i < operand_count(op); ++i) {
    const Node& operand = nodes_[given[i]];
    node.operands[i] = given[i];
    node.uses_time |= operand.uses_time;
    node.uses_state |= operand.uses_state;
    all_constant &= operand.op == Op::constant;
  }
  if (all_constant) return constant(apply(op, nodes_[a].value, nodes_[b].value, nodes_[c].value));
  if (const std::optional<Expr> simpler = simplified(op, a, b, c)) return *simpler;
  return intern(node);
}

std::optional<Expr> Graph::simplified(Op op, Expr a, Expr b, Expr c) {
  switch (op) {
    case Op::negate:
      if (nodes_[a].op == Op::negate) return nodes_[a].operands[0];
      break;
    case Op::add:
      if (is_constant(a, 0)) return b;
      if (is_constant(b, 0)) return a;
      break;
    case Op::subtract:
      if (is_constant(b, 0)) return a;
      if (is_constant(a, 0)) return make(Op::negate, b);
      break;
    case Op::multiply:
      if (is_constant(a, 0) || is_constant(b, 1)) return a;
      if (is_constant(b, 0) || is_constant(a, 1)) return b;
      if (a == b) return make(Op::square, a);
      break;
    case Op::divide:
      if (is_constant(a, 0) || is_constant(b, 1)) return a;
      break;
    case Op::power:
      if (is_constant(b, 0)) return constant(1);
      if (is_constant(b, 1)) return a;
      if (is_constant(b, 2)) return make(Op::square, a);
      if (is_constant(b, 0.5)) return make(Op::sqrt, a);
      break;
    case Op::select:
      if (b == c || is_constant(a, 1)) return b;
      if (is_constant(a, 0)) return c;
      break;
    default: break;
  }
  return std::nullopt;
}

Expr& Graph::place_of(const Node& node) {
  for (auto at = static_cast<std::size_t>(hash_of(node));; ++at) {
    Expr& place = known_[at & (known_.size() - 1)];
    if (place == kFree) return place;
    const Node& other = nodes_[place];
    if (other.op == node.op && payload_of(other) == payload_of(node) &&
        other.operands == node.operands)
      return place;
  }
}

Expr Graph::intern(const Node& node) {
  if (2 * nodes_.size() >= known_.size()) {
    known_.assign(std::max<std::size_t>(64, 2 * known_.size()), kFree);
    for (Expr expr = 0; expr < nodes_.size(); ++expr) place_of(nodes_[expr]) = expr;
  }
  Expr& place = place_of(node);
  if (place == kFree) {
    place = static_cast<Expr>(nodes_.size());
    nodes_.push_back(node);
  }
  return place;
}

bool Graph::is_constant(Expr expr, double value) const {
  return nodes_[expr].op == Op::constant && nodes_[expr].value == value;
}

std::vector<Expr> Graph::reachable(std::span<const Expr> roots) const {
  std::vector<bool> seen(nodes_.size());
  std::vector<Expr> found;
  found.reserve(32);
  const auto visit = [&](Expr expr) {
    if (!seen[expr]) found.push_back(expr);
    seen[expr] = true;
  };
  for (const Expr root : roots) visit(root);
  std::size_t next = 0;
  while (next < found.size()) {
    const Node& node = nodes_[found[next++]];
    for (unsigned i = 0; i < operand_count(node.op); ++i) visit(node.operands[i]);
  }
  if (nodes_.size() > 16 * found.size()) {
    std::sort(found.begin(), found.end());
    return found;
  }
  // Where they are much of the graph, reading the marks in order is quicker than sorting.
  for (Expr expr = 0, count = 0; count < found.size(); ++expr) {
    if (seen[expr]) found[count++] = expr;
  }
  return found;
}

std::vector<Expr> Graph::map(std::span<const Expr> roots,
                             const std::function<Expr(Expr, const Operands&)>& image) const {
  const std::vector<Expr> needed = reachable(roots);
  std::vector<Expr> images(needed.size());
  const auto image_of = [&](Expr expr) {
    const auto place = std::lower_bound(needed.begin(), needed.end(), expr) - needed.begin();
    return images[static_cast<std::size_t>(place)];
  };
  for (std::size_t k = 0; k < needed.size(); ++k) {
    const Node node = nodes_[needed[k]];
    Operands operands = {};
    for (unsigned i = 0; i < operand_count(node.op); ++i) operands[i] = image_of(node.operands[i]);
    images[k] = image(needed[k], operands);
  }
  std::vector<Expr> results;
  results.reserve(roots.size());
  for (const Expr root : roots) results.push_back(image_of(root));
  return results;
}

Expr Graph::rebuild(Expr expr, const Operands& operands) {
  const Op op = nodes_[expr].op;
  return operand_count(op) == 0 ? expr : make(op, operands[0], operands[1], operands[2]);
}

Expr Graph::substitute(Expr root, Expr from, Expr to) {
  return map({&root, 1}, [&](Expr expr, const Operands& operands) {
    return expr == from ? to : rebuild(expr, operands);
  })[0];
}

}  // namespace poplab
