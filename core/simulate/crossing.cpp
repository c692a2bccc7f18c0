#include "core/simulate/crossing.hpp"

#include "core/numerics/roots.hpp"

namespace poplab {

std::optional<double> first_crossing(Observer& observer, const Trajectory& trajectory, double level,
                                     double tolerance) {
  const std::vector<double> times = observer.probe_times(trajectory);
  const std::vector<double> values = observer.sample(trajectory, times);
  double side = 0;
  std::size_t last_before = 0;
  for (std::size_t k = 0; k < values.size(); ++k) {
    const double gap = values[k] - level;
    if (side == 0 && std::abs(gap) > 0) side = gap > 0 ? 1 : -1;
    if (side * gap > 0) last_before = k;
    if ((trajectory.is_discrete || trajectory.has_fixed_steps) && side != 0 && side * gap <= 0)
      return times[k];
    if (!(side * gap < -30 * tolerance * std::abs(level))) continue;
    const auto margin = [&](double time) {
      double value = 0;
      observer.sample(trajectory, {&time, 1}, &value);
      return side * (value - level);
    };
    return sign_change(margin, times[last_before], times[last_before + 1]);
  }
  return std::nullopt;
}

std::optional<double> first_reaching(Observer& observer, const Trajectory& trajectory, double level,
                                     double tolerance) {
  const std::optional<double> crossing = first_crossing(observer, trajectory, level, tolerance);
  if (crossing || level != 0) return crossing;
  const double start = trajectory.span.start;
  const double first = observer.sample(trajectory, {&start, 1})[0];
  const auto elapsed_at = [&](double share) {
    return first_crossing(observer, trajectory, share * first, tolerance).value_or(kNoValue) -
           start;
  };
  // Unlike a decay, it loses its last digits at once.
  const double last = elapsed_at(1e-17);
  return last - elapsed_at(1e-13) < 1e-3 * last ? std::optional(start + last) : std::nullopt;
}

}  // namespace poplab
