#include "core/numerics/optimise/damped_step.hpp"

namespace poplab {
namespace {

/// In coordinates: a factor of 20 at most, beyond which no quadratic model is worth a trial.
constexpr double kLongestDampedStep = 3;

}  // namespace

DampedTrial DampedSearch::run(const Coordinates& from, double cost, double& damping) const {
  for (; std::isfinite(damping); damping *= 4) {
    const DampedStep step = step_at(damping);
    if (length_of(step.change) > kLongestDampedStep) continue;
    DampedTrial trial = {from.moved(step.change), kInfinity, step.promised,
                         !(step.promised > negligible)};
    if ((tries_last || !trial.is_last) && from.is_within_reach(trial.point))
      trial.cost = cost_at(trial.point);
    if (trial.cost < cost || trial.is_last) return trial;
    damping = std::max(damping, least_after_failure);
  }
  return {{}, kInfinity, 0, true};
}

}  // namespace poplab
