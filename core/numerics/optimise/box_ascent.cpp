#include "core/numerics/optimise/box_ascent.hpp"

#include <algorithm>

#include "core/numerics/random_stream.hpp"

namespace poplab {
namespace {

// As shares of an axis's unit. The first lifts second differences clear of a solver's errors, and
// the second keeps a step on the hill where it starts.
constexpr double kStencil = 5e-4;
constexpr double kLongestStep = 0.15;

/// Along some of the axes, by their units.
struct Slopes {
  Vector gradient;
  Matrix negative_hessian;
};

Slopes slopes_at(const BoxFunction& function, const Optimum& at,
                 const std::vector<std::size_t>& axes) {
  const auto& [height, box, units, noise] = function;
  const std::size_t count = axes.size();
  Slopes slopes{Vector(count), Matrix(count, Vector(count))};
  std::vector<double> offsets(count);
  std::vector<double> gains(count);
  for (std::size_t i = 0; i < count; ++i) {
    // A parabola through two more points, both on one side where the box leaves no room.
    const std::size_t axis = axes[i];
    const double x = at.point[axis];
    const double size = std::min(kStencil, box[axis].width() / units[axis] / 4);
    const double a = box[axis].upper - x > x - box[axis].lower ? size : -size;
    const double b = box[axis].contains(x - a * units[axis]) ? -a : 2 * a;
    offsets[i] = a;
    gains[i] = height(moved(at.point, axis, a * units[axis])) - at.height;
    const double other_gain = height(moved(at.point, axis, b * units[axis])) - at.height;
    const double quadratic = (gains[i] / a - other_gain / b) / (a - b);
    slopes.gradient[i] = gains[i] / a - quadratic * a;
    slopes.negative_hessian[i][i] = -2 * quadratic;
    for (std::size_t j = 0; j < i; ++j) {
      const Vector both =
          moved(moved(at.point, axis, a * units[axis]), axes[j], offsets[j] * units[axes[j]]);
      const double mixed = (height(both) - at.height - gains[i] - gains[j]) / (a * offsets[j]);
      slopes.negative_hessian[i][j] = slopes.negative_hessian[j][i] = -mixed;
    }
  }
  return slopes;
}

}  // namespace

Ascent newton_ascent(const BoxFunction& function, const std::vector<std::size_t>& axes,
                     Optimum& best) {
  const auto negligible = [&](double height) { return function.noise * std::abs(height); };
  const Slopes slopes = slopes_at(function, best, axes);
  if (!all_finite(slopes.gradient) || !all_finite(slopes.negative_hessian)) return Ascent::stuck;
  const double steepness = length_of(slopes.gradient);
  if (steepness * kLongestStep <= negligible(best.height)) return Ascent::converged;
  double damping = 0;
  int failures = 0;
  for (int attempt = 0; attempt < 60 && failures < 6; ++attempt) {
    Matrix damped = slopes.negative_hessian;
    for (std::size_t i = 0; i < axes.size(); ++i) damped[i][i] += damping;
    damping = std::max(3 * damping, steepness / kLongestStep / 3);
    const std::optional<Vector> step = solve_positive_definite(std::move(damped), slopes.gradient);
    if (!step || !(length_of(*step) <= kLongestStep)) continue;
    const double promised = dot(slopes.gradient, *step) / 2;
    if (promised <= negligible(best.height))
      return failures == 0 ? Ascent::converged : Ascent::stuck;
    Vector next = best.point;
    for (std::size_t i = 0; i < axes.size(); ++i) {
      next[axes[i]] =
          function.box[axes[i]].clamp(next[axes[i]] + (*step)[i] * function.units[axes[i]]);
    }
    const double reached = function.height(next);
    if (reached > best.height) {
      best = {std::move(next), reached};
      // Convergence is quadratic, so after a gain this small the next is below the solver's error.
      return attempt == 0 && promised < 300 * negligible(reached) ? Ascent::converged
                                                                  : Ascent::improved;
    }
    if (promised <= 30 * negligible(best.height)) return Ascent::converged;
    damping = std::max(damping, 2 * steepness / length_of(*step));
    ++failures;
  }
  return Ascent::stuck;
}

void pattern_search(const BoxFunction& function, PatternLimits limits,
                    const std::function<bool()>& is_exhausted, Optimum& best) {
  const std::vector<Range>& box = function.box;
  const std::size_t directions = box.size() * limits.directions_per_axis;
  const RandomStream oblique(1, "direction");
  std::uint32_t draws = 0;
  double distance = kStencil;
  const auto try_direction = [&](std::size_t direction) {
    Vector step(box.size());
    for (std::size_t axis = 0; axis < box.size(); ++axis) {
      const bool pinned = at_bound(best.point[axis], box[axis]) && direction % 2 == 0;
      const double slanted = pinned ? 0 : 2 * oblique.uniform(draws++) - 1;
      step[axis] = distance * function.units[axis] *
                   (direction < box.size() ? double(axis == direction) : slanted);
    }
    for (const double sign : {1, -1}) {
      Vector next = best.point;
      for (std::size_t axis = 0; axis < box.size(); ++axis) {
        next[axis] = box[axis].clamp(next[axis] + sign * step[axis]);
      }
      const double reached = function.height(next);
      if (reached <= best.height + function.noise * std::abs(best.height)) continue;
      best = {std::move(next), reached};
      return true;
    }
    return false;
  };
  for (int round = 0; round < limits.rounds && distance > limits.least_distance; ++round) {
    if (!std::isfinite(best.height) || is_exhausted()) return;
    std::size_t direction = 0;
    while (direction < directions && !try_direction(direction)) ++direction;
    distance = direction < directions ? std::min(2 * distance, kLongestStep) : distance / 4;
  }
}

}  // namespace poplab
