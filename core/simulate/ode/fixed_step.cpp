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

Program compile_rates(const Model& model) {
  std::vector<Expr> rates;
  rates.reserve(model.variables.size());
  for (const Variable& variable : model.variables) rates.push_back(variable.rate);
  return compile(model, rates);
}

class Stepper {
 public:
  Stepper(const Model& model, FixedStep scheme)
      : tableau_(kTableaus[static_cast<std::size_t>(scheme.method)]),
        step_(scheme.step),
        past_programs_(model),
        past_(past_programs_),
        program_(compile_rates(model)),
        rates_(program_) {}

  Solution run(std::span<const double> parameters, TimeSpan span) {
    past_.begin(solution_, parameters, span);
    solution_.has_fixed_steps = true;
    rates_.set_parameters(solution_.parameters);
    state_ = solution_.initial;
    const double steps = state_.empty() ? 0 : std::ceil(span.length() / step_ * (1 - 1e-12));
    for (std::size_t taken = 0; static_cast<double>(taken) < steps; ++taken) {
      age_ = static_cast<double>(taken) * step_;
      if (taken == solution_.step_limit()) solution_.end_early(Ending::step_limit, age_, 0, 0);
      if (solution_.ending != Ending::finished) break;
      take_step(static_cast<double>(taken + 1) * step_);
    }
    solution_.final_state = state_;
    return std::move(solution_);
  }

 private:
  void take_step(double next_age) {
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
    for (std::size_t i = 0; i < end.size() && solution_.ending == Ending::finished; ++i) {
      if (std::isfinite(end[i])) continue;
      const bool escaped =
          solution_.step_count() > 0 && (std::isinf(end[i]) || std::abs(state_[i]) > 1e30);
      solution_.end_early(escaped ? Ending::blow_up : Ending::undefined, age_, i, state_[i]);
    }
    if (solution_.ending != Ending::finished) return;
    solution_.make_room();
    solution_.knots.push_back(next_age);
    for (std::size_t i = 0; i < end.size(); ++i) {
      const double last_slope = std::isfinite(last[i]) ? step_ * last[i] : end[i] - state_[i];
      solution_.pieces.push_back(hermite_cubic(state_[i], step_ * first_[i], end[i], last_slope));
    }
    state_ = std::move(end);
  }

  std::vector<double> rates_at(double fraction, const std::vector<double>& state) {
    const double age = age_ + fraction * step_;
    for (std::size_t i = 0; i < state.size(); ++i) *rates_.variable(i) = state[i];
    // Past values are read from just inside the step: a history may jump at one of its ends.
    const double margin = std::min(time_resolution(age, solution_.span), step_ / 2);
    const double inside = std::clamp(age, age_ + margin, age_ + step_ - margin);
    for (std::size_t j = 0; j < past_.size(); ++j)
      *rates_.past(j) = past_value(j, inside, state, fraction);
    rates_.value_at(solution_.span.start + age);
    ++solution_.evaluations;
    std::vector<double> rates(state.size());
    for (std::size_t i = 0; i < state.size(); ++i) rates[i] = *rates_.output(i);
    return rates;
  }

  double past_value(std::size_t delay, double age, const std::vector<double>& state,
                    double fraction) {
    const std::size_t variable = past_.variable(delay);
    const double source = past_.source_age(delay, age, solution_);
    if (source > age && age <= solution_.span.length()) {
      solution_.end_early(Ending::negative_lag, age, delay, age - source);
    }
    if (source >= age) return state[variable];
    if (source <= age_ || fraction == 0) return past_.value(delay, source, solution_);
    // A lag shorter than the step: the parabola from its start, with the slope there, to this
    // stage.
    const double elapsed = source - age_;
    const double share = elapsed / (age - age_);
    const double tangent = state_[variable] + (age - age_) * first_[variable];
    return state_[variable] + elapsed * first_[variable] +
           share * share * (state[variable] - tangent);
  }

  Tableau tableau_;
  double step_;
  PastPrograms past_programs_;
  Past past_;
  Program program_;
  Machine<1> rates_;
  Solution solution_;
  std::vector<double> state_;
  std::vector<double> first_;  ///< The rates at the start of the step.
  double age_ = 0;
};

}  // namespace

Solution solve_fixed_step(const Model& model, std::span<const double> parameters, TimeSpan span,
                          FixedStep scheme) {
  return Stepper(model, scheme).run(parameters, span);
}

}  // namespace poplab
