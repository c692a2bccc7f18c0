#include "core/simulate/ode/delay_iteration.hpp"

namespace poplab {

double DelayIteration::publish(std::span<const Trial> trial, std::span<const ComponentState> now,
                               double tolerance, Trajectory& trajectory) {
  double change = published_ ? 0 : kInfinity;
  if (!published_) {
    trajectory.knots.push_back(step_end_);
    trajectory.pieces.resize(trajectory.pieces.size() + trial.size());
    published_ = true;
  }
  Quartic* pieces = &trajectory.pieces[trajectory.pieces.size() - trial.size()];
  for (std::size_t i = 0; i < trial.size(); ++i) {
    for (const double fraction : {0.5, 1.0}) {
      const double moved = value_of(trial[i].piece, fraction) - value_of(pieces[i], fraction);
      const double ratio = std::abs(moved) / error_scale_of(now[i], tolerance, trial[i].end_value);
      if (!(ratio <= change)) change = ratio;
    }
    pieces[i] = trial[i].piece;
  }
  return change;
}

DelayIteration::Verdict DelayIteration::judge(double change) {
  if (change <= 0.05) return Verdict::settled;
  const bool converging = repeats_ == 0 || change < 0.7 * last_change_;
  last_change_ = change;
  if (converging && ++repeats_ < kMostRepeats) return Verdict::repeat;
  return change <= 1 ? Verdict::near : Verdict::diverged;
}

}  // namespace poplab
