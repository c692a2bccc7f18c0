#include "core/analyses/fuzzy/lattice.hpp"

#include <algorithm>
#include <array>
#include "core/numerics/ordering.hpp"

namespace poplab {
namespace {

constexpr std::size_t kProbePoints = 65;
constexpr double kPointsPerTurn = 4;

/// The most times that the response changes direction along one line, at any one time.
double count_turns(const std::vector<double>& values, const Response& response) {
  const std::size_t time_count = response.time_count();
  const double noise = response.kind() == Response::Kind::interpolant ? 1e-5 : 1e-7;
  double most = 0;
  for (std::size_t time = 0; time < time_count; ++time) {
    double turns = 0;
    double direction = 0;
    for (std::size_t j = 1; j < kProbePoints; ++j) {
      const double value = values[j * time_count + time];
      const double change = value - values[(j - 1) * time_count + time];
      if (!(std::abs(change) > noise * std::abs(value))) continue;
      if (change * direction < 0) ++turns;
      direction = change;
    }
    most = std::max(most, turns);
  }
  return most;
}

/// Along lines through the middle of the support and through its lowest and highest corners.
double turns_along(Response& response, std::size_t axis) {
  double most = 0;
  for (const double others : {0.0, 0.5, 1.0}) {
    const Grid line = line_through(response.box(0), axis, even_shares(kProbePoints), others);
    most = std::max(most, count_turns(response.on_grid(line), response));
  }
  return most;
}

double lattice_size(const LatticePlan& plan) {
  double size = 1;
  for (const double extra : plan.extra_points) {
    size *= static_cast<double>(plan.least_points) + std::round(extra);
  }
  return size;
}

}  // namespace

LatticePlan plan_lattices(Response& response) {
  const std::size_t axes = response.inputs().size();
  const bool cheap = response.kind() == Response::Kind::formula && response.time_count() <= 16;
  constexpr std::array<std::size_t, 7> for_models = {1, 9, 7, 5, 3, 3, 3};
  constexpr std::array<std::size_t, 7> for_formulas = {1, 65, 41, 13, 7, 5, 3};
  LatticePlan plan;
  if (axes < for_models.size()) plan.least_points = (cheap ? for_formulas : for_models)[axes];
  for (std::size_t axis = 0; axis < axes; ++axis) {
    plan.extra_points.push_back(kPointsPerTurn * turns_along(response, axis));
    plan.too_coarse |= plan.extra_points.back() > 1.5 * kProbePoints;
  }
  const double budget = cheap ? 60'000 : 6000;
  if (axes == 0) return plan;
  const double most_turns =
      *std::max_element(plan.extra_points.begin(), plan.extra_points.end()) / kPointsPerTurn;
  double points_per_turn = kPointsPerTurn;
  while (lattice_size(plan) > budget) {
    for (double& extra : plan.extra_points) extra *= 0.9;
    points_per_turn *= 0.9;
  }
  // A single hill along an input is found by climbing, however few the points.
  plan.too_coarse |= most_turns > 1 && points_per_turn < 1.5;
  plan.level_steps = lattice_size(plan) > budget / 2 ? 4 : 8;
  return plan;
}

Lattice::Lattice(Response& response, const LatticePlan& plan, double level)
    : level_(level), time_count_(response.time_count()) {
  const std::vector<Range> box = response.box(level);
  for (std::size_t axis = 0; axis < box.size(); ++axis) {
    const double share = box[axis].width() / response.inputs()[axis].number.support.width();
    const auto extra = static_cast<std::size_t>(std::round(share * plan.extra_points[axis]));
    for (double& x : grid_.emplace_back(even_shares(share == 0 ? 1 : plan.least_points + extra)))
      x = box[axis].at(x);
  }
  size_ = point_count(grid_);
  values_ = response.on_grid(grid_);
}

Range Lattice::heights(std::size_t time, double side) const {
  Range range = Range::empty();
  for (std::size_t index = 0; index < size_; ++index) {
    range.include(side * values_[index * time_count_ + time]);
  }
  return range;
}

std::vector<Point> Lattice::hilltops(std::size_t time, double side, double margin,
                                     std::size_t most) const {
  const auto height = [&](std::size_t index) {
    const double value = side * values_[index * time_count_ + time];
    return std::isnan(value) ? -kInfinity : value;
  };
  // Of equal neighbours only the first counts, so that a plateau is one hill.
  const auto is_hilltop = [&](std::size_t index) {
    std::size_t stride = 1;
    for (const std::vector<double>& axis : grid_) {
      const std::size_t count = axis.size();
      const std::size_t place = index / stride % count;
      if (place > 0 && height(index - stride) >= height(index)) return false;
      if (place + 1 < count && height(index + stride) > height(index)) return false;
      stride *= count;
    }
    return true;
  };
  double highest = -kInfinity;
  for (std::size_t index = 0; index < size_; ++index) highest = std::max(highest, height(index));
  std::vector<std::size_t> tops;
  for (std::size_t index = 0; index < size_; ++index) {
    if (height(index) >= highest - margin && is_hilltop(index)) tops.push_back(index);
  }
  sort_by(tops, [&](std::size_t top) { return -height(top); });
  std::vector<Point> points(std::min(most, tops.size()));
  for (std::size_t k = 0; k < points.size(); ++k) points[k] = point_of(grid_, tops[k]);
  return points;
}

}  // namespace poplab
