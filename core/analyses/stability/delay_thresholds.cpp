#include "core/analyses/stability/delay_thresholds.hpp"

#include <algorithm>
#include <utility>

#include "core/analyses/stability/branch.hpp"
#include "core/analyses/stability/spectrum.hpp"
#include "core/numerics/roots.hpp"

namespace poplab {
namespace {

// Delays, in units of the slowest time of return without delay.
constexpr double kLeastReach = 200;
constexpr double kGreatestReach = 1e7;

constexpr int kHalvings = 36;

struct Pace {
  double fastest;
  double slowest;

  [[nodiscard]] double after(double delay) const {
    return delay == 0 ? 0.02 / fastest : delay * (delay * slowest < 20 ? 1.25 : 2);
  }
};

void find_critical(Branch& branch, Pace pace, std::size_t budget, DelayThresholds& thresholds) {
  std::size_t left = budget;
  const auto count_at = [&](double delay) {
    const std::optional<LinearSystem> system = branch.at(delay);
    return system ? count_unstable_roots(*system, left) : RootCount{1, 0};
  };
  double stable = 0;
  double clearance = pace.slowest;
  for (double delay = pace.after(0); delay * pace.slowest < kGreatestReach;) {
    // Past the least reach the search goes on only while it is cheap.
    if (stable * pace.slowest >= kLeastReach) left = std::min(left, budget / 200);
    const std::optional<RootCount> count = count_at(delay);
    if (branch.has_faded()) return;
    if (!count) break;
    if (count->roots > 0) {
      left = budget;
      const auto is_stable = [&](double trial) {
        return count_at(trial).value_or(RootCount{1, 0}).roots == 0;
      };
      thresholds.critical = last_where(is_stable, stable, delay, kHalvings);
      return;
    }
    // Stability may return at longer delays, so a root that nears the axis is not stepped over.
    double next = pace.after(delay);
    if (count->clearance < clearance) {
      const double arrival = count->clearance * (delay - stable) / (clearance - count->clearance);
      next = std::min(next, delay + std::max(1.2 * arrival, 0.002 * delay));
    }
    stable = std::exchange(delay, next);
    clearance = count->clearance;
  }
  if (stable * pace.slowest < kLeastReach) thresholds.given_up_at = stable;
}

void find_oscillation(Branch& branch, Pace pace, std::vector<Complex> hints,
                      DelayThresholds& thresholds) {
  bool is_sure = true;
  bool has_ended = false;
  const auto is_real = [&](double delay) {
    const std::optional<LinearSystem> system = branch.at(delay);
    const Spectrum spectrum = system ? rightmost_roots(*system, 1, hints) : Spectrum{};
    has_ended = !system;
    is_sure = spectrum.is_complete;
    if (spectrum.roots.empty()) return true;
    // The last real root and the last complex one.
    const Complex root = spectrum.roots[0];
    std::erase_if(hints, [&](Complex hint) { return (hint.imag() == 0) == (root.imag() == 0); });
    hints.push_back(root);
    return root.imag() == 0;
  };
  double real = 0;
  for (double delay = pace.after(0); real * pace.slowest < kLeastReach; delay = pace.after(delay)) {
    if (!is_real(delay)) {
      thresholds.oscillation = last_where(is_real, real, delay, kHalvings);
      return;
    }
    if (has_ended) return;
    if (!is_sure) {
      thresholds.given_up_at = real;
      return;
    }
    real = delay;
  }
}

}  // namespace

std::optional<std::size_t> delay_parameter(const Model& model) {
  std::vector<Expr> moments;
  moments.reserve(model.delays.size());
  for (const Delay& delay : model.delays) moments.push_back(delay.lookup_time);
  std::vector<std::size_t> lags;
  for (const Expr part : model.graph.reachable(moments)) {
    const Node node = model.graph[part];
    if (node.op != Op::parameter) continue;
    if (model.parameters[node.index].name == "tau") return node.index;
    if (model.parameters[node.index].is_lag) lags.push_back(node.index);
  }
  return lags.size() == 1 ? std::optional(lags[0]) : std::nullopt;
}

DelayThresholds delay_thresholds(SteadyField& field, const State& equilibrium, std::size_t delay) {
  DelayThresholds thresholds;
  Branch branch(field, equilibrium, delay);
  const std::optional<LinearSystem> undelayed = branch.at(0);
  if (!undelayed || !undelayed->is_finite()) return thresholds;
  const std::vector<Complex> roots = rightmost_roots(*undelayed, 1).roots;
  if (roots.empty() || !(roots[0].real() < -1e-10 * std::abs(roots[0]))) return thresholds;
  Pace pace{std::abs(roots[0]), std::abs(roots[0])};
  for (const LinearSystem& loop : feedback_loops(*undelayed))
    pace.fastest = std::max(pace.fastest, loop.root_bound(0));

  const std::size_t n = field.size();
  find_critical(branch, pace, 2000 + 30'000'000 / (30 + n * n * n), thresholds);
  if (roots[0].imag() != 0) {
    thresholds.oscillation = 0;
  } else if (branch.at(0)) {
    find_oscillation(branch, pace, roots, thresholds);
  }
  return thresholds;
}

}  // namespace poplab
