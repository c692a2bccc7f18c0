#include "core/simulate/error_growth.hpp"

#include <algorithm>

namespace poplab {

std::optional<double> onset_of_doubt(Simulator& simulator, const Trajectory& trajectory,
                                     double tolerance) {
  const double looser = std::min(1000 * tolerance, 1e-3);
  if (looser <= tolerance || trajectory.pieces.empty() ||
      trajectory.return_code == ReturnCode::step_limit)
    return std::nullopt;
  const Trajectory& rough = simulator.solve_roughly(looser);
  // Next to a blow-up any two solutions part, and that has its own warning.
  const double reach = std::min(trajectory.last_elapsed, rough.last_elapsed) *
                       (trajectory.return_code == ReturnCode::finished ? 1 : 0.99);
  const std::size_t count = trajectory.initial.size();
  const auto knots = static_cast<std::size_t>(
      std::upper_bound(rough.knots.begin(), rough.knots.end(), reach) - rough.knots.begin());
  std::vector<double> gaps(knots);
  std::size_t first_doubtful = knots;
  for (std::size_t i = 0; i < count; ++i) {
    double peak = 0;
    std::size_t cursor = 0;
    for (std::size_t k = 0; k < knots; ++k) {
      std::size_t step = k;
      const double value = trajectory.value(i, rough.knots[k], cursor);
      gaps[k] = std::abs(value - rough.value(i, rough.knots[k], step));
      peak = std::max(peak, std::abs(value));
    }
    for (std::size_t k = 0; k < first_doubtful; ++k) {
      if (gaps[k] > 0.2 * peak + 1e-200) first_doubtful = k;
    }
  }
  if (first_doubtful < knots) return trajectory.span.start + rough.knots[first_doubtful];
  return std::nullopt;
}

Warnings sensitivity_warnings(const Model& model, TimeSpan span,
                              std::span<const std::vector<double>> parameter_sets,
                              double tolerance) {
  const auto simulator = make_simulator(model, {tolerance});
  std::optional<double> earliest;
  for (const std::vector<double>& parameters : parameter_sets) {
    const auto onset = onset_of_doubt(*simulator, simulator->solve(parameters, span), tolerance);
    if (onset && (!earliest || *onset < *earliest)) earliest = onset;
  }
  if (!earliest) return {};
  return {{"sensitive.analysis", {{"t", *earliest}}}};
}

}  // namespace poplab
