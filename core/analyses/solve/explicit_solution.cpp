#include "core/analyses/solve/explicit_solution.hpp"

#include <algorithm>

#include "core/model/symbolic/power_sum.hpp"
#include "core/simulate/past.hpp"

namespace poplab {
namespace {

using Recognised = std::optional<ExplicitSolution>;

/// The rate a + b x + c x^2, with neither a nor c 0.
Recognised riccati_solution(double a, double b, double c) {
  const double discriminant = b * b - 4 * a * c;
  // At a double root both formulas lose their digits.
  if (std::abs(discriminant) < 1e-9 * b * b) return std::nullopt;
  if (discriminant < 0) {
    const double width = std::sqrt(-discriminant) / std::abs(2 * c);
    return ExplicitSolution{"no-equilibrium",
                            "c*((x - m)^2 + w^2)",
                            "m + w*tan(atan((x0 - m)/w) + c*w*t)",
                            {{"c", c}, {"m", -b / (2 * c)}, {"w", width}}};
  }
  const double half = -(b + std::copysign(std::sqrt(discriminant), b)) / 2;
  const double low = std::min(half / c, a / half);
  const double high = std::max(half / c, a / half);
  return ExplicitSolution{"two-equilibria",
                          "c*(x - A)*(B - x)",
                          "A + (B - A)*(x0 - A)/(x0 - A + (B - x0)*exp(-c*(B - A)*t))",
                          {{"c", -c}, {"A", low}, {"B", high}}};
}

/// The rate a x + b x^p, with b not 0 and p not 1.
Recognised bernoulli_solution(double a, double b, double p, double start) {
  if (p == 2 && a != 0) {
    return ExplicitSolution{
        "logistic", "r*x*(1 - x/K)", "K*x0/(x0 + (K - x0)*exp(-r*t))", {{"r", a}, {"K", -a / b}}};
  }
  if (!(start > 0)) return std::nullopt;
  if (a == 0) {
    return ExplicitSolution{
        "power", "b*x^p", "(x0^(1 - p) + (1 - p)*b*t)^(1/(1 - p))", {{"b", b}, {"p", p}}};
  }
  if (p > 1 && a / b < 0) {
    return ExplicitSolution{"theta-logistic",
                            "r*x*(1 - (x/K)^theta)",
                            "K*(1 + ((K/x0)^theta - 1)*exp(-theta*r*t))^(-1/theta)",
                            {{"r", a}, {"K", std::pow(-a / b, 1 / (p - 1))}, {"theta", p - 1}}};
  }
  return ExplicitSolution{"bernoulli",
                          "a*x + b*x^p",
                          "((x0^(1 - p) + b/a)*exp((1 - p)*a*t) - b/a)^(1/(1 - p))",
                          {{"a", a}, {"b", b}, {"p", p}}};
}

Recognised solution_of_rate(PowerSum rate, double start) {
  if (const auto line = coefficients_of(rate, kConstantTerm, kLinearTerm)) {
    const auto [a, b] = *line;
    if (b == 0) return ExplicitSolution{"constant", "c", "x0 + c*t", {{"c", a}}};
    if (a == 0) return ExplicitSolution{"exponential", "r*x", "x0*exp(r*t)", {{"r", b}}};
    return ExplicitSolution{
        "linear", "k*(L - x)", "L + (x0 - L)*exp(-k*t)", {{"k", -b}, {"L", -a / b}}};
  }
  if (const auto curve = coefficients_of(rate, kLinearTerm, {1, 1})) {
    const auto [a, b] = *curve;
    if (!(start > 0)) return std::nullopt;
    return ExplicitSolution{
        "gompertz", "r*x*log(K/x)", "K*(x0/K)^exp(-r*t)", {{"r", -b}, {"K", std::exp(-a / b)}}};
  }
  const double linear = rate[kLinearTerm];
  rate.erase(kLinearTerm);
  if (rate.size() == 1 && rate.begin()->first.second == 0)
    return bernoulli_solution(linear, rate.begin()->second, rate.begin()->first.first, start);
  const auto rest = coefficients_of(rate, kConstantTerm, {2, 0});
  return rest ? riccati_solution(rest->first, linear, rest->second) : std::nullopt;
}

Recognised solution_of_map(const Model& model, std::span<const double> parameters) {
  const auto line_of = [&](Expr expr) {
    const std::optional<PowerSum> sum = power_sum_of(model.graph, expr, parameters);
    return sum ? coefficients_of(*sum, kConstantTerm, kLinearTerm) : std::nullopt;
  };
  const Expr next = model.next_values()[0];
  if (const auto line = line_of(next)) {
    const auto [a, b] = *line;
    if (a == 0) return ExplicitSolution{"geometric", "R*x", "x0*R^t", {{"R", b}}};
    if (b == 1) return ExplicitSolution{"constant", "x + c", "x0 + c*t", {{"c", a}}};
    return ExplicitSolution{
        "linear", "L + R*(x - L)", "L + (x0 - L)*R^t", {{"R", b}, {"L", a / (1 - b)}}};
  }
  if (model.graph[next].op != Op::divide) return std::nullopt;
  const auto above = line_of(model.graph[next].operands[0]);
  const auto below = line_of(model.graph[next].operands[1]);
  if (!above || !below || above->first != 0 || above->second == below->first) return std::nullopt;
  return ExplicitSolution{
      "beverton-holt",
      "R*x/(1 + (R - 1)*x/K)",
      "K*x0/(x0 + (K - x0)*R^(-t))",
      {{"R", above->second / below->first}, {"K", (above->second - below->first) / below->second}}};
}

/// The rate r x(t - tau), after a constant history.
Recognised delayed_solution(const Model& model, std::span<const double> parameters) {
  const std::vector<Expr> parts = model.graph.reachable(model.rates());
  if (model.delays.size() > 1 || !model.delays[0].constant_lag || model.variables[0].history ||
      parts.front() == Model::variable_leaf(0))
    return std::nullopt;
  const std::optional<PowerSum> sum = power_sum_of(model.graph, model.rates()[0], parameters);
  const auto slope = sum ? coefficients_of(*sum, kLinearTerm, kLinearTerm) : std::nullopt;
  const PastPrograms programs(model);
  Machine<1> lags(programs.lags);
  lags.set_parameters(parameters);
  const double lag = lags.value_at(0);
  if (!slope || !(lag > 0)) return std::nullopt;
  return ExplicitSolution{
      "delayed-exponential", "r*x(t - tau)", "", {{"r", slope->first}, {"tau", lag}}};
}

Recognised recognise_solution(const Model& model, std::span<const double> parameters) {
  if (model.is_discrete())
    return model.delays.empty() ? solution_of_map(model, parameters) : std::nullopt;
  if (!model.delays.empty()) return delayed_solution(model, parameters);
  const std::optional<PowerSum> rate = power_sum_of(model.graph, model.rates()[0], parameters);
  return rate ? solution_of_rate(*rate, parameters[model.variables[0].initial_parameter])
              : std::nullopt;
}

/// A root or a logarithm is taken apart as if the variable were positive.
bool needs_positive_variable(const Model& model) {
  const std::vector<Expr> parts = model.graph.reachable(model.changes());
  return std::any_of(parts.begin(), parts.end(), [&](Expr part) {
    const Node node = model.graph[part];
    return node.uses_state && (node.op == Op::sqrt || node.op == Op::power || node.op == Op::log ||
                               node.op == Op::log10);
  });
}

}  // namespace

std::optional<std::string> ExplicitSolution::backwards() const {
  std::string text = formula;
  const std::size_t call = text.find("exp(");
  if (call == std::string::npos) return std::nullopt;
  return text[call + 4] == '-' ? text.erase(call + 4, 1) : text.insert(call + 4, "-");
}

std::optional<ExplicitSolution> explicit_solution(const Model& model,
                                                  std::span<const double> parameters) {
  if (model.variables.size() != 1 || model.graph[model.changes()[0]].uses_time) return std::nullopt;
  if (!(parameters[model.variables[0].initial_parameter] > 0) && needs_positive_variable(model))
    return std::nullopt;
  Recognised solution = recognise_solution(model, parameters);
  if (!solution) return std::nullopt;
  // A constant is a parameter if it follows that one, and no other, as they all move.
  std::vector<double> moved(parameters.begin(), parameters.end());
  for (std::size_t j = 0; j < moved.size(); ++j)
    moved[j] *= 1 + 1e-3 * std::sqrt(static_cast<double>(j) + 2);
  const Recognised again = recognise_solution(model, moved);
  const auto is_near = [](double a, double b) { return std::abs(a - b) < 1e-9 * std::abs(b); };
  for (std::size_t k = 0; k < solution->constants.size(); ++k) {
    ExplicitSolution::Constant& constant = solution->constants[k];
    if (!std::isfinite(constant.value)) return std::nullopt;
    for (std::size_t j = 0; again && again->family == solution->family && j < moved.size(); ++j) {
      if (is_near(constant.value, parameters[j]) && is_near(again->constants[k].value, moved[j]))
        constant = {constant.letter, parameters[j], j};
    }
  }
  return solution;
}

}  // namespace poplab
