#include "core/analyses/noise/problem.hpp"

#include "core/simulate/ode/solver.hpp"

namespace poplab {

bool is_diffusion(const Question& question) {
  const Model& model = *question.model;
  if (!is_one_dimensional(model, question.quantity)) return false;
  const std::vector<Expr>& noise = model.variables[0].noise;
  return std::none_of(noise.begin(), noise.end(),
                      [&](Expr factor) { return model.graph[factor].uses_time; });
}

void refuse_impossible_start(const Question& question) {
  const double instant = 1e-9 * std::max({question.span().length(), std::abs(question.start), 1.0});
  Solver solver(*question.model, 1e-3);
  const Solution& solution =
      solver.solve(question.parameters, {question.start, question.start + std::min(instant, 1e-3)});
  refuse_if_impossible(*question.model, solution);
}

}  // namespace poplab
