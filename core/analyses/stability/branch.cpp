#include "core/analyses/stability/branch.hpp"

#include "core/analyses/stability/equilibrium_near.hpp"

namespace poplab {

Branch::Branch(SteadyField& field, State state, std::size_t parameter)
    : field_(field),
      given_(field.parameters()),
      parameter_(parameter),
      here_{given_[parameter], std::move(state), State(field.size())} {}

std::optional<LinearSystem> Branch::at(double delay) {
  has_faded_ = false;
  if (delay == 0 && undelayed_) here_ = *undelayed_;
  if (field_.equilibria_depend_on(parameter_) && !move_to(delay)) return std::nullopt;
  if (delay == 0) undelayed_ = here_;
  set_delay(delay);
  if (field_.has_impossible_lag()) return std::nullopt;
  return field_.linearised(here_.state);
}

bool Branch::move_to(double delay) {
  constexpr int most_steps = 5000;
  if (delay >= end_) return false;
  const ContinuationPoint origin = here_;
  const double shortest = 1e-11 * std::max(delay, origin.delay);
  double step = delay - origin.delay;
  for (int steps = 0; here_.delay != delay && steps < most_steps && !has_faded_; ++steps) {
    const double next =
        std::abs(step) >= std::abs(delay - here_.delay) ? delay : here_.delay + step;
    step = next - here_.delay;
    if (std::optional<ContinuationPoint> reached = step_to(next, std::abs(step) <= shortest)) {
      here_ = std::move(*reached);
      has_faded_ = step > 0 && is_fading();
      step *= 1.5;
    } else if (std::abs(step) > shortest) {
      step /= 2;
    } else {
      if (step > 0) end_ = next;
      break;
    }
  }
  if (here_.delay == delay && !has_faded_) return true;
  here_ = origin;
  return false;
}

/// Refuses a step that lands far from its prediction, or on 0: that is another equilibrium.
std::optional<Branch::ContinuationPoint> Branch::step_to(double delay, bool is_shortest) {
  const double step = delay - here_.delay;
  State prediction = here_.state;
  State sizes(prediction.size());
  for (std::size_t i = 0; i < prediction.size(); ++i) {
    prediction[i] += step * here_.slopes[i];
    sizes[i] = std::max(std::abs(here_.state[i]), std::abs(step * here_.slopes[i]));
    if (sizes[i] == 0) sizes[i] = 1;
  }
  set_delay(delay);
  const std::optional<Equilibrium> found = equilibrium_near(field_, prediction, sizes);
  if (!found) return std::nullopt;
  ContinuationPoint reached = {delay, found->state, State(prediction.size())};
  for (std::size_t i = 0; i < prediction.size(); ++i) {
    const double before = here_.state[i];
    const bool strays = std::abs(reached.state[i] - prediction[i]) > 0.1 * sizes[i];
    if ((strays && (!is_shortest || before != 0)) || (reached.state[i] == 0 && before != 0))
      return std::nullopt;
    reached.slopes[i] = (reached.state[i] - before) / step;
  }
  return reached;
}

bool Branch::is_fading() const {
  for (std::size_t i = 0; undelayed_ && i < here_.state.size(); ++i) {
    const double size = std::abs(here_.state[i]);
    const double first = std::abs(undelayed_->state[i]);
    // One that is about to pass through 0 is as small, but changes far faster for its size.
    const bool is_gradual = size > 1e-4 * here_.delay * std::abs(here_.slopes[i]);
    if (first > 0 && is_gradual && (size < 1e-8 * first || size > 1e12 * first)) return true;
  }
  return false;
}

void Branch::set_delay(double delay) {
  std::vector<double> values = given_;
  values[parameter_] = delay;
  field_.set_parameters(values);
}

}  // namespace poplab
