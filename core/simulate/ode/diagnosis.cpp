#include "core/simulate/ode/diagnosis.hpp"

namespace poplab {

bool ProgressMonitor::is_chattering(double elapsed, double end, bool is_escaping, bool has_cure) {
  const double pace = (elapsed - checkpoint_) / double{kAttemptsBetweenChecks};
  const double hopeless = 10 * static_cast<double>(has_cure ? kAttemptsBetweenChecks : kMostSteps);
  const bool speeding_up = elapsed > 2 * checkpoint_ || is_escaping;
  const bool often_fails = rejections_ > kAttemptsBetweenChecks / 5;
  checkpoint_ = elapsed;
  rejections_ = 0;
  return often_fails && !speeding_up && (end - elapsed) / pace > hopeless;
}

std::optional<std::size_t> escaping_variable(std::span<const ComponentState> now,
                                             const Trajectory& trajectory, double elapsed,
                                             double haste) {
  for (std::size_t i = 0; i < now.size(); ++i) {
    const double growth_rate = now[i].is_logarithm ? now[i].slope : now[i].slope / now[i].value;
    if (!(growth_rate * elapsed > haste) ||
        std::abs(natural_value(trajectory, i, now[i].value)) < now[i].peak)
      continue;
    // One that has only just left 0 grows as fast, relatively, but was not there a moment ago.
    std::size_t cursor = 0;
    if (trajectory.value(i, elapsed * (1 - 1e-6), cursor) != 0) return i;
  }
  return std::nullopt;
}

std::optional<Failure> diagnose_collapse(std::span<const ComponentState> now,
                                         std::span<const Trial> trial, const Trajectory& trajectory,
                                         double elapsed, double tolerance) {
  if (const auto variable = escaping_variable(now, trajectory, elapsed, kEscapeHaste))
    return Failure{ReturnCode::blow_up, *variable};
  for (std::size_t i = 0; i < now.size(); ++i) {
    if (!std::isfinite(trial[i].end_value + trial[i].end_slope)) {
      const double size = std::abs(natural_value(trajectory, i, now[i].value));
      const bool is_huge = std::max(size, std::abs(now[i].slope)) > 1e280;
      return Failure{is_huge ? ReturnCode::overflow : ReturnCode::undefined, i};
    }
    const bool is_negligible =
        trial[i].error <= std::max(trial[i].error_scale, tolerance * now[i].peak) ||
        (trajectory.initial[i] == 0 && std::abs(trial[i].end_value) > now[i].peak);
    if (!is_negligible) return Failure{ReturnCode::stalled, i};
  }
  return std::nullopt;
}

}  // namespace poplab
