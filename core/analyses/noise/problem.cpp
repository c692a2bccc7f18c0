#include "core/analyses/noise/problem.hpp"

#include "core/simulate/simulator.hpp"

namespace poplab {

bool is_diffusion(const Problem& problem) {
  const Model& model = *problem.model;
  if (!is_one_dimensional(model, problem.quantity)) return false;
  const std::vector<Expr>& noise = model.variables[0].noise;
  return std::none_of(noise.begin(), noise.end(),
                      [&](Expr factor) { return model.graph[factor].uses_time; });
}

void refuse_impossible_start(const Problem& problem) {
  const double instant = 1e-9 * std::max({problem.span().length(), std::abs(problem.start), 1.0});
  const auto simulator = make_simulator(*problem.model, {1e-3});
  const Trajectory& trajectory = simulator->solve(
      problem.parameters, {problem.start, problem.start + std::min(instant, 1e-3)});
  refuse_if_impossible(*problem.model, trajectory);
}

}  // namespace poplab
