#include "core/analyses/noise/exact/diffusion.hpp"

#include "core/numerics/roots.hpp"

namespace poplab {
namespace {

constexpr double kFarthest = 640;
/// Slopes below this are rounding: r = 0.02 with sigma = 0.2 is the edge r = sigma^2/2.
constexpr double kFlat = 1e-9;
constexpr double kNegligibleFall = 42;

/// A start where the noise vanishes is on an end, so it is moved just inside.
Coordinate coordinate_for(Coefficients& coefficients, double start) {
  coefficients.move_to(start);
  if (coefficients.total_noise() == 0) {
    const double drift = coefficients.drift();
    start += std::copysign(start == 0 ? 1e-16 * std::abs(drift) : 1e-12 * start, drift);
    coefficients.move_to(start);
  }
  if (!(coefficients.total_noise() > 0)) throw Inaccurate();
  return {coefficients.state_space(start), start};
}

/// How the logarithm of an integrand changes over an outward step.
double change(Integrand integrand, Side side, const Diffusion::Local& from,
              const Diffusion::Local& to, double step) {
  const double slope = integrand.phi * towards(side) * (from.k / 2 + to.k / 2) + integrand.growth;
  return slope * step + integrand.d * (to.log_d - from.log_d) +
         (integrand.k == 0 ? 0 : integrand.k * std::log(std::abs(to.k / from.k)));
}

}  // namespace

bool is_at_rest(const Problem& problem) {
  Coefficients coefficients(problem);
  coefficients.move_to(starting_value(problem));
  return coefficients.total_noise() == 0 && !(std::abs(coefficients.drift()) > 0);
}

Diffusion::Diffusion(const SdeProblem& problem)
    : coefficients_(problem),
      is_stratonovich_(problem.is_stratonovich),
      coordinate_(coordinate_for(coefficients_, starting_value(problem))),
      tails_{find_tail(kLower), find_tail(kUpper)} {}

Diffusion::Local Diffusion::evaluate(double y) {
  const auto [value, stretch, bend] = coordinate_.at(y);
  coefficients_.move_to(value);
  double d = 0;
  double rise = 0;
  for (std::size_t j = 0; j < coefficients_.noise_count(); ++j) {
    const double noise = coefficients_.noise(j) / stretch;
    d += noise * noise / 2;
    rise += noise * coefficients_.noise_slope(j);
  }
  const double log_d_slope = rise / d - 2 * bend;
  return {coefficients_.drift() / stretch / d + (is_stratonovich_ ? log_d_slope / 2 : -bend),
          std::log(d), log_d_slope, 1e-16 * std::abs(value / stretch), coefficients_.branch()};
}

Diffusion::Tail Diffusion::find_tail(Side side) {
  const double sign = towards(side);
  const auto is_ordinary = [](double x) { return std::abs(x) > 1e-290 && std::abs(x) < 1e290; };
  evaluate(sign * 7);
  const bool has_drift = coefficients_.drift() != 0;
  const auto can_evaluate = [&](double distance) {
    const Local local = evaluate(sign * distance);
    return std::abs(local.k) < 1e290 && std::abs(local.log_d) < 660 && local.rounding < 1e-8 &&
           std::isfinite(local.log_d_slope) && is_ordinary(coefficients_.total_noise()) &&
           (!has_drift || is_ordinary(coefficients_.drift()));
  };
  Tail tail{can_evaluate(kFarthest) ? kFarthest : last_where(can_evaluate, 0, kFarthest, 16)};
  if (tail.reach == 0) return tail;
  tail.last = evaluate(sign * tail.reach);
  const double step = tail.reach / 16;
  std::array<double, 3> rises = {};  // of k, the farthest first
  for (std::size_t i = 0; i < rises.size(); ++i) {
    const double distance = tail.reach - static_cast<double>(i) * step;
    rises[i] = evaluate(sign * distance).k - evaluate(sign * (distance - step)).k;
  }
  const double ratio = rises[0] / rises[1];
  tail.goes_on = true;
  if (std::abs(rises[0]) <= (1e-12 + 300 * tail.last.rounding) * (1 + std::abs(tail.last.k))) {
    if (std::abs(tail.last.k) < kFlat) tail.last.k = 0;
  } else if (std::abs(ratio - 1) < 1e-7) {
    tail.k_slope = rises[0] / step;
  } else if (ratio > 0 && ratio < 1 &&
             std::abs((rises[1] / rises[2] - ratio) * rises[0]) <
                 1e-12 * (1 + std::abs(tail.last.k))) {
    tail.k_left = rises[0] * ratio / (1 - ratio);
    if (std::abs(tail.last.k + tail.k_left) < kFlat) tail.k_left = -tail.last.k;
    tail.k_rate = -std::log(ratio) / step;
  } else {
    tail.goes_on = false;
  }
  if (std::abs(tail.last.log_d_slope) < kFlat) tail.last.log_d_slope = 0;
  return tail;
}

Diffusion::Local Diffusion::at(double y) {
  const Side side = y < 0 ? kLower : kUpper;
  const Tail& tail = tails_[side];
  const double beyond = std::abs(y) - tail.reach;
  if (beyond <= 0) {
    const Local local = evaluate(y);
    if (!std::isfinite(local.k + local.log_d)) throw Inaccurate();
    return local;
  }
  if (!tail.goes_on) throw Inaccurate();
  Local local = tail.last;
  local.k += tail.k_slope * beyond - tail.k_left * std::expm1(-tail.k_rate * beyond);
  local.log_d += towards(side) * local.log_d_slope * beyond;
  return local;
}

bool Diffusion::is_integrable(Side side, Integrand integrand) {
  const Tail& tail = tails_[side];
  if (tail.reach == 0) throw Inaccurate();
  if (integrand.phi * tail.k_slope != 0) return integrand.phi * towards(side) * tail.k_slope < 0;
  const auto slope_at = [&](double how_far) {
    const double step = how_far / 100;
    const double y = towards(side) * how_far;
    return change(integrand, side, at(0.99 * y), at(y), step) / step;
  };
  const double distance = tail.reach + (tail.k_rate > 0 ? 60 / tail.k_rate : 0);
  const double near = slope_at(0.75 * distance);
  const double far = slope_at(distance);
  // A slope that has not settled may fade like 1/y, which is the edge between the two answers.
  if (std::abs(far - near) <= 0.1 * std::abs(far)) return far < -kFlat;
  return distance * far < -1.05;
}

double Diffusion::outward_drift(Side side) {
  if (std::isinf(end_of(coordinate_.space(), side))) return 0;
  const double y = towards(side) * tails_[side].reach;
  evaluate(0.75 * y);
  const double near = coefficients_.drift();
  evaluate(y);
  const double far = coefficients_.drift();
  return std::abs(far) > 0.9 * std::abs(near) ? towards(side) * far : 0;
}

double Diffusion::wall(Side side, std::span<const Integrand> integrands) {
  const Tail& tail = tails_[side];
  std::vector<double> falls(integrands.size());
  double found = 0;
  Local before = at(0);
  const double horizon = tail.k_slope != 0 || tail.k_rate > 0 ? 1e7 : tail.reach;
  for (double distance = 0; distance < horizon || found == 0;) {
    double next = distance + std::max(1.0 / 32, distance / (distance < 40 ? 128 : 16));
    if (distance < horizon) next = std::min(next, horizon);
    if (next > 1e14) throw Inaccurate();
    const Local here = at(towards(side) * next);
    double least = kInfinity;
    for (std::size_t i = 0; i < falls.size(); ++i) {
      const double rise = change(integrands[i], side, before, here, next - distance);
      falls[i] = rise < 0 ? falls[i] - rise : 0;
      least = std::min(least, falls[i]);
    }
    if (least < kNegligibleFall) {
      found = 0;
    } else if (found == 0) {
      found = next;
    }
    before = here;
    distance = next;
  }
  return towards(side) * found;
}

}  // namespace poplab
