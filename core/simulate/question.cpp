#include "core/simulate/question.hpp"

#include "core/simulate/observer.hpp"

namespace poplab {
namespace {

Solution beginning(const Question& question) {
  const PastPrograms programs(*question.model);
  Solution solution;
  Past(programs).begin(solution, question.parameters, {question.start, question.start});
  return solution;
}

}  // namespace

std::vector<double> with_initial_values(const Question& question) {
  return beginning(question).parameters;
}

double starting_value(const Question& question) {
  return Observer(*question.model, question.quantity)
      .sample(beginning(question), {&question.start, 1})[0];
}

}  // namespace poplab
