// The working of `stability`: equilibria, the Jacobian and the characteristic equation.
#include <nlohmann/json.hpp>

#include "core/analyses/stability/linear_system.hpp"
#include "core/analyses/stability/steady_field.hpp"
#include "core/messages/spelling.hpp"
#include "core/model/symbolic/algebra.hpp"
#include "core/scenario/results/stability_result.hpp"
#include "web/view/analyses/workings.hpp"

namespace poplab::view {
namespace {

constexpr std::size_t kLargestSymbolicMatrix = 4;
constexpr std::size_t kLargestMatrix = 6;
constexpr std::size_t kMostWorkedEquilibria = 8;
constexpr std::size_t kMostShownRoots = 4;

/// ` + 2 z`, ` - z` or nothing, to follow other terms.
std::string signed_summand(const Worksheet& sheet, double coefficient, const std::string& factor) {
  if (coefficient == 0) return "";
  const std::string size = sheet.number(std::abs(coefficient));
  return (coefficient < 0 ? " - " : " + ") + (size == "1" && !factor.empty() ? "" : size + "\\,") +
         factor;
}

/// The monic one with these roots, of which a complex one stands for its pair.
std::vector<double> polynomial_with(const std::vector<Numbers>& roots) {
  std::vector<double> coefficients = {1};
  for (const Numbers& root : roots) {
    const std::vector<double> factor =
        root[1] == 0 ? std::vector{1.0, -root[0]}
                     : std::vector{1.0, -2 * root[0], root[0] * root[0] + root[1] * root[1]};
    std::vector<double> product(coefficients.size() + factor.size() - 1);
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
      for (std::size_t j = 0; j < factor.size(); ++j) product[i + j] += coefficients[i] * factor[j];
    }
    coefficients = std::move(product);
  }
  return coefficients;
}

class StabilityWorking {
 public:
  StabilityWorking(Worksheet& sheet, const StabilityResult& result)
      : sheet_(sheet),
        model_(sheet.model),
        result_(result),
        size_(model_.variables.size()),
        root_(sheet.fresh_letter({model_.delays.empty() ? "lambda" : "z", "z", "s"})),
        jacobian_(sheet.fresh_letter({"J", "M"})) {}

  void run() {
    sheet_.heading("math.equilibria");
    show_conditions();
    if (model_.delays.empty() && size_ <= kLargestSymbolicMatrix) show_jacobian();
    const std::size_t count = std::min(result_.equilibria.size(), kMostWorkedEquilibria);
    for (std::size_t k = 0; k < count && size_ <= kLargestMatrix; ++k)
      work_at(result_.equilibria[k]);
  }

 private:
  [[nodiscard]] const std::vector<Expr>& right_sides() const {
    return model_.is_discrete() ? model_.next_values() : model_.rates();
  }

  void show_conditions() {
    sheet_.say(model_.is_discrete() ? "math.equilibria.steps" : "math.equilibria.rates");
    Graph graph = model_.graph;
    const std::vector<Expr> held =
        graph.map(right_sides(), [&](Expr expr, const Operands& operands) {
          const Node node = graph[expr];
          return node.op == Op::past ? Model::variable_leaf(model_.delays[node.index].variable)
                                     : graph.rebuild(expr, operands);
        });
    std::vector<std::string> lines;
    for (std::size_t i = 0; i < size_; ++i) {
      const std::optional<std::string> side = sheet_.expression(graph, held[i]);
      if (!side || size_ > kLargestMatrix) return;
      lines.push_back((model_.is_discrete() ? latex_name(model_.variables[i].name) : "0") +
                      " &= " + *side);
    }
    sheet_.show(latex_lines(lines));
  }

  void show_jacobian() {
    Graph graph = model_.graph;
    std::vector<std::string> entries;
    for (const Expr side : right_sides()) {
      for (std::size_t j = 0; j < size_; ++j) {
        const Expr slope = partial(graph, side, Model::variable_leaf(j));
        const std::optional<std::string> entry = sheet_.expression(graph, slope);
        if (!entry) return;
        entries.push_back((size_ > 1 ? "\\displaystyle " : "") + *entry);
      }
    }
    sheet_.say(size_ > 1 ? "math.jacobian" : "math.slope");
    sheet_.show(size_ > 1 ? jacobian_ + " = " + latex_matrix(entries) : root_ + " = " + entries[0]);
  }

