#include "core/analyses/fit/search.hpp"

#include <algorithm>

#include "core/analyses/fit/descent.hpp"
#include "core/analyses/fit/horizon.hpp"
#include "core/analyses/fit/second_search.hpp"
#include "core/analyses/fit/starts.hpp"
#include "core/numerics/ordering.hpp"

namespace poplab {
namespace {

constexpr int kFineSteps = 3000;

struct Effort {
  std::size_t candidates;
  std::size_t least_descents;
  std::size_t most_descents;
};

Effort effort_for(const FitProblem& problem) {
  const std::size_t count = problem.unknowns.size();
  if (problem.model().variables.empty()) return {3000, 40, 160};
  // A monotone curve with few unknowns has few valleys.
  if (is_one_dimensional(problem.model(), problem.base.quantity)) {
    return count <= 3 ? Effort{320, 10, 40} : Effort{1000, 20, 60};
  }
  return {count <= 4 ? 1000U : 2000U, 20, 60};
}

bool has_guess(const FitProblem& problem) {
  return std::any_of(problem.unknowns.begin(), problem.unknowns.end(),
                     [](const Unknown& unknown) { return !std::isnan(unknown.guess); });
}

/// Rough minima for the first `count` data, lowest first. With `rivals_only`, just those that a
/// fine descent might show to be the lowest.
std::vector<Minimum> explore(const FitProblem& whole, std::size_t count, bool rivals_only) {
  const FitProblem problem = with_first_data(whole, count);
  const Model& model = problem.model();
  LocalMinima found_minima(problem);
  const Effort effort = effort_for(problem);
  Misfit screen(problem, Accuracy::screening);
  std::vector<ParameterValues> starts =
      draw_starts(problem, screen.searched().empty() ? 1 : effort.candidates);
  std::vector<std::size_t> order = ranked(screen.costs(starts));
  // When nearly all fail, the equation may just need many steps, as under a fast forcing.
  const bool is_costly = !model.variables.empty() && order.size() * 8 < starts.size();
  if (is_costly) {
    screen.be_patient();
    std::vector<ParameterValues> fewer(starts.size() / 8 + 1);
    for (std::size_t k = 0; k < fewer.size(); ++k)
      fewer[k] = starts[k < order.size() ? order[k] : k];
    starts = std::move(fewer);
    order = ranked(screen.costs(starts));
  }
  if (has_guess(problem)) {
    found_minima.descend_from(with_guesses(problem, starts[order.empty() ? 0 : order[0]]), true);
  }
  // Over many cycles a period must be nearly right to score at all. Over the first few it need not.
  const bool may_cycle =
      !model.variables.empty() && !is_one_dimensional(model, problem.base.quantity);
  if (may_cycle && !is_costly && count >= 2 * (problem.unknowns.size() + 3)) {
    std::vector<Minimum> early = explore(whole, count / 2, false);
    early.resize(std::min<std::size_t>(early.size(), 5));
    for (const Minimum& minimum : early) found_minima.descend_from(minimum.point, false);
    if (model.is_discrete()) {
      for (const Minimum& minimum : extend_horizon(problem, problem.data.t.size() / 2, early))
        found_minima.descend_from(minimum.point, false);
    }
  }
  for (std::size_t k = 0; k < std::min(order.size(), effort.most_descents); ++k) {
    if (k >= effort.least_descents && found_minima.is_lowest_confirmed()) break;
    found_minima.descend_from(starts[order[k]], is_costly);
  }
  if (rivals_only) {
    search_again_if_doubtful(problem, found_minima);
    found_minima.admit_convincing_alias();
  }
  std::vector<Minimum> minima = found_minima.minima();
  const auto is_out = [&](const Minimum& each) {
    const bool still_falling = !each.has_converged && each.cost < 2 * found_minima.minima()[0].cost;
    const bool thinned =
        problem.data.t.size() < count && each.cost < 1.2 * found_minima.minima()[0].cost;
    return !found_minima.rivals_the_lowest(each.cost) && !still_falling && !thinned;
  };
  if (rivals_only) std::erase_if(minima, is_out);
  return minima;
}

/// How far a point is from the guesses, and without them from positive values of the likely sizes.
double distance_from_guesses(const FitProblem& problem, const ParameterValues& point) {
  double sum = 0;
  for (const Unknown& unknown : problem.unknowns) {
    const double value = point[unknown.parameter];
    const double usual = unknown.is_date ? problem.data.t[0] : unknown.size;
    const double expected = std::isnan(unknown.guess) ? usual : unknown.guess;
    const double unit = unknown.size / 100;
    const double gap = unknown.is_date ? (value - expected) / unknown.size
                                       : std::asinh(value / unit) - std::asinh(expected / unit);
    sum += gap * gap;
  }
  return sum;
}

}  // namespace

Minimum lowest_minimum(const FitProblem& problem) {
  constexpr std::size_t lowest_few = 2;
  constexpr std::size_t most_rivals = 4;
  std::vector<Minimum> rivals = explore(problem, problem.data.t.size(), true);
  const auto is_plainer = [&](const Minimum& a, const Minimum& b) {
    return distance_from_guesses(problem, a.point) < distance_from_guesses(problem, b.point);
  };
  if (rivals.size() > most_rivals) {
    // The lowest few stay in any case, and the plainest of the others join them.
    sort_by(rivals, [&](const Minimum& rival) {
      return &rival < &rivals[lowest_few] ? -1 : distance_from_guesses(problem, rival.point);
    });
    rivals.resize(most_rivals);
  }
  Misfit fine(problem, Accuracy::fine);
  Minimum best;
  for (const Minimum& rival : rivals) {
    Minimum found = descend(fine, rival.point, kFineSteps);
    if (std::isinf(found.cost)) continue;
    const double margin = 1e-9 * found.cost + 10 * fine.noise(found.cost);
    const bool is_tied = std::abs(found.cost - best.cost) <= margin;
    if (is_tied ? is_plainer(found, best) : found.cost < best.cost) best = std::move(found);
  }
  if (std::isinf(best.cost)) return best;
  Vector residuals;
  best.point = plainest_twin(problem, best.point,
                             [&](ParameterValues point) { return fine.cost(point, residuals); });
  best.cost = fine.cost(best.point, residuals);
  return best;
}

bool fits_as_well_at_tenfold(const FitProblem& problem, const Minimum& best, std::size_t unknown) {
  FitProblem held = problem;
  held.unknowns.erase(held.unknowns.begin() + static_cast<std::ptrdiff_t>(unknown));
  ParameterValues start = best.point;
  start[problem.unknowns[unknown].parameter] *= 10;
  double data_size = 0;
  const double scale = problem.value_scale();
  for (const double y : problem.data.values) {
    data_size += problem.has_relative_errors ? 1 : (y / scale) * (y / scale);
  }
  const double limit = (1 + 1e-6) * best.cost + 1e-14 * data_size;
  Misfit rough(held, Accuracy::rough);
  const double close = 1.1 * limit + 1e-8 * data_size;
  Vector costs;
  const Minimum first = descend(rough, start, kRoughSteps, [&](const Minimum& now) {
    costs.push_back(now.cost);
    return is_hopeless(costs, close);
  });
  if (!(first.cost <= close)) return false;
  Misfit fine(held, Accuracy::fine);
  const auto is_enough = [&](const Minimum& now) { return now.cost <= limit; };
  return is_enough(descend(fine, first.point, kRoughSteps, is_enough));
}

}  // namespace poplab
