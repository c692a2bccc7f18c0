#include "core/analyses/stability/search_hints.hpp"

#include "core/analyses/stability/scatter.hpp"
#include "core/simulate/simulator.hpp"

namespace poplab {
namespace {

/// A variable cannot cross 0 if its rate there is never negative, whatever the others may be.
void find_crossers(SteadyField& field, const State& start, SearchHints& hints) {
  constexpr int trials = 16;
  const std::size_t n = field.size();
  std::vector<bool>& crosses = hints.can_cross_zero;
  for (const double value : start) crosses.push_back(value < 0);
  const State at_origin = field.rates(State(n));
  Scatter scatter(field.model(), field.parameters());
  State state(n);
  for (int trial = 0, last = trials; trial < last; ++trial) {
    for (std::size_t j = 0; j < n; ++j)
      state[j] = scatter.around(j, 4) * (crosses[j] && scatter.share() < 0.5 ? -1 : 1);
    for (std::size_t i = 0; i < n; ++i) {
      if (field.has_factor(i)) continue;
      const double kept = std::exchange(state[i], 0);
      const Inexact rate = field.inexact_rates(state)[i];
      state[i] = kept;
      if (!(rate.value < 0) || is_nil(rate)) continue;
      if (!crosses[i]) last = trial + 1 + trials;
      crosses[i] = true;
      const bool all_above =
          std::all_of(state.begin(), state.end(), [](double x) { return x > 0; });
      hints.is_coupled_through_zero |= all_above && rate.value < (1 + 1e-9) * at_origin[i];
    }
  }
}

void follow_solution(SteadyField& field, const State& start, SearchHints& hints) {
  constexpr std::size_t samples = 64;
  const std::size_t n = field.size();
  double pace = 0;
  for (const LinearSystem& loop : feedback_loops(field.linearised(start))) {
    if (loop.is_finite()) pace = std::max(pace, loop.root_bound(0));
  }
  const auto simulator = make_simulator(field.model(), {1e-4});
  simulator->limit_steps(n > 50 ? 120 : 400);
  const Trajectory& trajectory =
      simulator->solve(field.parameters(), {0, 1e6 / (pace > 0 ? pace : 1)});
  if (trajectory.pieces.empty()) return;
  State end(n);
  State middle(n);
  for (std::size_t i = 0; i < n; ++i) {
    std::size_t cursor = 0;
    Range all = Range::empty();
    for (const double elapsed : trajectory.knots) all.include(trajectory.value(i, elapsed, cursor));
    // A step can leap over 0, whatever the change there. Only an orbit that stays bounded counts.
    if (trajectory.is_discrete && trajectory.return_code == ReturnCode::step_limit &&
        all.lower < -1e-3 * all.upper)
      hints.can_cross_zero[i] = hints.is_coupled_through_zero = true;
    hints.goes_below_zero |= all.lower < -1e-3 * all.upper && hints.can_cross_zero[i];
    for (std::size_t k = 1; k <= samples; ++k) {
      end[i] = trajectory.value(
          i, trajectory.last_elapsed * static_cast<double>(samples + k) / (2 * samples), cursor);
      middle[i] += end[i] / samples;
    }
  }
  hints.landmarks.push_back(std::move(end));
  hints.landmarks.push_back(std::move(middle));
}

}  // namespace

SearchHints search_hints_of(SteadyField& field) {
  SearchHints hints;
  if (field.size() == 1) {
    hints.can_cross_zero = {!field.has_factor(0)};
    return hints;
  }
  State start;
  for (const Variable& variable : field.model().variables)
    start.push_back(field.parameters()[variable.initial_parameter]);
  hints.landmarks = {start};
  find_crossers(field, start, hints);
  follow_solution(field, start, hints);
  return hints;
}

}  // namespace poplab