  [[nodiscard]] std::string matrix_of(std::span<const double> numbers) const {
    std::vector<std::string> entries;
    for (const double number : numbers) entries.push_back(sheet_.number(number));
    return latex_matrix(entries);
  }

  void work_at(const results::Equilibrium& point) {
    std::vector<std::string> values;
    for (std::size_t i = 0; i < point.state.values.size(); ++i)
      values.push_back(latex_name(point.state.names[i]) +
                       "^* = " + sheet_.number(point.state.values[i]));
    const std::vector<Numbers> roots =
        point.roots.value_or(point.multipliers.value_or(std::vector<Numbers>()));
    const std::string state = join(values, "$" + sheet_.language("number.separator") + "$");
    if (roots.empty() || values.size() != size_)
      return sheet_.say("math.at.no-slope", {{"state", state}});
    sheet_.say("math.at", {{"state", state}});
    std::vector<std::string> lines =
        model_.delays.empty() ? undelayed_lines(point, roots) : delayed_lines(point);
    for (std::size_t k = 0; k < roots.size() && (model_.delays.empty() || k < kMostShownRoots); ++k)
      lines.push_back(root_ + " &= " + latex_complex(roots[k][0], roots[k][1], sheet_.language));
    // Where the past has no effect, the equation is its own root.
    if (size_ == 1 && lines.size() == 2 && lines[0] == lines[1]) lines.pop_back();
    sheet_.show(latex_lines(lines));
  }

  [[nodiscard]] std::vector<std::string> undelayed_lines(const results::Equilibrium& point,
                                                         const std::vector<Numbers>& roots) const {
    if (size_ == 1 || point.jacobian.empty()) return {};
    std::vector<double> entries;
    for (const Numbers& row : point.jacobian) entries.insert(entries.end(), row.begin(), row.end());
    std::vector<std::string> lines = {jacobian_ + " &= " + matrix_of(entries)};
    // Each conserved total has a root that the result leaves out: 0, or a multiplier of 1.
    std::vector<Numbers> all = roots;
    all.insert(all.end(), result_.totals.size(), {model_.is_discrete() ? 1.0 : 0.0, 0.0});
    const std::vector<double> coefficients = polynomial_with(all);
    if (coefficients.size() != size_ + 1 || !std::isfinite(coefficients.back())) return lines;
    const auto power = [&](std::size_t degree) {
      return degree == 0 ? "" : root_ + (degree > 1 ? "^{" + std::to_string(degree) + "}" : "");
    };
    std::string polynomial = power(size_);
    for (std::size_t k = 1; k <= size_; ++k)
      polynomial += signed_summand(sheet_, coefficients[k], power(size_ - k));
    lines.push_back("0 &= \\det(" + root_ + " \\mathrm{I} - " + jacobian_ + ") = " + polynomial);
    return lines;
  }

  [[nodiscard]] std::vector<std::string> delayed_lines(const results::Equilibrium& point) const {
    SteadyField field(model_);
    field.set_parameters(sheet_.parameters);
    LinearSystem system = field.linearised(point.state.values);
    if (!system.is_finite()) return {};
    // The field is of the change over a step, and the roots are those of the next value.
    for (std::size_t i = 0; model_.is_discrete() && i < size_; ++i) system.add(0, i, i, 1);
    std::string sum;
    for (const LinearSystem::Term& term : system.terms) {
      const std::string lag = sheet_.number(term.lag);
      std::string echo = model_.is_discrete() ? root_ : "e";
      echo.append("^{-").append(lag == "1" && !model_.is_discrete() ? "" : lag);
      echo.append(model_.is_discrete() ? "" : " " + root_).append("}");
      if (term.lag == 0) echo.clear();
      if (size_ == 1) {
        sum += signed_summand(sheet_, term.matrix[0], echo);
      } else {
        sum.append(" - ").append(matrix_of(term.matrix)).append(echo);
      }
    }
    if (size_ > 1) return {"0 &= \\det\\left(" + root_ + " \\mathrm{I}" + sum + "\\right)"};
    return {root_ + " &= " + (sum.empty() ? "0" : sum.substr(sum[1] == '+' ? 3 : 1))};
  }

  Worksheet& sheet_;
  const Model& model_;
  const StabilityResult& result_;
  std::size_t size_;
  std::string root_;
  std::string jacobian_;
};

}  // namespace

void work_stability(Worksheet& sheet, const Json& result) {
  const auto stability = read_fields<StabilityResult>(result);
  StabilityWorking(sheet, stability).run();
}

}  // namespace poplab::view
