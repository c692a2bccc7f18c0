#include "core/analyses/fuzzy/local_search.hpp"

#include <algorithm>

#include "core/numerics/optimise/golden_section.hpp"

namespace poplab {
namespace {

/// Inwards from an end of a cut, as a share of the input's support.
constexpr double kNudge = 1e-5;

constexpr int kMostNewtonSteps = 40;
/// Evaluations of the rates for all times together: about a minute of work.
constexpr std::size_t kSearchBudget = 2'000'000'000;
/// An exact response can be followed along a ridge to its last digits.
constexpr PatternLimits kExactPattern = {
    .directions_per_axis = 6, .rounds = 400, .least_distance = 1e-14};
constexpr PatternLimits kSolvedPattern = {
    .directions_per_axis = 2, .rounds = 40, .least_distance = 1e-6};

}  // namespace

Objective::Objective(Response& response, std::size_t time, double side)
    : response_(response), time_(time), side_(side) {
  for (const FuzzyInput& input : response.inputs()) units_.push_back(input.number.support.width());
}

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
  BoxFunction function = {[&](const Point& point) { return height(point, is_corner(point, box)); },
                          box, units_, noise_};
  Ascent outcome = Ascent::improved;
  bool on_corner = true;
  const int most_steps = response_.kind() == Response::Kind::root ? 4 : kMostNewtonSteps;
  for (int step = 0; step < most_steps && outcome == Ascent::improved; ++step) {
    if (!std::isfinite(best.height)) return best;
    const std::vector<std::size_t> axes = free_axes(best, box);
    on_corner = axes.empty();
    outcome = on_corner ? Ascent::converged : newton_ascent(function, axes, best);
  }
  if (response_.kind() == Response::Kind::root) {
    if (!on_corner) crease_search(best, box);
    return best;
  }
  // Newton's method stops short on the ridges that abs, min and max make.
  if (outcome != Ascent::converged || (response_.is_exact() && !on_corner)) {
    function.height = [&](const Point& point) { return height(point); };
    pattern_search(
        function, response_.is_exact() ? kExactPattern : kSolvedPattern,
        [&] { return is_exhausted(); }, best);
    mark_pole(best, box);
  }
  return best;
}

/// An input at an end of its cut stays there unless the response rises inwards.
std::vector<std::size_t> Objective::free_axes(const Optimum& at, const std::vector<Range>& box) {
  const bool shared = is_corner(at.point, box);
  std::vector<std::size_t> axes;
  for (std::size_t axis = 0; axis < box.size(); ++axis) {
    const double nudge = kNudge * units_[axis];
    if (box[axis].width() < 4 * nudge) continue;
    if (at_bound(at.point[axis], box[axis])) {
      const double inwards = at.point[axis] == box[axis].lower ? nudge : -nudge;
      const double gain = height(moved(at.point, axis, inwards), shared) - at.height;
      if (gain <= noise_ * std::abs(at.height) / 10) continue;
    }
    axes.push_back(axis);
  }
  return axes;
}

/// A search that closes in on a pole stops at some huge number. Unlike a peak or a jump, a pole
/// goes on rising between a millionth and a billionth of the support from it.
void Objective::mark_pole(Optimum& best, const std::vector<Range>& box) {
  if (response_.kind() != Response::Kind::formula) return;
  for (std::size_t axis = 0; axis < box.size(); ++axis) {
    for (const double way : {units_[axis], -units_[axis]}) {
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
