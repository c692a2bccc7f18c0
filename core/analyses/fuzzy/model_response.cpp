#include "core/analyses/fuzzy/model_response.hpp"

#include <algorithm>

namespace poplab {

ModelResponse::ModelResponse(const Question& question, std::span<const FuzzyInput> inputs,
                             std::vector<double> times, double tolerance)
    : Response(question.model->variables.empty() ? Kind::formula : Kind::solution, inputs,
               times.size()),
      question_(question),
      times_(std::move(times)),
      solver_(*question.model, tolerance),
      observer_(*question.model, question.quantity),
      parameters_(question.parameters) {}

TimeSpan ModelResponse::span_of(std::span<const double> times) const {
  return {question_.start, *std::max_element(times.begin(), times.end())};
}

void ModelResponse::read(const Solution& solution, std::span<const double> times, double* values) {
  if (solution.ending == Ending::negative_lag) refuse_if_impossible(*question_.model, solution);
  observer_.sample(solution, times, values);
  const bool escaped = solution.ending == Ending::blow_up || solution.ending == Ending::overflow;
  if (!escaped || solution.culprit != question_.quantity) return;
  for (std::size_t k = 0; k < times.size(); ++k) {
    if (std::isnan(values[k])) values[k] = std::copysign(kInfinity, solution.culprit_value);
  }
}

std::size_t ModelResponse::evaluate(const Point& point, std::size_t first_time,
                                    std::span<double> values) {
  const std::span<const double> times = std::span(times_).subspan(first_time, values.size());
  place(point, parameters_);
  const Solution& solution = solver_.solve(parameters_, span_of(times));
  read(solution, times, values.data());
  return solution.evaluations;
}

std::vector<double> ModelResponse::on_grid(const Grid& grid) {
  std::vector<double> values(point_count(grid) * times_.size());
  solver_.solve_many(
      point_count(grid), span_of(times_),
      [&](std::size_t index, std::vector<double>& parameters) {
        parameters = question_.parameters;
        place(point_of(grid, index), parameters);
      },
      [&](std::size_t index, const Solution& solution) {
        read(solution, times_, &values[index * times_.size()]);
      });
  return values;
}

}  // namespace poplab
