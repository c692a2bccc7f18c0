#include "core/simulate/problem.hpp"

#include "core/simulate/observer.hpp"

namespace poplab {
namespace {

Trajectory beginning(const Problem& problem) {
  const PastPrograms programs(*problem.model);
  Trajectory trajectory;
  Past(programs).begin(trajectory, problem.parameters, {problem.start, problem.start});
  return trajectory;
}

}  // namespace

std::vector<double> with_initial_values(const Problem& problem) {
  return beginning(problem).parameters;
}

double starting_value(const Problem& problem) {
  return Observer(*problem.model, problem.quantity)
      .sample(beginning(problem), {&problem.start, 1})[0];
}

}  // namespace poplab
