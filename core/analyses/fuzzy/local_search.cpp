#include "core/analyses/fuzzy/local_search.hpp"

#include "core/numerics/golden_section.hpp"

#include <algorithm>

#include "core/numerics/linear_algebra.hpp"
#include "core/numerics/random_stream.hpp"

namespace poplab {
namespace {

// Distances, as shares of an input's support.
constexpr double kNudge = 1e-5;
constexpr double kStencil = 5e-4;
constexpr double kLongestStep = 0.15;

constexpr int kMostNewtonSteps = 40;
/// Evaluations of the rates for all times together: about a minute of work.
constexpr std::size_t kSearchBudget = 2'000'000'000;

bool at_bound(double x, Range range) { return x == range.lower || x == range.upper; }

Point moved(Point point, std::size_t axis, double distance) {
  point[axis] += distance;
  return point;
}

}  // namespace

/// The slopes and the curvatures along the free axes, per share of the support.
struct Objective::Shape {
  Vector slope;
  Matrix curvature;  ///< Positive at a peak.
};

double Objective::height(const Point& point, bool shared) {
  const auto [entry, is_new] = remembered_.try_emplace(point);
  if (is_new) {
    const bool everywhere = shared && response_.kind() == Response::Kind::trajectory;
    const double value =
        everywhere ? response_.at_all_times(point)[time_] : response_.at_time(point, time_);
    met_undefined_ |= std::isnan(value);
    entry->second = std::isnan(value) ? -kInfinity : side_ * value;
  }
  return entry->second;
}

bool Objective::is_exhausted() const {
  const std::size_t spent = response_.single_time_cost() - cost_at_start_;
  return spent > kSearchBudget / std::max<std::size_t>(response_.time_count(), 8);
}

double Objective::unit(std::size_t axis) const {
  return response_.inputs()[axis].number.support.width();
}

double Objective::negligible(double height) const {
  return (response_.is_exact() ? 1e-14 : 2e-9) * std::abs(height);
}

Optimum Objective::golden_search(Point through, std::size_t axis, Range bracket) {
  const auto height_at = [&](double x) {
    through[axis] = x;
    return height(through);
  };
  const double inner = golden_section([&](double x) { return -height_at(x); }, bracket,
                                      bracket.at(kGoldenShare), response_.is_exact() ? 70 : 24);
  const double reached = height_at(inner);
  Optimum best{std::move(through), reached};
  mark_pole(best, response_.box(0));
  return best;
}

Optimum Objective::climb(Point start, const std::vector<Range>& box) {
  Optimum best{std::move(start)};
  best.height = height(best.point, is_corner(best.point, box));
  if (is_exhausted()) return best;
  Step outcome = Step::improved;
  bool on_corner = true;
  const int most_steps = response_.kind() == Response::Kind::root ? 4 : kMostNewtonSteps;
  for (int step = 0; step < most_steps && outcome == Step::improved; ++step) {
    if (!std::isfinite(best.height)) return best;
    const std::vector<std::size_t> axes = free_axes(best, box);
    on_corner = axes.empty();
    outcome = on_corner ? Step::converged : newton_step(best, axes, box);
  }
  if (response_.kind() == Response::Kind::root) {
    if (!on_corner) crease_search(best, box);
    return best;
  }
  // Newton's method stops short on the ridges that abs, min and max make.
  if (outcome != Step::converged || (response_.is_exact() && !on_corner)) {
    pattern_search(best, box);
    mark_pole(best, box);
  }
  return best;
}

/// An input at an end of its cut stays there unless the response rises inwards.
std::vector<std::size_t> Objective::free_axes(const Optimum& at, const std::vector<Range>& box) {
  const bool shared = is_corner(at.point, box);
  std::vector<std::size_t> axes;
  for (std::size_t axis = 0; axis < box.size(); ++axis) {
    const double nudge = kNudge * unit(axis);
    if (box[axis].width() < 4 * nudge) continue;
    if (at_bound(at.point[axis], box[axis])) {
      const double inwards = at.point[axis] == box[axis].lower ? nudge : -nudge;
      const double gain = height(moved(at.point, axis, inwards), shared) - at.height;
      if (gain <= negligible(at.height) / 10) continue;
    }
    axes.push_back(axis);
  }
  return axes;
}

Objective::Shape Objective::measure(const Optimum& at, const std::vector<std::size_t>& axes,
                                    const std::vector<Range>& box) {
  const std::size_t count = axes.size();
  Shape shape{Vector(count), Matrix(count, Vector(count))};
  std::vector<double> offsets(count);
  std::vector<double> gains(count);
  for (std::size_t i = 0; i < count; ++i) {
    // A parabola through two more points, both on one side where the box leaves no room.
    const std::size_t axis = axes[i];
    const double x = at.point[axis];
    const double size = std::min(kStencil, box[axis].width() / unit(axis) / 4);
    const double a = box[axis].upper - x > x - box[axis].lower ? size : -size;
    const double b = box[axis].contains(x - a * unit(axis)) ? -a : 2 * a;
    offsets[i] = a;
    gains[i] = height(moved(at.point, axis, a * unit(axis))) - at.height;
    const double other_gain = height(moved(at.point, axis, b * unit(axis))) - at.height;
    const double bend = (gains[i] / a - other_gain / b) / (a - b);
    shape.slope[i] = gains[i] / a - bend * a;
    shape.curvature[i][i] = -2 * bend;
    for (std::size_t j = 0; j < i; ++j) {
      const Point both =
          moved(moved(at.point, axis, a * unit(axis)), axes[j], offsets[j] * unit(axes[j]));
      const double twist = (height(both) - at.height - gains[i] - gains[j]) / (a * offsets[j]);
      shape.curvature[i][j] = shape.curvature[j][i] = -twist;
    }
  }
  return shape;
}

/// Newton's step, damped towards the slope until it is short enough and gains height.
Objective::Step Objective::newton_step(Optimum& best, const std::vector<std::size_t>& axes,
                                       const std::vector<Range>& box) {
  const Shape shape = measure(best, axes, box);
  if (!all_finite(shape.slope) || !all_finite(shape.curvature)) return Step::stuck;
  const double steepness = length_of(shape.slope);
  if (steepness * kLongestStep <= negligible(best.height)) return Step::converged;
  double damping = 0;
  int failures = 0;
  for (int attempt = 0; attempt < 60 && failures < 6; ++attempt) {
    Matrix damped = shape.curvature;
    for (std::size_t i = 0; i < axes.size(); ++i) damped[i][i] += damping;
    damping = std::max(3 * damping, steepness / kLongestStep / 3);
    const std::optional<Vector> step = solve_positive_definite(std::move(damped), shape.slope);
    if (!step || !(length_of(*step) <= kLongestStep)) continue;
    const double promised = dot(shape.slope, *step) / 2;
    if (promised <= negligible(best.height)) return failures == 0 ? Step::converged : Step::stuck;
    Point next = best.point;
    for (std::size_t i = 0; i < axes.size(); ++i) {
      next[axes[i]] = box[axes[i]].clamp(next[axes[i]] + (*step)[i] * unit(axes[i]));
    }
    const double reached = height(next, is_corner(next, box));
    if (reached > best.height) {
      best = {std::move(next), reached};
      // Convergence is quadratic, so after a gain this small the next is below the solver's error.
      return attempt == 0 && promised < 300 * negligible(reached) ? Step::converged
                                                                  : Step::improved;
    }
    if (promised <= 30 * negligible(best.height)) return Step::converged;
    damping = std::max(damping, 2 * steepness / length_of(*step));
    ++failures;
  }
  return Step::stuck;
}

/// Tries the axes and some oblique directions, at a distance that grows on success and shrinks on
/// failure. It needs no slopes.
void Objective::pattern_search(Optimum& best, const std::vector<Range>& box) {
  const bool exact = response_.is_exact();
  const std::size_t directions = box.size() * (exact ? 6 : 2);
  const RandomStream oblique(1, "direction");
  std::uint32_t draws = 0;
  double distance = kStencil;
  const auto try_direction = [&](std::size_t direction) {
    Point step(box.size());
    for (std::size_t axis = 0; axis < box.size(); ++axis) {
      const bool pinned = at_bound(best.point[axis], box[axis]) && direction % 2 == 0;
      const double slanted = pinned ? 0 : 2 * oblique.uniform(draws++) - 1;
      step[axis] =
          distance * unit(axis) * (direction < box.size() ? double(axis == direction) : slanted);
    }
    for (const double sign : {1, -1}) {
      Point next = best.point;
      for (std::size_t axis = 0; axis < box.size(); ++axis) {
        next[axis] = box[axis].clamp(next[axis] + sign * step[axis]);
      }
      if (height(next) <= best.height + negligible(best.height)) continue;
      best = {next, height(next)};
      return true;
    }
    return false;
  };
  for (int round = 0; round < (exact ? 400 : 40) && distance > (exact ? 1e-14 : 1e-6); ++round) {
    if (!std::isfinite(best.height) || is_exhausted()) return;
    std::size_t direction = 0;
    while (direction < directions && !try_direction(direction)) ++direction;
    distance = direction < directions ? std::min(2 * distance, kLongestStep) : distance / 4;
  }
}

/// A search that closes in on a pole stops at some huge number. Unlike a peak or a jump, a pole
/// goes on rising between a millionth and a billionth of the support from it.
void Objective::mark_pole(Optimum& best, const std::vector<Range>& box) {
  if (response_.kind() != Response::Kind::formula) return;
  for (std::size_t axis = 0; axis < box.size(); ++axis) {
    for (const double way : {unit(axis), -unit(axis)}) {
      if (!box[axis].contains(best.point[axis] + 1e-3 * way)) continue;
      const double far = height(moved(best.point, axis, 1e-3 * way));
      const double near = height(moved(best.point, axis, 1e-6 * way));
      const double nearest = height(moved(best.point, axis, 1e-9 * way));
      if (near - far > 1e-6 * std::abs(far) && nearest - near > 0.9 * (near - far)) {
        best.height = kInfinity;
      }
    }
  }
}

}  // namespace poplab
