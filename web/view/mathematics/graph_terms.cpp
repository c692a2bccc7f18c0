#include "web/view/mathematics/graph_terms.hpp"

#include <algorithm>

namespace poplab::view {
namespace {

/// Also the depth of the recursion below.
constexpr std::size_t kMostReadableNodes = 120;

std::size_t size_as_tree(const Model& model, const Graph& graph, Expr root) {
  std::size_t size = 0;
  for (std::vector<Expr> open = {root}; !open.empty() && size <= kMostReadableNodes; ++size) {
    const Node node = graph[open.back()];
    open.pop_back();
    open.insert(open.end(), node.operands.begin(), node.operands.begin() + operand_count(node.op));
    if (node.op == Op::past) open.push_back(model.delays[node.index].lookup_time);
  }
  return size;
}

class TermWriter {
 public:
  TermWriter(const Model& model, const Graph& graph) : model_(model), graph_(graph) {}

  std::vector<Term> run(Expr root) {
    const std::size_t whole = write(root);
    terms_.push_back(Term(terms_[whole]));
    return std::move(terms_);
  }

 private:
  struct Signed {
    std::size_t term;
    bool is_negative = false;
  };
  /// A number, and expressions with whole exponents.
  struct Factors {
    double coefficient = 1;
    double divisor = 1;
    std::vector<std::pair<Expr, int>> powers;
  };

  std::size_t push(Term term) {
    terms_.push_back(std::move(term));
    return terms_.size() - 1;
  }
  std::size_t number(double value) { return push({.value = value}); }
  std::size_t name(const std::string& text) {
    return push({.kind = Term::Kind::name, .name = text});
  }
  std::size_t operation(Op op, std::vector<std::size_t> operands) {
    return push({.kind = Term::Kind::operation, .op = op, .operands = std::move(operands)});
  }

  std::size_t write(Expr expr) {
    const Signed whole = signed_term(expr);
    return whole.is_negative ? operation(Op::negate, {whole.term}) : whole.term;
  }

  Signed signed_term(Expr expr) {
    const Node node = graph_[expr];
    switch (node.op) {
      case Op::constant: return {number(std::abs(node.value)), node.value < 0};
      case Op::time: return {name("t")};
      case Op::variable: return {name(model_.variables[node.index].name)};
      case Op::parameter: return {name(model_.parameters[node.index].name)};
      case Op::past: {
        const Delay& delay = model_.delays[node.index];
        const std::size_t time = write(delay.lookup_time);
        return {push({.kind = Term::Kind::bracketed_name,
                      .name = model_.variables[delay.variable].name,
                      .operands = {time}})};
      }
      case Op::add:
      case Op::subtract: return sum(expr);
      case Op::negate:
      case Op::square:
      case Op::multiply:
      case Op::divide: return product(expr);
      default: break;
    }
    std::vector<std::size_t> operands(operand_count(node.op));
    for (std::size_t k = 0; k < operands.size(); ++k) operands[k] = write(node.operands[k]);
    return {operation(node.op, std::move(operands))};
  }

  void gather_summands(Expr expr, bool is_negative, std::vector<Signed>& summands) {
    const Node node = graph_[expr];
    if (node.op == Op::negate) return gather_summands(node.operands[0], !is_negative, summands);
    if (node.op == Op::add || node.op == Op::subtract) {
      gather_summands(node.operands[0], is_negative, summands);
      gather_summands(node.operands[1], is_negative != (node.op == Op::subtract), summands);
      return;
    }
    const Signed summand = signed_term(expr);
    summands.push_back({summand.term, summand.is_negative != is_negative});
  }

  Signed sum(Expr expr) {
    std::vector<Signed> summands;
    gather_summands(expr, false, summands);
    const auto positive = std::find_if(summands.begin(), summands.end(),
                                       [](Signed each) { return !each.is_negative; });
    if (positive != summands.end()) std::rotate(summands.begin(), positive, positive + 1);
    std::size_t total = summands[0].term;
    if (summands[0].is_negative) total = operation(Op::negate, {total});
    for (std::size_t k = 1; k < summands.size(); ++k)
      total =
          operation(summands[k].is_negative ? Op::subtract : Op::add, {total, summands[k].term});
    return {total};
  }

  void gather_factors(Expr expr, int exponent, Factors& factors) const {
    const Node node = graph_[expr];
    const auto [a, b, c] = node.operands;
    if (node.op == Op::constant) {
      (exponent > 0 ? factors.coefficient : factors.divisor) *=
          std::pow(node.value, std::abs(exponent));
    } else if (node.op == Op::negate) {
      if (exponent % 2 != 0) factors.coefficient *= -1;
      gather_factors(a, exponent, factors);
    } else if (node.op == Op::square && std::abs(exponent) < 64) {
      gather_factors(a, 2 * exponent, factors);
    } else if (node.op == Op::multiply || node.op == Op::divide) {
      gather_factors(a, exponent, factors);
      gather_factors(b, node.op == Op::divide ? -exponent : exponent, factors);
    } else {
      const auto same = std::find_if(factors.powers.begin(), factors.powers.end(),
                                     [&](const auto& power) { return power.first == expr; });
      if (same != factors.powers.end()) return void(same->second += exponent);
      const auto later =
          std::find_if(factors.powers.begin(), factors.powers.end(),
                       [&](const auto& power) { return rank(power.first) > rank(expr); });
      factors.powers.insert(later, {expr, exponent});
    }
  }

  /// Names of one kind keep the model's order, and all else the order in which it comes.
  [[nodiscard]] std::pair<int, Expr> rank(Expr expr) const {
    const Op op = graph_[expr].op;
    if (operand_count(op) > 0) return {2, 0};
    return {op == Op::parameter ? 0 : 1, expr};
  }

  /// The factors on one side of the bar. There are none if that is only 1.
  std::optional<std::size_t> side(double coefficient, const Factors& factors, int sign) {
    std::optional<std::size_t> total;
    if (std::abs(coefficient) != 1) total = number(std::abs(coefficient));
    for (const auto& [base, exponent] : factors.powers) {
      if (sign * exponent <= 0) continue;
      std::size_t factor = write(base);
      if (sign * exponent > 1) factor = operation(Op::power, {factor, number(sign * exponent)});
      total = total ? operation(Op::multiply, {*total, factor}) : factor;
    }
    return total;
  }

  Signed product(Expr expr) {
    Factors factors;
    gather_factors(expr, 1, factors);
    const std::optional<std::size_t> above = side(factors.coefficient, factors, 1);
    const std::optional<std::size_t> below = side(factors.divisor, factors, -1);
    const std::size_t top = above ? *above : number(1);
    return {below ? operation(Op::divide, {top, *below}) : top,
            (factors.coefficient < 0) != (factors.divisor < 0)};
  }

  const Model& model_;
  const Graph& graph_;
  std::vector<Term> terms_;
};

}  // namespace

std::optional<std::vector<Term>> readable_terms(const Model& model, const Graph& graph, Expr root) {
  if (size_as_tree(model, graph, root) > kMostReadableNodes) return std::nullopt;
  return TermWriter(model, graph).run(root);
}

}  // namespace poplab::view
