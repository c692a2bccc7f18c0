#include "core/analyses/fit/likelihood.hpp"

#include <utility>

namespace poplab {
namespace {

constexpr double kAccuracy = 0.01;
constexpr std::size_t kMostStepsInGap = 32;

}  // namespace

Likelihood::Likelihood(const FitProblem& problem)
    : transition_(problem.model(), problem.is_stratonovich),
      near_zero_(problem.model(), problem.is_stratonovich) {
  const Data& data = problem.data;
  for (std::size_t i = 1; i < data.t.size(); ++i) {
    gaps_.push_back({{data.t[i - 1], data.t[i]}, data.values[i - 1], data.values[i]});
  }
  plans_.resize(gaps_.size());
}

Transition& Likelihood::at(const ParameterValues& point) {
  transition_.set_parameters(point);
  near_zero_.set_parameters(point);
  return transition_;
}

double Likelihood::negative_log(const ParameterValues& point) {
  at(point);
  double sum = 0;
  for (std::size_t i = 0; i < gaps_.size() && std::isfinite(sum); ++i) {
    sum -= log_density(gaps_[i], plans_[i]);
  }
  if (!std::isfinite(sum)) return kInfinity;
  return sum;
}

bool Likelihood::refine(const ParameterValues& point) {
  at(point);
  const double allowed = std::max(kAccuracy / 2 / static_cast<double>(gaps_.size()), 2e-5);
  const std::vector<Plan> before = plans_;
  error_ = 0;
  for (std::size_t i = 0; i < gaps_.size(); ++i) {
    Plan& plan = plans_[i];
    double value = log_density(gaps_[i], plan);
    // Where the drift is not linear, one step agrees with two only by accident.
    if (plan.steps == 1 && std::abs(log_density(gaps_[i], {2}) - value) <= 2e-6) continue;
    if (!plan.is_near_zero && transition_.may_reach_zero(gaps_[i])) plan = {4, true};
    plan.steps = std::max<std::size_t>(plan.steps, 2);
    for (value = log_density(gaps_[i], plan);; plan.steps *= 2) {
      const double finer = log_density(gaps_[i], {2 * plan.steps, plan.is_near_zero});
      const double change = finer - std::exchange(value, finer);
      const bool is_enough = std::abs(change) <= allowed;
      if (!is_enough && plan.steps < kMostStepsInGap && std::isfinite(finer)) continue;
      error_ += is_enough ? change : std::abs(change);
      break;
    }
  }
  return plans_ != before;
}

bool Likelihood::is_accurate() const { return error() <= kAccuracy; }

double Likelihood::log_density(const Gap& gap, Plan plan) {
  const auto with_steps = [&](std::size_t steps) {
    return plan.is_near_zero ? near_zero_.log_density(gap, transition_.beyond_reach(gap), steps)
                             : transition_.log_density(gap, steps);
  };
  const double fine = with_steps(plan.steps);
  if (plan.steps == 1) return fine;
  // Richardson's extrapolation, faded out where the coarser value is too far off to help.
  const double change = fine - with_steps(plan.steps / 2);
  return std::isfinite(change) ? fine + change / 3 / (1 + change * change) : fine;
}

}  // namespace poplab
