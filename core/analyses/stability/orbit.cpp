#include "core/analyses/stability/orbit.hpp"

#include <algorithm>

#include "core/analyses/stability/collocation.hpp"
#include "core/analyses/stability/unrolled_map.hpp"
#include "core/numerics/newton.hpp"

namespace poplab {
namespace {

constexpr std::size_t kTransient = 20'000;
constexpr std::size_t kLongestPeriod = 1024;
constexpr std::size_t kExponentSteps = 100'000;
constexpr std::size_t kSampledSteps = 200;
/// Near a flip the orbit settles slowly, so a return this rough is worth polishing.
constexpr double kRoughReturn = 1e-2;
constexpr double kExactReturn = 1e-11;
constexpr int kMostPolished = 8;
/// Newton's method takes a pass round the cycle for each of so many values.
constexpr std::size_t kMostPolishedSize = 24;

class OrbitFinder {
 public:
  explicit OrbitFinder(const Problem& problem)
      : map_(*problem.model, problem.quantity, problem.parameters, problem.start),
        state_(map_.start()) {}

  std::optional<Orbit> run() {
    if (!settle()) return std::nullopt;
    std::optional<Orbit> cycle = find_cycle();
    if (cycle && cycle->lyapunov > kNeutral) {
      // Rounding has dropped it on a cycle that repels, as 0.5, 1, 0 at r = 4. What is 0 stays so.
      state_ = map_.start();
      for (double& value : state_) value *= 1 - 1e-6;
      is_dithered_ = true;
      if (!settle()) return std::nullopt;
      cycle = find_cycle();
    }
    return cycle ? cycle : aperiodic_orbit();
  }

 private:
  static constexpr double kNeutral = 1e-9;

  void dither() {
    if (!is_dithered_) return;
    for (double& value : state_) value *= 1 - 1e-15 * static_cast<double>(++ticks_ % 7);
  }

  /// Passes the transient, and notes the sizes that the values then have.
  bool settle() {
    sizes_.assign(state_.size(), 1e-290);
    for (std::size_t step = 0; step < kTransient; ++step) {
      map_.step(state_);
      dither();
      for (std::size_t i = 0; step + 2 * kLongestPeriod > kTransient && i < state_.size(); ++i)
        sizes_[i] = std::max(sizes_[i], std::abs(state_[i]));
    }
    return all_finite(state_);
  }

  [[nodiscard]] double distance(const Vector& a, const Vector& b) const {
    double most = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
      const double gap = std::abs(a[i] - b[i]) / sizes_[i];
      if (std::isnan(gap)) return kInfinity;
      most = std::max(most, gap);
    }
    return most;
  }

  Vector after(Vector state, std::size_t steps) {
    for (; steps > 0; --steps) map_.step(state);
    return state;
  }

  /// The Jacobian of so many steps, column by column.
  Vector monodromy(const Vector& from, std::size_t period) {
    Vector columns;
    for (std::size_t j = 0; j < from.size(); ++j) {
      Vector state = from;
      Vector tangent(from.size());
      tangent[j] = 1;
      for (std::size_t step = 0; step < period; ++step) map_.step(state, tangent);
      columns.insert(columns.end(), tangent.begin(), tangent.end());
    }
    return columns;
  }

  std::optional<Vector> polished(std::size_t period) {
    const std::size_t n = state_.size();
    LuFactors<double> factors;
    const auto step_from = [&](const Vector& point) -> std::optional<NewtonStep> {
      const Vector image = after(point, period);
      NewtonStep step = {point, distance(image, point)};
      if (step.merit < 1e-3 * kExactReturn || distance(point, state_) >= 2) return std::nullopt;
      add_multiple(step.change, -1, image);
      Vector matrix = monodromy(point, period);
      for (std::size_t i = 0; i < n; ++i) matrix[i * (n + 1)] -= 1;
      factors.compute(matrix, n);
      factors.solve(step.change);
      step.is_last = distance(step.change, Vector(n)) < kExactReturn;
      return step;
    };
    const auto gap = [&](const Vector& point) { return distance(after(point, period), point); };
    const Vector point = damped_newton({step_from, gap}, state_, {.steps = 60, .lengths = 8});
    if (!(gap(point) < kExactReturn)) return std::nullopt;
    // A cycle may lie beside the orbit and not draw it in.
    const Vector later = after(state_, kTransient / period * period);
    return distance(later, point) < 0.99 * distance(state_, point) ? std::optional(point)
                                                                   : std::nullopt;
  }

