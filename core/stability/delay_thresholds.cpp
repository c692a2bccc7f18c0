#include "core/stability/delay_thresholds.hpp"

#include <algorithm>
#include <utility>

#include "core/numerics/roots.hpp"
#include "core/stability/newton.hpp"
#include "core/stability/spectrum.hpp"

namespace poplab {
namespace {

// Delays, in units of the slowest time of return without delay.
constexpr double kLeastReach = 200;
constexpr double kGreatestReach = 1e7;

constexpr int kHalvings = 36;

/// One equilibrium over all delays. It leaves the field's parameters as it found them.
class Branch {
 public:
  Branch(SteadyField& field, State state, std::size_t parameter)
      : field_(field),
        given_(field.parameters()),
        parameter_(parameter),
        state_(std::move(state)),
        sizes_(state_) {
    for (double& size : sizes_) size = size == 0 ? 1 : std::abs(size);
  }
  Branch(const Branch&) = delete;
  Branch& operator=(const Branch&) = delete;
  ~Branch() { field_.set_parameters(given_); }

  /// Nothing where the equilibrium has ceased to exist, or a lag is negative.
  std::optional<LinearSystem> at(double delay) {
    const int steps = field_.equilibria_depend_on(parameter_) ? (delay == 0 ? 32 : 4) : 0;
    State state = state_;
    for (int step = 1; step <= steps; ++step) {
      set_delay(Range{reached_, delay}.at(static_cast<double>(step) / steps));
      const std::optional<Equilibrium> moved = equilibrium_near(field_, state, sizes_);
      if (!moved) return std::nullopt;
      state = moved->state;
    }
    set_delay(delay);
    if (field_.has_impossible_lag()) return std::nullopt;
    state_ = std::move(state);
    reached_ = delay;
    return field_.linearised(state_);
  }

 private:
  void set_delay(double delay) {
    std::vector<double> values = given_;
    values[parameter_] = delay;
    field_.set_parameters(values);
  }

  SteadyField& field_;
  std::vector<double> given_;
  std::size_t parameter_;
  double reached_ = given_[parameter_];
  State state_;
  State sizes_;
};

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
  const auto is_real = [&](double delay) {
    const std::optional<LinearSystem> system = branch.at(delay);
    const Spectrum spectrum = system ? rightmost_roots(*system, 1, hints) : Spectrum{};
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
    if (!is_sure) {
      thresholds.given_up_at = real;
      return;
    }
    real = delay;
  }
}

}  // namespace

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
