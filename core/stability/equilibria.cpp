// Where to look when no range is given.
#include "core/stability/equilibria.hpp"

#include <algorithm>

namespace poplab {
namespace {

/// An equilibrium such as r / a can be far from every number in the model.
constexpr double kFarthest = 1e13;
/// More than this far out means a periodic rate, whose equilibria never end.
constexpr std::size_t kMostFarOut = 8;

/// The sizes of the model's numbers, descending, without 0.
std::vector<double> sizes_in(const SteadyField& field) {
  std::vector<double> sizes;
  const auto include = [&](double value) {
    if (std::isfinite(value) && value != 0) sizes.push_back(std::abs(value));
  };
  for (const double value : field.parameters()) include(value);
  const Graph& graph = field.model().graph;
  for (Expr expr = 0; expr < graph.size(); ++expr) include(graph[expr].value);
  std::sort(sizes.begin(), sizes.end());
  std::reverse(sizes.begin(), sizes.end());
  return sizes;
}

double typical_size(const SteadyField& field) {
  const std::vector<double> sizes = sizes_in(field);
  return sizes.empty() ? 1 : std::min(sizes[0], 1e280);
}

double start_of(const SteadyField& field, std::size_t variable) {
  const double start = field.parameters()[field.model().variables[variable].initial_parameter];
  return std::isfinite(start) ? start : 0;
}

/// A population is not sought below 0 unless something points there.
bool may_be_negative(const SteadyField& field, std::size_t variable, bool nothing_above) {
  const std::vector<double>& values = field.parameters();
  const bool hinted =
      nothing_above || std::any_of(values.begin(), values.end(), [](double x) { return x < 0; });
  return start_of(field, variable) < 0 || (hinted && !field.has_factor(variable));
}

std::vector<Range> closed(const SteadyField& field, std::vector<Range> ranges, double reach,
                          bool nothing_above) {
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    Range& range = ranges[i];
    if (std::isinf(range.lower)) {
      const bool below = range.upper <= 0 || may_be_negative(field, i, nothing_above);
      range.lower = below ? std::min(-reach, 2 * range.upper) : 0;
    }
    if (std::isinf(range.upper)) range.upper = std::max(reach, 2 * range.lower);
  }
  return ranges;
}

Equilibria search(SteadyField& field, const std::vector<Range>& range,
                  const std::vector<Range>& likely) {
  Equilibria found =
      field.size() == 1 ? search_line(field, range[0]) : search_box(field, range, likely);
  found.range = range;
  return found;
}

Equilibria search_far(SteadyField& field, const std::vector<Range>& wanted, bool nothing_above) {
  const double size = typical_size(field);
  const std::vector<Range> likely = closed(field, wanted, 10 * size, nothing_above);
  const std::vector<Range> far = closed(field, wanted, kFarthest * size, nothing_above);
  Equilibria found = search(field, far, likely);
  const auto is_far_out = [&](const Equilibrium& point) {
    return !std::equal(likely.begin(), likely.end(), point.state.begin(),
                       [](Range range, double x) { return range.contains(x); });
  };
  const auto far_out =
      static_cast<std::size_t>(std::count_if(found.points.begin(), found.points.end(), is_far_out));
  const bool endless = found.may_be_incomplete || found.has_continuum || far_out > kMostFarOut;
  if (!endless || far == likely) return found;
  Equilibria near = search(field, likely, likely);
  near.is_endless = !near.has_continuum;
  return near;
}

void add_if_new(const Equilibrium& point, std::vector<Equilibrium>& points) {
  const auto is_close = [](double x, double y) { return std::abs(x - y) <= 1e-4 * std::abs(x); };
  const auto is_same = [&](const Equilibrium& other) {
    return std::equal(point.state.begin(), point.state.end(), other.state.begin(), is_close);
  };
  if (point.is_multiple || std::any_of(points.begin(), points.end(), is_same)) return;
  const auto is_after = [&](const Equilibrium& other) {
    const auto [own, others] =
        std::mismatch(point.state.begin(), point.state.end(), other.state.begin(), is_close);
    return *own < *others;
  };
  points.insert(std::find_if(points.begin(), points.end(), is_after), point);
}

/// A search resolves only so many decades, and units can set a model's numbers further apart. So
/// it is repeated around each number that was too small for it.
void search_small_sizes(SteadyField& field, Equilibria& found) {
  constexpr int most_searches = 6;
  if (found.has_continuum || found.may_be_incomplete || found.is_endless) return;
  const double resolved = field.size() == 1 ? 1e-20 : 1e-7;
  const auto within = [&](double reach) {
    std::vector<Range> ranges = found.range;
    for (Range& range : ranges) range = {range.clamp(-reach), range.clamp(reach)};
    return ranges;
  };
  double searched = typical_size(field);
  int searches = 0;
  for (const double size : sizes_in(field)) {
    if (size > resolved * searched || size < 1e-250) continue;
    const std::vector<Range> near = within(1e3 * size);
    const auto is_empty = [](Range range) { return range.width() == 0; };
    if (std::any_of(near.begin(), near.end(), is_empty) || ++searches > most_searches) return;
    searched = size;
    const Equilibria more = search(field, within(1e8 * size), near);
    if (more.has_continuum || more.may_be_incomplete) continue;
    for (const Equilibrium& point : more.points) add_if_new(point, found.points);
  }
}

/// Draws the open ends in, to a little beyond 0, the start and the equilibria.
void trim(const SteadyField& field, const std::vector<Range>& wanted, Equilibria& found) {
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    Range held = {0, 0};
    held.include(start_of(field, i));
    for (const Equilibrium& point : found.points) held.include(point.state[i]);
    Range& range = found.range[i];
    const double margin = held.width() > 0 ? held.width() / 2 : 1;
    if (std::isinf(wanted[i].lower))
      range.lower = std::max(range.lower, std::min(held.lower, range.upper) - margin);
    if (std::isinf(wanted[i].upper))
      range.upper = std::min(range.upper, std::max(held.upper, range.lower) + margin);
  }
}

}  // namespace

Equilibria find_equilibria(SteadyField& field, const std::vector<Range>& wanted) {
  Equilibria found = search_far(field, wanted, false);
  if (found.points.empty() && closed(field, wanted, 1, true) != closed(field, wanted, 1, false)) {
    Equilibria below = search_far(field, wanted, true);
    if (!below.points.empty()) found = std::move(below);
  }
  search_small_sizes(field, found);
  trim(field, wanted, found);
  return found;
}

}  // namespace poplab
