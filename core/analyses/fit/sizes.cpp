#include "core/analyses/fit/sizes.hpp"

#include <optional>

#include "core/numerics/linear_algebra.hpp"
#include "core/numerics/svd.hpp"

namespace poplab {
namespace {

/// The logarithm of a magnitude: the factor of each logarithm that is sought, then a constant.
/// Nothing stands for 0, which balances any term.
using LogSize = std::optional<Vector>;

/// Data worth fitting show about this many e-foldings of growth, or radians of a cycle.
constexpr double kFoldings = 4;
constexpr double kRadians = 15;

/// The logarithms sought are those of the unknowns, and then of the variables.
class Balance {
 public:
  explicit Balance(const FitProblem& problem)
      : problem_(problem),
        model_(problem.model()),
        count_(problem.unknowns.size() + model_.variables.size()),
        equations_(count_ + 1) {}

  Vector solve(Anchor anchor) {
    const LogSize span = known(problem_.time_scale());
    const LogSize data = known(problem_.value_scale());
    require(size_of(model_.quantity(problem_.base.quantity)), data, 100);
    for (std::size_t i = 0; i < model_.variables.size(); ++i) {
      const Variable& variable = model_.variables[i];
      const LogSize own = size_of(Model::variable_leaf(i));
      const bool is_anchored = anchor == Anchor::starts && i != problem_.base.quantity;
      if (model_.is_discrete()) require(size_of(model_.next_values()[i]), own);
      require(size_of(model_.changes()[i]),
              product(own, known(kFoldings / problem_.time_scale()), 1), is_anchored ? 0.1 : 1);
      for (const Expr noise : variable.noise) {
        require(size_of(noise), product(own, span, -0.5), 0.1);
      }
      if (variable.history) require(size_of(*variable.history), own);
      require(size_of(variable.start.value_or(variable.initial_value)), own,
              is_anchored ? 30 : 0.1);
      require(own, data, 0.03);
    }
    for (const Delay& delay : model_.delays) {
      const LogSize usual_lag = known(problem_.time_scale() / 10);
      if (delay.constant_lag) require(size_of(*delay.constant_lag), usual_lag, 10);
      const Node lookup = model_.graph[delay.lookup_time];
      if (lookup.uses_state && lookup.op == Op::subtract)
        require(size_of(lookup.operands[1]), usual_lag);
    }
    for (std::size_t j = 0; j < count_; ++j) require(sought(j), known(1), 1e-4);
    const Vector target = std::move(equations_.back());
    equations_.pop_back();
    return Svd(equations_).solve(target);
  }

 private:
  [[nodiscard]] LogSize known(double value) const {
    if (value == 0 || !std::isfinite(value)) return std::nullopt;
    Vector size(count_ + 1);
    size.back() = std::log(std::abs(value));
    return size;
  }

  [[nodiscard]] LogSize sought(std::size_t index) const {
    Vector size(count_ + 1);
    size[index] = 1;
    return size;
  }

  /// Of `a` times a power of `b`.
  static LogSize product(LogSize a, const LogSize& b, double power) {
    if (!a || !b) return std::nullopt;
    add_multiple(*a, power, *b);
    return a;
  }

  void require(const LogSize& a, const LogSize& b, double weight = 1) {
    const LogSize ratio = product(a, b, -1);
    if (!ratio) return;
    for (std::size_t j = 0; j <= count_; ++j) {
      equations_[j].push_back((j < count_ ? weight : -weight) * (*ratio)[j]);
    }
  }

  LogSize alike(const LogSize& a, const LogSize& b) {
    require(a, b);
    if (!a || !b) return a ? a : b;
    return product(a, product(b, a, -1), 0.5);
  }

  LogSize size_of(Expr root) {
    sizes_.resize(model_.graph.size());
    visited_.resize(model_.graph.size());
    for (const Expr expr : model_.graph.reachable({&root, 1})) {
      if (!visited_[expr]) sizes_[expr] = size_of_node(model_.graph[expr]);
      visited_[expr] = true;
    }
    return sizes_[root];
  }

  [[nodiscard]] LogSize size_of_parameter(std::size_t parameter) const {
    for (std::size_t j = 0; j < problem_.unknowns.size(); ++j) {
      if (problem_.unknowns[j].parameter == parameter) return sought(j);
    }
    return known(problem_.base.parameters[parameter]);
  }

  [[nodiscard]] bool is_time(Expr expr) const { return model_.graph[expr].op == Op::time; }

  LogSize size_of_node(const Node& node) {
    const std::size_t first_variable = problem_.unknowns.size();
    const auto [first, second, third] = node.operands;
    const LogSize& a = sizes_[first];
    const LogSize& b = sizes_[second];
    switch (node.op) {
      case Op::constant: return known(node.value);
      case Op::time: return known(problem_.time_scale());
      case Op::variable: return sought(first_variable + node.index);
      case Op::past: return sought(first_variable + model_.delays[node.index].variable);
      case Op::parameter: return size_of_parameter(node.index);
      case Op::negate:
      case Op::abs:
      case Op::floor: return a;
      case Op::square: return product(a, a, 1);
      case Op::sqrt: return product(known(1), a, 0.5);
      case Op::multiply: return product(a, b, 1);
      case Op::divide: return product(a, b, -1);
      case Op::power: return size_of_power(a, second);
      case Op::select: return alike(b, sizes_[third]);
      default: break;
    }
    if (operand_count(node.op) == 1) {
      const bool is_cycle = node.op == Op::sin || node.op == Op::cos;
      const bool is_timed = node.uses_time && (node.op < Op::log || node.op > Op::log10);
      require(a, known(is_timed ? (is_cycle ? kRadians : kFoldings) : 1));
      return known(1);
    }
    LogSize sum = alike(a, b);
    if (is_comparison(node.op)) return known(1);
    return is_time(first) || is_time(second) ? known(problem_.time_scale()) : sum;
  }

  LogSize size_of_power(const LogSize& base, Expr exponent) {
    const Node node = model_.graph[exponent];
    if (node.op == Op::constant) return product(known(1), base, node.value);
    require(sizes_[exponent], known(1));
    if (!node.uses_time) return base;
    require(base, known(1), 10);
    return known(1);
  }

  const FitProblem& problem_;
  const Model& model_;
  std::size_t count_;
  Matrix equations_;  ///< The last column is the right-hand side.
  std::vector<LogSize> sizes_;
  std::vector<bool> visited_;
};

bool is_date(const Model& model, std::size_t parameter) {
  if (model.parameters[parameter].is_lag) return false;
  for (Expr expr = 0; expr < model.graph.size(); ++expr) {
    const Node node = model.graph[expr];
    if (node.op != Op::add && node.op != Op::subtract && !is_comparison(node.op)) continue;
    for (const std::size_t side : {0, 1}) {
      const Node other = model.graph[node.operands[1 - side]];
      if (model.graph[node.operands[side]].op == Op::time && other.op == Op::parameter &&
          other.index == parameter) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace

FitProblem with_sizes(FitProblem problem, Anchor anchor) {
  if (problem.unknowns.empty()) return problem;
  const Vector logarithms = Balance(problem).solve(anchor);
  for (std::size_t j = 0; j < problem.unknowns.size(); ++j) {
    Unknown& unknown = problem.unknowns[j];
    unknown.is_date = is_date(problem.model(), unknown.parameter);
    unknown.size =
        unknown.is_date ? problem.time_scale() : std::exp(Range{-600, 600}.clamp(logarithms[j]));
  }
  return problem;
}

}  // namespace poplab
