#include "core/analyses/fuzzy/model_response.hpp"

#include <algorithm>

namespace poplab {

ModelResponse::ModelResponse(const Problem& problem, std::span<const FuzzyInput> inputs,
                             std::vector<double> times, double tolerance)
    : Response(problem.model->variables.empty() ? Kind::formula : Kind::trajectory, inputs,
               times.size()),
      problem_(problem),
      times_(std::move(times)),
      simulator_(make_simulator(*problem.model, {tolerance})),
      observer_(*problem.model, problem.quantity),
      parameters_(problem.parameters) {}

TimeSpan ModelResponse::span_of(std::span<const double> times) const {
  return {problem_.start, *std::max_element(times.begin(), times.end())};
}

void ModelResponse::read(const Trajectory& trajectory, std::span<const double> times,
                         double* values) {
  if (trajectory.return_code == ReturnCode::negative_lag)
    refuse_if_impossible(*problem_.model, trajectory);
  observer_.sample(trajectory, times, values);
  const bool escaped = trajectory.return_code == ReturnCode::blow_up ||
                       trajectory.return_code == ReturnCode::overflow;
  if (!escaped || trajectory.culprit != problem_.quantity) return;
  for (std::size_t k = 0; k < times.size(); ++k) {
    if (std::isnan(values[k])) values[k] = std::copysign(kInfinity, trajectory.culprit_value);
  }
}

std::size_t ModelResponse::evaluate(const Point& point, std::size_t first_time,
                                    std::span<double> values) {
  const std::span<const double> times = std::span(times_).subspan(first_time, values.size());
  place(point, parameters_);
  const Trajectory& trajectory = simulator_->solve(parameters_, span_of(times));
  read(trajectory, times, values.data());
  return trajectory.evaluations;
}

std::vector<double> ModelResponse::on_grid(const Grid& grid) {
  std::vector<double> values(point_count(grid) * times_.size());
  simulator_->solve_many(
      point_count(grid), span_of(times_),
      [&](std::size_t index, std::vector<double>& parameters) {
        parameters = problem_.parameters;
        place(point_of(grid, index), parameters);
      },
      [&](std::size_t index, const Trajectory& trajectory) {
        read(trajectory, times_, &values[index * times_.size()]);
      });
  return values;
}

}  // namespace poplab
