// How an integrator lands on a level that holds it. A step across one would overshoot, however
// little, and `N' = r*N - H*(N > 0)` grows away below 0 from the least overshoot.
#include "core/simulate/ode/integrator.hpp"

namespace poplab {

void Integrator::take_levels() {
  levels_.resize(dynamics_->levels().size());
  if (levels_.empty()) return;
  Machine<1>& values = dynamics_->level_values();
  values.set_parameters(trajectory_.parameters);
  values.run();
  for (std::size_t k = 0; k < levels_.size(); ++k) levels_[k] = *values.output(k);
}

/// Returns whether the trial would reach such a level, in which case it has been discarded.
bool Integrator::meets_level() {
  if (future_) return false;
  for (std::size_t k = 0; k < levels_.size(); ++k) {
    const std::size_t i = dynamics_->levels()[k].variable;
    const double value = natural(i);
    const double gap = levels_[k] - value;
    if (gap == 0 && dynamics_->form() == Form::sliding) continue;
    const double wait = gap / (now_[i].is_logarithm ? now_[i].slope * value : now_[i].slope);
    const double gap_after = levels_[k] - natural_value(trajectory_, i, trial_[i].end_value);
    const bool is_due = wait >= 0 && wait <= step();
    const bool passes = gap > 0 ? gap_after <= 0 : gap < 0 && gap_after >= 0;
    if (!(is_due || (passes && step() > 4 * steps_.shortest())) || !holds(k)) continue;
    iteration_.withdraw(trajectory_);
    if (dynamics_->form() != Form::sliding) {
      end(ReturnCode::held, i);
    } else if (is_due) {
      approach(k, wait);
    } else {
      replan(step() / 2);
    }
    return true;
  }
  return false;
}

bool Integrator::holds(std::size_t level) {
  const std::size_t variable = dynamics_->levels()[level].variable;
  Machine<1>& rates = dynamics_->sliding_rates();
  rates.set_parameters(trajectory_.parameters);
  for (std::size_t i = 0; i < now_.size(); ++i) *rates.variable(i) = now_[i].value;
  load_time_and_past(rates, 0);
  for (std::size_t i = 0; i < now_.size(); ++i) *rates.variable(i) = natural(i);
  *rates.variable(variable) = levels_[level];
  rates.run();
  return *rates.output(variable) == 0;
}

/// Each step covers most of the way that is left, until the rest is far within the tolerance.
void Integrator::approach(std::size_t level, double wait) {
  ComponentState& now = now_[dynamics_->levels()[level].variable];
  const double value = levels_[level];
  const bool has_arrived = wait <= std::max(1e-3 * tolerance_ * elapsed(), 4 * steps_.shortest()) ||
                           std::abs(value - now.value) <= 1e-13 * std::abs(value) + 1e-200;
  if (has_arrived) {
    now.value = value;
    knows_slopes_ = false;
    steps_.forget_advice();
    progress_.forget_rejections();  // what it took to get here was no chatter
  }
  replan(has_arrived ? std::max(step(), 1e-3 * elapsed()) : 0.9 * wait);
}

}  // namespace poplab
