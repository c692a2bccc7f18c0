#include "core/model/symbolic/power_sum.hpp"

#include <numbers>

namespace poplab {
namespace {

constexpr std::size_t kMostTerms = 16;

PowerSum constant_sum(double value) { return add_sums({}, {{kConstantTerm, value}}); }

std::optional<PowerSum> sum_to_power(const PowerSum& base, double exponent) {
  if (base.size() != 1 || base.begin()->first.second != 0) return std::nullopt;
  const auto [powers, coefficient] = *base.begin();
  return PowerSum{{{powers.first * exponent, 0}, std::pow(coefficient, exponent)}};
}

std::optional<PowerSum> logarithm_of_sum(const PowerSum& terms, double factor) {
  if (terms.size() != 1 || terms.begin()->first.second != 0) return std::nullopt;
  const auto [powers, coefficient] = *terms.begin();
  return add_sums({}, {{kConstantTerm, std::log(coefficient)}, {kLogarithmTerm, powers.first}},
                  factor);
}

std::optional<PowerSum> combine_sums(Op op, const PowerSum& a, const PowerSum& b,
                                     const PowerSum& c) {
  const std::optional<double> x = constant_of(a);
  const std::optional<double> y = constant_of(b);
  const std::optional<double> z = constant_of(c);
  if (x && y && z) return constant_sum(apply(op, *x, *y, *z));
  switch (op) {
    case Op::negate: return add_sums({}, a, -1);
    case Op::add: return add_sums(a, b);
    case Op::subtract: return add_sums(a, b, -1);
    case Op::square: return multiply_sums(a, a);
    case Op::multiply: return multiply_sums(a, b);
    case Op::divide: {
      const std::optional<PowerSum> inverse = sum_to_power(b, -1);
      return inverse ? std::optional<PowerSum>(multiply_sums(a, *inverse)) : std::nullopt;
    }
    case Op::sqrt: return sum_to_power(a, 0.5);
    case Op::power: return y ? sum_to_power(a, *y) : std::nullopt;
    case Op::log: return logarithm_of_sum(a, 1);
    case Op::log10: return logarithm_of_sum(a, std::numbers::log10e);
    case Op::select: return x ? std::optional<PowerSum>(*x == 0 ? c : b) : std::nullopt;
    default: return std::nullopt;
  }
}

}  // namespace

PowerSum add_sums(PowerSum a, const PowerSum& b, double factor) {
  for (const auto& [powers, coefficient] : b) {
    if ((a[powers] += factor * coefficient) == 0) a.erase(powers);
  }
  return a;
}

PowerSum multiply_sums(const PowerSum& a, const PowerSum& b) {
  PowerSum total;
  for (const auto& [p, c] : a) {
    for (const auto& [q, d] : b)
      total = add_sums(total, {{{p.first + q.first, p.second + q.second}, c * d}});
  }
  return total;
}

std::optional<std::pair<double, double>> coefficients_of(PowerSum terms, Powers one, Powers other) {
  const std::pair found = {terms[one], terms[other]};
  return terms.size() == (one == other ? 1 : 2) ? std::optional(found) : std::nullopt;
}

std::optional<double> constant_of(const PowerSum& terms) {
  const auto found = coefficients_of(terms, kConstantTerm, kConstantTerm);
  return found ? std::optional(found->first) : std::nullopt;
}

std::optional<PowerSum> power_sum_of(const Graph& graph, Expr root,
                                     std::span<const double> parameters) {
  std::map<Expr, PowerSum> forms;
  for (const Expr expr : graph.reachable({&root, 1})) {
    const Node node = graph[expr];
    const auto operand = [&](unsigned i) {
      return i < operand_count(node.op) ? forms[node.operands[i]] : PowerSum();
    };
    std::optional<PowerSum> form = PowerSum{{kLinearTerm, 1}};
    if (node.op == Op::constant) form = constant_sum(node.value);
    if (node.op == Op::parameter) form = constant_sum(parameters[node.index]);
    if (operand_count(node.op) > 0)
      form = combine_sums(node.op, operand(0), operand(1), operand(2));
    if (!form || form->size() > kMostTerms) return std::nullopt;
    forms[expr] = *form;
  }
  return forms[root];
}

}  // namespace poplab
