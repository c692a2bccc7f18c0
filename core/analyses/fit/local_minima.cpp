#include "core/analyses/fit/local_minima.hpp"

#include <algorithm>

#include "core/analyses/fit/descent.hpp"

namespace poplab {
namespace {

/// More data than this add nothing to the search for the right valley.
constexpr std::size_t kMostDataInSearch = 400;

}  // namespace

FitProblem with_first_data(const FitProblem& problem, std::size_t count) {
  FitProblem part = {problem.base, {}, problem.unknowns};
  part.has_relative_errors = problem.has_relative_errors;
  const std::size_t kept = std::min(count, std::max(kMostDataInSearch, 4 * part.unknowns.size()));
  for (std::uint64_t k = 0; k < kept; ++k) {
    const auto i = static_cast<std::size_t>(kept == count ? k : k * (count - 1) / (kept - 1));
    part.data.t.push_back(problem.data.t[i]);
    part.data.values.push_back(problem.data.values[i]);
  }
  return part;
}

bool is_hopeless(const Vector& costs, double goal) {
  constexpr std::size_t recent = 8;
  if (costs.size() <= recent) return false;
  const double pace = costs.back() / costs[costs.size() - 1 - recent];
  return costs.back() * std::pow(pace, 8) > goal;
}

LocalMinima::LocalMinima(const FitProblem& problem)
    : misfit_(problem, Accuracy::rough), patient_(problem, Accuracy::rough), aliases_(problem) {
  patient_.be_patient();
}

void LocalMinima::descend_from(const ParameterValues& start, bool is_trusted) {
  std::optional<double> known_cost;
  Vector costs;
  const Minimum found =
      descend(is_trusted ? patient_ : misfit_, start, kRoughSteps, [&](const Minimum& now) {
        costs.push_back(now.cost);
        for (const Minimum& known : minima_) {
          if (known.has_converged && now.cost >= known.cost && is_near(now, known)) {
            known_cost = known.cost;
          }
        }
        return known_cost || (!minima_.empty() && is_hopeless(costs, minima_[0].cost));
      });
  if (std::isinf(found.cost)) return;
  if (!known_cost && !is_trusted && aliases_.swings_between_data(found.point)) {
    if (found.cost < best_alias_.cost) best_alias_ = found;
    return;
  }
  arrivals_.push_back(known_cost.value_or(found.cost));
  if (known_cost) return;
  const auto is_higher = [&](const Minimum& other) { return other.cost > found.cost; };
  minima_.insert(std::find_if(minima_.begin(), minima_.end(), is_higher), found);
}

void LocalMinima::admit_convincing_alias() {
  if (std::isinf(best_alias_.cost)) return;
  if (minima_.empty() || 10 * best_alias_.cost < minima_[0].cost) {
    minima_.insert(minima_.begin(), best_alias_);
  }
}

bool LocalMinima::rivals_the_lowest(double cost) const {
  return cost <= 1.001 * minima_[0].cost + 10 * misfit_.noise(cost);
}

bool LocalMinima::is_lowest_confirmed() const {
  return std::count_if(arrivals_.begin(), arrivals_.end(),
                       [&](double cost) { return rivals_the_lowest(cost); }) >= 4;
}

bool LocalMinima::is_near(const Minimum& a, const Minimum& b) const {
  return std::all_of(misfit_.searched().begin(), misfit_.searched().end(), [&](const auto& each) {
    const double value = b.point[each.parameter];
    const double unit = each.is_date ? each.size / 10 : std::abs(value);
    return std::abs(a.point[each.parameter] - value) <= 0.02 * unit;
  });
}

}  // namespace poplab
