#include "core/analyses/fit/adequacy.hpp"

#include <algorithm>

#include "core/numerics/linear_algebra.hpp"
#include "core/numerics/moments.hpp"

namespace poplab {
namespace {

/// Von Neumann's ratio, as a normal score: high where neighbours are alike.
double smoothness(const Vector& values, double squares) {
  double steps = 0;
  for (std::size_t i = 1; i < values.size(); ++i) steps += std::pow(values[i] - values[i - 1], 2);
  return (1 - steps / squares / 2) * std::sqrt(static_cast<double>(values.size()));
}

/// Whether `t` is scaled or raised before anything has been taken from it.
bool uses_bare_time(const FitProblem& problem) {
  const Model& model = problem.model();
  std::vector<Expr> roots = model.changes();
  roots.push_back(model.quantity(problem.base.quantity));
  for (const Expr part : model.graph.reachable(roots)) {
    const Node node = model.graph[part];
    if (node.op == Op::add || node.op == Op::subtract || is_comparison(node.op)) continue;
    for (unsigned i = 0; i < operand_count(node.op); ++i) {
      if (model.graph[node.operands[i]].op == Op::time) return true;
    }
  }
  return false;
}

}  // namespace

Adequacy adequacy_of(const FitProblem& problem, std::span<const double> residuals, double unit) {
  Data data = problem.data;
  const double scale = problem.value_scale();
  for (double& value : data.values)
    value = problem.has_relative_errors ? std::log(value) : value / scale;
  const Vector means = averaged(data).values;
  data.values.assign(residuals.begin(), residuals.end());
  for (double& value : data.values) value *= problem.has_relative_errors ? 1 : unit / scale;
  const Vector misses = averaged(data).values;
  const double left = dot(misses, misses);
  const double variation = Moments::of(means).squares;
  // Data that hardly vary leave nothing to explain, and are measured by their size.
  const double level =
      problem.has_relative_errors ? static_cast<double>(means.size()) : dot(means, means);
  const double total = std::max(variation, 1e-3 * level);
  if (!(left > 0 && total > 0)) return {};
  // Fitting makes residuals alternate a little, so that way takes more evidence.
  const double likeness = smoothness(misses, left);
  return {
      left / total, likeness > 2.3 || likeness < -2.8,
      left <= 1.001 * variation && variation < 0.04 * level && smoothness(means, variation) < 1.5};
}

std::optional<Message> far_origin_warning(const FitProblem& problem,
                                          const ParameterValues& estimates, bool has_trouble) {
  const double first = problem.data.t[0];
  if (!(std::abs(first) > 4 * problem.time_scale()) || !uses_bare_time(problem))
    return std::nullopt;
  const auto is_extreme = [&](const Unknown& unknown) {
    return std::abs(std::log10(std::abs(estimates[unknown.parameter]) / unknown.size)) > 3;
  };
  if (!has_trouble && std::none_of(problem.unknowns.begin(), problem.unknowns.end(), is_extreme))
    return std::nullopt;
  return Message{"time-origin", {{"first", first}}};
}

}  // namespace poplab
