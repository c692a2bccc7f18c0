#include "core/simulate/sde/scheme.hpp"

#include "core/model/symbolic/algebra.hpp"

namespace poplab {
namespace {

using Stepping = Scheme::Stepping;

class Rewriter {
 public:
  explicit Rewriter(const SdeProblem& problem)
      : model_(*problem.model),
        graph_(model_.graph),
        count_(model_.variables.size()),
        centre_(with_initial_values(problem)) {
    drifts = model_.rates();
    for (const Variable& variable : model_.variables)
      noises.push_back(without_negative_roots(variable.noise));
    factors = noises;
    for (std::size_t i = 0; i < count_; ++i) parts.push_back(rewrite(i, problem.is_stratonovich));
  }

  /// The variance rate of any function of the state.
  Expr variance_rate(Expr quantity) {
    std::vector<Expr> rates;
    for (std::size_t j = 0; j < model_.noises.size(); ++j)
      rates.push_back(along_noise(quantity, j));
    return sum_of_squares(rates);
  }

  Expr sum_of_squares(const std::vector<Expr>& terms) {
    Expr sum = graph_.constant(0);
    for (const Expr term : terms) sum = graph_.add(sum, graph_.make(Op::square, term));
    return sum;
  }

  /// Whether it may jump as the state moves. A guard such as if(x > 0, sqrt(x), 0) does not.
  bool may_jump(Expr root) {
    for (const Expr part : graph_.reachable({&root, 1})) {
      const Node node = graph_[part];
      if (!node.uses_state) continue;
      if (node.op == Op::floor || (is_comparison(node.op) && !is_seamless(root, part))) return true;
    }
    return false;
  }

  Expr logarithm_leaf(std::size_t variable) { return graph_.leaf(Op::variable, count_ + variable); }
  [[nodiscard]] const Graph& graph() const { return graph_; }

  /// Also notes which variables it reads.
  Program compile_outputs(const std::vector<Expr>& outputs) {
    std::vector<Expr> rewritten = with_logarithms(outputs);
    for (std::size_t i = 0; i < count_; ++i) {
      // Not where rounding could move a switch.
      if (!has_switch(rewritten[i]))
        rewritten[i] = with_constants_gathered(graph_, {&rewritten[i], 1})[0];
    }
    for (const Expr part : graph_.reachable(rewritten)) {
      if (part < count_) parts[part].is_read = true;
    }
    return compile(graph_, rewritten, 2 * count_, model_.delays.size());
  }

  std::vector<Scheme::Part> parts;
  std::vector<Expr> drifts;                ///< Of what is stepped.
  std::vector<std::vector<Expr>> noises;   ///< By variable, then by noise.
  std::vector<std::vector<Expr>> factors;  ///< The same, per capita where that is stepped.

 private:
  /// A step may overshoot the range in which a noise such as sqrt(x (1 - x)) is defined.
  std::vector<Expr> without_negative_roots(const std::vector<Expr>& roots) {
    return graph_.map(roots, [&](Expr expr, Operands operands) {
      if (graph_[expr].op == Op::sqrt && graph_[expr].uses_state)
        operands[0] = graph_.make(Op::max, operands[0], graph_.constant(0));
      return graph_.rebuild(expr, operands);
    });
  }

  [[nodiscard]] bool has_switch(Expr root) const {
    const std::vector<Expr> all = graph_.reachable({&root, 1});
    return std::any_of(all.begin(), all.end(), [&](Expr part) {
      const Op op = graph_[part].op;
      return is_comparison(op) || op == Op::floor || op == Op::select;
    });
  }

  /// The number that it comes to with the parameters at their centres; NaN if it is not one.
  double central_value(Expr root) {
    const Node folded = graph_[graph_.map({&root, 1}, [&](Expr expr, const Operands& operands) {
      const Node node = graph_[expr];
      return node.op == Op::parameter ? graph_.constant(centre_[node.index])
                                      : graph_.rebuild(expr, operands);
    })[0]];
    return folded.op == Op::constant ? folded.value : kNoValue;
  }

  /// Whether `root` is the same on both sides of a comparison, where its two operands meet.
  bool is_seamless(Expr root, Expr comparison) {
    Expr moving = graph_[comparison].operands[0];
    Expr fixed = graph_[comparison].operands[1];
    if (!graph_[moving].uses_state) std::swap(moving, fixed);
    const auto side = [&](double truth) {
      return graph_.substitute(graph_.substitute(root, comparison, graph_.constant(truth)), moving,
                               fixed);
    };
    const double value = central_value(side(0));
    return side(0) == side(1) || std::abs(central_value(side(1)) - value) <= 1e-9 * std::abs(value);
  }

  /// The rate of `root` as the state moves along one noise.
  Expr along_noise(Expr root, std::size_t noise) {
    return differentiate(graph_, {&root, 1}, [&](Expr leaf) {
      return leaf < count_ ? noises[leaf][noise] : graph_.constant(0);
    })[0];
  }

  /// What the Itô drift has more than the Stratonovich one, for these factors of the noises.
  Expr correction(const std::vector<Expr>& each) {
    Expr sum = graph_.constant(0);
    for (std::size_t j = 0; j < each.size(); ++j) {
      // Where a root vanishes, its infinite slope would make the product undefined.
      sum = graph_.add(
          sum, graph_.make(Op::select, each[j], along_noise(each[j], j), graph_.constant(0)));
    }
    return graph_.multiply(sum, graph_.constant(0.5));
  }

