#include "core/analyses/solve/peak.hpp"

#include "core/numerics/optimise/golden_section.hpp"

namespace poplab {

std::optional<double> first_peak(Observer& observer, const Trajectory& trajectory,
                                 double tolerance) {
  const std::vector<double> times = observer.probe_times(trajectory);
  const auto value_at = [&](double time) {
    double value = 0;
    observer.sample(trajectory, {&time, 1}, &value);
    return value;
  };
  const double doubt = trajectory.is_discrete ? 1e-13 : std::min(100 * tolerance, 0.01);
  std::size_t top = 0;
  double lowest = value_at(times[0]);
  double highest = lowest;
  double size = std::abs(lowest);
  for (std::size_t k = 1; k < times.size(); ++k) {
    const double value = value_at(times[k]);
    if (!std::isfinite(value)) return std::nullopt;
    size = std::max(size, std::abs(value));
    // Errors are relative to the value, until it is all but gone.
    const double blur = doubt * std::max({std::abs(highest), std::abs(lowest), 1e-6 * size});
    if (highest - lowest > blur && highest - value > blur) {
      if (trajectory.is_discrete || trajectory.has_fixed_steps) return times[top];
      constexpr int steps = 40;
      return golden_section([&](double time) { return -value_at(time); },
                            {times[top - 1], times[top + 1]}, times[top], steps);
    }
    if (value > highest || (value < lowest && highest - lowest <= blur)) {
      top = k;
      highest = value;
      lowest = std::min(lowest, value);
    }
  }
  return std::nullopt;
}

}  // namespace poplab
