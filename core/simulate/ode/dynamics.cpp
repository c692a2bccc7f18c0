#include "core/simulate/ode/dynamics.hpp"

#include "core/model/symbolic/algebra.hpp"

namespace poplab {
namespace {

/// The thickness of a layer, relative to the things compared.
constexpr double kLayer = 1e-8;

bool is_threshold(const Node& node) {
  return node.uses_state && (node.op == Op::less || node.op == Op::less_equal);
}

}  // namespace

Dynamics::Dynamics(const Model& model, Form form)
    : model_(model), form_(form), graph_(model.graph), expressions_(model.rates()) {
  std::vector<std::optional<Expr>> per_capita;
  for (std::size_t i = 0; i < model.variables.size(); ++i) {
    per_capita.push_back(cancel_factor(graph_, expressions_[i], Model::variable_leaf(i)));
    factors_.push_back(per_capita[i].has_value());
  }
  for (const Expr part : graph_.reachable(expressions_)) {
    has_thresholds_ |= is_threshold(graph_[part]);
    uses_time_ |= graph_[part].op == Op::time;
    is_autonomous_ &= graph_[part].op != Op::time && graph_[part].op != Op::past;
  }
  if (form != Form::layered) prepare_levels();
  if (form == Form::sliding) expressions_ = with_sliding(graph_, expressions_, levels_);
  if (form == Form::logarithmic) take_logarithms(per_capita);
  if (form == Form::layered) add_layers();
  rates_ = compile(graph_, expressions_, model.variables.size(), model.delays.size());
}

void Dynamics::prepare_levels() {
  levels_ = find_levels(graph_, expressions_, factors_);
  if (levels_.empty()) return;
  std::vector<Expr> values;
  values.reserve(levels_.size());
  for (const Level& level : levels_) values.push_back(level.value);
  level_program_ = compile(graph_, values);
  level_values_.emplace(level_program_);
}

Machine<1>& Dynamics::sliding_rates() {
  if (sliding_rates_) return *sliding_rates_;
  const std::vector<Expr> sliding = with_sliding(graph_, model_.rates(), levels_);
  sliding_program_ = compile(graph_, sliding, model_.variables.size(), model_.delays.size());
  return sliding_rates_.emplace(sliding_program_);
}

void Dynamics::take_logarithms(const std::vector<std::optional<Expr>>& per_capita) {
  for (std::size_t i = 0; i < expressions_.size(); ++i) {
    // From 0 it stays at 0, even where the rate per capita is infinite there, as Gompertz's is.
    if (const std::optional<Expr>& rate = per_capita[i]) {
      expressions_[i] =
          graph_.make(Op::select, model_.variables[i].initial_value, *rate, graph_.constant(0));
    }
  }
  expressions_ = graph_.map(expressions_, [&](Expr expr, const Operands& operands) {
    const Node node = graph_[expr];
    if (node.op != Op::variable || !factors_[node.index]) return graph_.rebuild(expr, operands);
    return graph_.multiply(model_.variables[node.index].initial_value, graph_.make(Op::exp, expr));
  });
}

void Dynamics::add_layers() {
  Graph& g = graph_;
  const auto at_start = [&](Expr root) {
    return g.map({&root, 1}, [&](Expr expr, const Operands& operands) {
      const Node node = g[expr];
      if (node.op == Op::variable) return model_.variables[node.index].initial_value;
      if (node.op != Op::past) return g.rebuild(expr, operands);
      return model_.variables[model_.delays[node.index].variable].initial_value;
    })[0];
  };
  const auto size = [&](Expr a, Expr b) { return g.add(g.make(Op::abs, a), g.make(Op::abs, b)); };
  expressions_ = g.map(expressions_, [&](Expr expr, const Operands& operands) {
    const Node node = g[expr];
    const auto [a, b, c] = operands;
    if (is_threshold(node)) {
      const Expr scale =
          g.add(g.add(size(a, b), size(at_start(a), at_start(b))), g.constant(1e-200));
      const Expr depth = g.divide(g.subtract(b, a), g.multiply(g.constant(kLayer), scale));
      // A tanh, whose slope never quite vanishes near the layer, guides Newton's method into it.
      return g.multiply(g.constant(0.5), g.add(g.constant(1), g.make(Op::tanh, depth)));
    }
    if (node.op != Op::select || !g[a].uses_state) return g.rebuild(expr, operands);
    const Expr weight = g.make(Op::min, g.make(Op::abs, a), g.constant(1));
    const Expr blend = g.add(c, g.multiply(weight, g.subtract(b, c)));
    // Outside the layer the other branch may be undefined, and must not leak in.
    const Expr unless_wholly = g.make(Op::select, g.subtract(g.constant(1), weight), blend, b);
    return g.make(Op::select, weight, unless_wholly, c);
  });
}

const Program& Dynamics::jacobian() {
  if (jacobian_) return *jacobian_;
  const std::size_t count = model_.variables.size();
  std::vector<Expr> entries;
  for (std::size_t k = 0; k < count + model_.delays.size(); ++k) {
    const Expr leaf = k < count ? Model::variable_leaf(k) : graph_.leaf(Op::past, k - count);
    const std::vector<Expr> column = partials(graph_, expressions_, leaf);
    entries.insert(entries.end(), column.begin(), column.end());
  }
  return jacobian_.emplace(compile(graph_, entries, count, model_.delays.size()));
}

}  // namespace poplab