  Scheme::Part rewrite(std::size_t index, bool is_stratonovich) {
    const Expr leaf = Model::variable_leaf(index);
    const double start = centre_[model_.variables[index].initial_parameter];
    std::vector<Expr> per_capita;
    bool has_noise = false;
    bool vanishes = true;
    for (const Expr noise : noises[index]) {
      const std::optional<Expr> cancelled = cancel_factor(graph_, noise, leaf);
      if (cancelled) per_capita.push_back(*cancelled);
      has_noise = has_noise || !graph_.is_constant(noise, 0);
      vanishes =
          vanishes &&
          (cancelled || central_value(graph_.substitute(noise, leaf, graph_.constant(0))) == 0);
    }
    const bool is_proportional = per_capita.size() == noises[index].size();
    const std::optional<Expr> growth = cancel_factor(graph_, drifts[index], leaf);
    if (is_proportional && growth && start > 0) {
      factors[index] = per_capita;
      const Expr loss = graph_.multiply(sum_of_squares(per_capita), graph_.constant(0.5));
      drifts[index] = is_stratonovich ? graph_.add(*growth, correction(per_capita))
                                      : graph_.subtract(*growth, loss);
      return {Stepping::logarithmic};
    }
    if (is_stratonovich) drifts[index] = graph_.add(drifts[index], correction(noises[index]));
    if (has_noise && is_proportional) factors[index] = per_capita;
    return {has_noise && is_proportional ? Stepping::geometric : Stepping::plain,
            has_noise && vanishes};
  }

  /// The logarithm of c x or c/x, where that of x is stepped: no exp, no log and no underflow.
  std::optional<Expr> logarithm_of(Expr operand) {
    const Node node = graph_[operand];
    const bool is_inverse = node.op == Op::divide && !graph_[node.operands[0]].uses_state;
    for (const Expr leaf : graph_.reachable({&operand, 1})) {
      if (leaf >= count_ || parts[leaf].stepping != Stepping::logarithmic) continue;
      const auto rest = cancel_factor(graph_, is_inverse ? node.operands[1] : operand, leaf);
      if (!rest || graph_[*rest].uses_state) continue;
      const Expr first = graph_.substitute(operand, leaf, model_.variables[leaf].initial_value);
      if (!(central_value(first) > 0)) continue;
      return graph_.make(is_inverse ? Op::subtract : Op::add, graph_.make(Op::log, first),
                         logarithm_leaf(leaf));
    }
    return std::nullopt;
  }

  /// x^3 as products, which are far quicker than a general power, above all of a negative x.
  std::optional<Expr> whole_power(const Operands& operands) {
    for (int power = 3; power <= 8; ++power) {
      if (!graph_.is_constant(operands[1], power)) continue;
      Expr product = operands[0];
      for (int done = 1; done < power; ++done) product = graph_.multiply(product, operands[0]);
      return product;
    }
    return std::nullopt;
  }

  std::vector<Expr> with_logarithms(const std::vector<Expr>& roots) {
    return graph_.map(roots, [&](Expr expr, const Operands& operands) {
      const Op op = graph_[expr].op;
      if (const auto product = op == Op::power ? whole_power(operands) : std::nullopt)
        return *product;
      const auto logarithm =
          op == Op::log || op == Op::power ? logarithm_of(operands[0]) : std::nullopt;
      if (!logarithm) return graph_.rebuild(expr, operands);
      return op == Op::log ? *logarithm
                           : graph_.make(Op::exp, graph_.multiply(operands[1], *logarithm));
    });
  }

  const Model& model_;
  Graph graph_;
  std::size_t count_;
  std::vector<double> centre_;
};

}  // namespace

Scheme::Scheme(const Simulation& simulation) {
  const Model& model = *simulation.problem.model;
  const std::size_t quantity = simulation.problem.quantity;
  Rewriter rewriter(simulation.problem);
  std::vector<Expr> outputs = rewriter.drifts;
  for (std::size_t i = 0; i < model.variables.size(); ++i) {
    for (std::size_t j = 0; j < model.noises.size(); ++j) {
      const Expr factor = rewriter.factors[i][j];
      if (rewriter.graph().is_constant(factor, 0)) continue;
      is_second_order = is_second_order && !rewriter.graph()[factor].uses_state;
      noise_jumps = noise_jumps || rewriter.may_jump(rewriter.noises[i][j]);
      rewriter.parts[i].noise_terms.push_back({j, outputs.size()});
      outputs.push_back(factor);
    }
  }
  watches_logarithm = quantity < model.variables.size() &&
                      rewriter.parts[quantity].stepping == Stepping::logarithmic;
  watched_output = outputs.size();
  outputs.push_back(watches_logarithm ? rewriter.logarithm_leaf(quantity)
                                      : model.quantity(quantity));
  if (simulation.thresholds) {
    outputs.push_back(watches_logarithm ? rewriter.sum_of_squares(rewriter.factors[quantity])
                                        : rewriter.variance_rate(model.quantity(quantity)));
  }
  at_start = rewriter.compile_outputs(outputs);
  at_end = rewriter.compile_outputs(rewriter.drifts);
  parts = std::move(rewriter.parts);
  for (const Delay& delay : model.delays) parts[delay.variable].is_read = true;
}

}  // namespace poplab