  Orbit cycle_through(Vector point, std::size_t period) {
    // Of a value that fades away, only rounding is left. A cycle's deep trough is real.
    for (std::size_t i = 0; i < point.size(); ++i) {
      if (std::abs(point[i]) < std::max(period == 1 ? 1e4 * kExactReturn * sizes_[i] : 0, 1e-300))
        point[i] = 0;
    }
    Orbit orbit = {period, {}};
    LinearSystem product(point.size());
    if (point.size() <= kMostPolishedSize) product.terms[0].matrix = monodromy(point, period);
    if (point.size() <= kMostPolishedSize && product.is_finite()) {
      product.balance();
      double modulus = 0;
      for (const Complex multiplier : undelayed_roots(product))
        modulus = std::max(modulus, std::abs(multiplier));
      orbit.lyapunov = std::log(modulus) / static_cast<double>(period);
    } else {
      Vector state = point;
      orbit.lyapunov = mean_growth(state);
      // A slope may be 0 times infinity at 0, as that of N/(1 + N^0.3) is, and yet have a limit.
      state = point;
      if (std::isnan(orbit.lyapunov)) orbit.lyapunov = mean_growth(state, 1e-250);
    }
    for (std::size_t step = 0; step < period; ++step) orbit.values.push_back(map_.step(point));
    return orbit;
  }

  /// The least period that attracts the orbit, or that it lies on.
  std::optional<Orbit> find_cycle() {
    Vector ahead = state_;
    int tries = 0;
    for (std::size_t period = 1; period <= kLongestPeriod; ++period) {
      map_.step(ahead);
      const double gap = distance(ahead, state_);
      if (gap < kExactReturn) return cycle_through(state_, least_period(state_, period));
      if (gap > kRoughReturn || ++tries > kMostPolished || state_.size() > kMostPolishedSize)
        continue;
      const std::optional<Vector> point = polished(period);
      if (!point) continue;
      Orbit orbit = cycle_through(*point, least_period(*point, period));
      if (orbit.lyapunov <= kNeutral) return orbit;
    }
    return std::nullopt;
  }

  /// An orbit that alternates as it settles returns sooner after two steps than after one.
  std::size_t least_period(const Vector& point, std::size_t period) {
    for (std::size_t divisor = 1; divisor < period; ++divisor) {
      if (period % divisor == 0 && distance(after(point, divisor), point) < 1e4 * kExactReturn)
        return divisor;
    }
    return period;
  }

  /// The mean logarithm of the factor by which a disturbance grows in a step. No value is let
  /// nearer to 0 than `least`.
  double mean_growth(Vector& state, double least = 0) {
    Vector tangent(state.size());
    for (std::size_t i = 0; i < tangent.size(); ++i) tangent[i] = 1 / static_cast<double>(i + 1);
    double sum = 0;
    for (std::size_t step = 0; step < kExponentSteps; ++step) {
      for (double& value : state) value = std::abs(value) < least ? least : value;
      map_.step(state, tangent);
      dither();
      const double length = length_of(tangent);
      if (!(length > 0) || std::isinf(length)) return std::log(length);
      for (double& entry : tangent) entry /= length;
      sum += std::log(length);
    }
    return sum / kExponentSteps;
  }

  std::optional<Orbit> aperiodic_orbit() {
    Orbit orbit = {std::nullopt, {}, mean_growth(state_)};
    Vector least(state_.size(), kInfinity);
    for (std::size_t step = 0; step < kSampledSteps; ++step) {
      orbit.values.push_back(map_.step(state_));
      dither();
      for (std::size_t i = 0; i < least.size(); ++i)
        least[i] = std::min(least[i], std::abs(state_[i]));
    }
    // One that only grows in proportion to the time overflows nothing.
    for (std::size_t i = 0; i < least.size(); ++i) {
      if (least[i] > 1.5 * sizes_[i]) return std::nullopt;
    }
    return all_finite(state_) ? std::optional(orbit) : std::nullopt;
  }

  UnrolledMap map_;
  Vector state_;
  Vector sizes_;
  bool is_dithered_ = false;
  std::size_t ticks_ = 0;
};

}  // namespace

std::optional<Orbit> orbit_of(const Problem& problem) {
  std::optional<Orbit> orbit = OrbitFinder(problem).run();
  if (orbit && all_finite(orbit->values)) std::sort(orbit->values.begin(), orbit->values.end());
  return orbit;
}

}  // namespace poplab
