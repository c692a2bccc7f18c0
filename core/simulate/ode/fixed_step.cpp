#include "core/simulate/ode/fixed_step.hpp"

#include <algorithm>

#include "core/simulate/past.hpp"

namespace poplab {
namespace {

/// In all four methods a stage leans on the one before it alone, as far as its own node.
struct Tableau {
  std::size_t stages;
  std::array<double, 4> nodes;
  std::array<double, 4> weights;
};

constexpr std::array<Tableau, 4> kTableaus = {{
    {1, {0}, {1}},
    {2, {0, 1}, {0.5, 0.5}},
    {3, {0, 0.5, 0.75}, {2.0 / 9, 3.0 / 9, 4.0 / 9}},
    {4, {0, 0.5, 0.5, 1}, {1.0 / 6, 2.0 / 6, 2.0 / 6, 1.0 / 6}},
}};

class Stepper {
 public:
  Stepper(const Model& model, FixedStep scheme)
      : tableau_(kTableaus[static_cast<std::size_t>(scheme.method)]),
        step_(scheme.step),
        past_programs_(model),
        past_(past_programs_),
        program_(compile(model, model.rates())),
        rates_(program_) {}

  Trajectory run(std::span<const double> parameters, TimeSpan span) {
    past_.begin(trajectory_, parameters, span);
    trajectory_.has_fixed_steps = true;
    rates_.set_parameters(trajectory_.parameters);
    state_ = trajectory_.initial;
    const double steps = state_.empty() ? 0 : std::ceil(span.length() / step_ * (1 - 1e-12));
    for (std::size_t taken = 0; static_cast<double>(taken) < steps; ++taken) {
      elapsed_ = static_cast<double>(taken) * step_;
      if (taken == trajectory_.step_limit())
        trajectory_.end_early(ReturnCode::step_limit, elapsed_, 0, 0);
      if (trajectory_.return_code != ReturnCode::finished) break;
      take_step(static_cast<double>(taken + 1) * step_);
    }
    trajectory_.final_state = state_;
    return std::move(trajectory_);
  }

 private:
  void take_step(double next_elapsed) {
    first_ = rates_at(0, state_);
    std::vector<double> end = state_;
    std::vector<double> slopes = first_;
    for (std::size_t stage = 0; stage < tableau_.stages; ++stage) {
      const double node = tableau_.nodes[stage];
      if (stage > 0) {
        for (std::size_t i = 0; i < end.size(); ++i)
          slopes[i] = state_[i] + node * step_ * slopes[i];
        slopes = rates_at(node, slopes);
      }
      for (std::size_t i = 0; i < end.size(); ++i) {
        end[i] += step_ * tableau_.weights[stage] * slopes[i];
      }
    }
    const std::vector<double> last = rates_at(1, end);
    for (std::size_t i = 0; i < end.size() && trajectory_.return_code == ReturnCode::finished;
         ++i) {
      if (std::isfinite(end[i])) continue;
      const bool escaped =
          trajectory_.step_count() > 0 && (std::isinf(end[i]) || std::abs(state_[i]) > 1e30);
      trajectory_.end_early(escaped ? ReturnCode::blow_up : ReturnCode::undefined, elapsed_, i,
                            state_[i]);
    }
    if (trajectory_.return_code != ReturnCode::finished) return;
    trajectory_.make_room();
    trajectory_.knots.push_back(next_elapsed);
    for (std::size_t i = 0; i < end.size(); ++i) {
      const double last_slope = std::isfinite(last[i]) ? step_ * last[i] : end[i] - state_[i];
      trajectory_.pieces.push_back(hermite_cubic(state_[i], step_ * first_[i], end[i], last_slope));
    }
    state_ = std::move(end);
  }

  std::vector<double> rates_at(double fraction, const std::vector<double>& state) {
    const double elapsed = elapsed_ + fraction * step_;
    for (std::size_t i = 0; i < state.size(); ++i) *rates_.variable(i) = state[i];
    // Past values are read from just inside the step: a history may jump at one of its ends.
    const double margin = std::min(time_resolution(elapsed, trajectory_.span), step_ / 2);
    const double inside = std::clamp(elapsed, elapsed_ + margin, elapsed_ + step_ - margin);
    const auto present = [&](std::size_t i) { return state[i]; };
    past_.look_back(inside, trajectory_, present, [&](std::size_t j, double source) {
      return *rates_.past(j) = past_value(j, source, inside, state, fraction);
    });
    rates_.value_at(trajectory_.span.start + elapsed);
    ++trajectory_.evaluations;
    std::vector<double> rates(state.size());
    for (std::size_t i = 0; i < state.size(); ++i) rates[i] = *rates_.output(i);
    return rates;
  }

  double past_value(std::size_t delay, double source, double elapsed,
                    const std::vector<double>& state, double fraction) {
    const std::size_t variable = past_.variable(delay);
    // A lag from the state has the method's error, which is not known. A step is its natural size.
    const double allowance = past_.reads_state(delay) ? step_ : 0;
    if (source > elapsed + allowance && elapsed <= trajectory_.span.length()) {
      trajectory_.end_early(ReturnCode::negative_lag, elapsed, delay, elapsed - source);
    }
    if (source >= elapsed) return state[variable];
    if (source <= elapsed_ || fraction == 0) return past_.value(delay, source, trajectory_);
    // A lag shorter than the step: the parabola from its start, with the slope there, to this
    // stage.
    const double into_step = source - elapsed_;
    const double share = into_step / (elapsed - elapsed_);
    const double tangent = state_[variable] + (elapsed - elapsed_) * first_[variable];
    return state_[variable] + into_step * first_[variable] +
           share * share * (state[variable] - tangent);
  }

  Tableau tableau_;
  double step_;
  PastPrograms past_programs_;
  Past past_;
  Program program_;
  Machine<1> rates_;
  Trajectory trajectory_;
  std::vector<double> state_;
  std::vector<double> first_;  ///< The rates at the start of the step.
  double elapsed_ = 0;
};

}  // namespace

Trajectory solve_fixed_step(const Model& model, std::span<const double> parameters, TimeSpan span,
                            FixedStep scheme) {
  return Stepper(model, scheme).run(parameters, span);
}

}  // namespace poplab
