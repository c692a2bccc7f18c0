// Where to look when no range is given.
#include "core/analyses/stability/equilibria.hpp"

#include <algorithm>

#include "core/analyses/stability/search_hints.hpp"
#include "core/analyses/stability/spectrum.hpp"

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

/// `signs` marks the variables that are sought below 0 too.
std::vector<Range> closed(std::vector<Range> ranges, double reach, const std::vector<bool>& signs) {
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    Range& range = ranges[i];
    if (std::isinf(range.lower))
      range.lower = range.upper <= 0 || signs[i] ? std::min(-reach, 2 * range.upper) : 0;
    if (std::isinf(range.upper)) range.upper = std::max(reach, 2 * range.lower);
  }
  return ranges;
}

Equilibria search(SteadyField& field, const SearchHints& hints, const std::vector<Range>& range,
                  const std::vector<Range>& likely) {
  Equilibria found = field.size() == 1 ? search_line(field, range[0])
                                       : search_box(field, range, likely, hints.landmarks);
  found.range = range;
  return found;
}

Equilibria search_far(SteadyField& field, const SearchHints& hints,
                      const std::vector<Range>& wanted, const std::vector<bool>& signs) {
  const double size = typical_size(field);
  const std::vector<Range> likely = closed(wanted, 10 * size, signs);
  const std::vector<Range> far = closed(wanted, kFarthest * size, signs);
  Equilibria found = search(field, hints, far, likely);
  const auto is_isolated_far_out = [&](const Equilibrium& point) {
    return !(found.has_continuum && point.is_multiple) &&
           !std::equal(likely.begin(), likely.end(), point.state.begin(),
                       [](Range range, double x) { return range.contains(x); });
  };
  const auto far_out = static_cast<std::size_t>(
      std::count_if(found.points.begin(), found.points.end(), is_isolated_far_out));
  const bool endless = found.may_be_incomplete || found.has_continuum || far_out > kMostFarOut;
  if (!endless || far == likely) return found;
  Equilibria near = search(field, hints, likely, likely);
  near.is_endless = !near.has_continuum;
  if (far_out > kMostFarOut || (field.size() == 1 && found.may_be_incomplete)) return near;
  // The nearer search is for points that stand well for a line. It must not lose the others.
  for (const Equilibrium& point : found.points) {
    if (point.is_multiple) continue;
    add_if_new(point, near.points);
    for (std::size_t i = 0; i < far.size(); ++i)
      near.range[i].include(far[i].clamp(2 * point.state[i]));
  }
  return near;
}

bool is_below_zero(const Equilibrium& point) {
  return std::any_of(point.state.begin(), point.state.end(), [](double x) { return x < 0; });
}

bool attracts(SteadyField& field, const Equilibrium& point) {
  const std::vector<Complex> roots = rightmost_roots(field.linearised(point.state), 1).roots;
  return !roots.empty() && roots[0].real() < 0;
}

/// Of one variable alone: its rate is negative all the way from its start to 0.
bool falls_through_zero(SteadyField& field, const Equilibria& above) {
  return field.size() == 1 && field.rates(State{0})[0] < 0 &&
         (above.points.empty() || above.points[0].state[0] > start_of(field, 0));
}

/// A population is not sought below 0 unless something points there.
Equilibria search_either_side(SteadyField& field, const SearchHints& hints,
                              const std::vector<Range>& wanted) {
  const std::vector<double>& values = field.parameters();
  const bool hinted = std::any_of(values.begin(), values.end(), [](double x) { return x < 0; });
  const bool is_signed = hints.is_coupled_through_zero && hints.goes_below_zero;
  std::vector<bool> signs(field.size());
  for (std::size_t i = 0; i < signs.size(); ++i) {
    signs[i] = start_of(field, i) < 0 ||
               (hints.can_cross_zero[i] && (is_signed || (hinted && field.size() == 1)));
  }
  Equilibria above = search_far(field, hints, wanted, signs);
  const bool falls = hints.goes_below_zero || falls_through_zero(field, above);
  if (!above.points.empty() && !falls && !hints.is_coupled_through_zero) return above;
  std::vector<bool> wider = signs;
  for (std::size_t i = 0; i < signs.size(); ++i) {
    if (above.points.empty() ? !field.has_factor(i) : hints.can_cross_zero[i]) wider[i] = true;
  }
  if (closed(wanted, 1, wider) == closed(wanted, 1, signs)) return above;
  Equilibria all = search_far(field, hints, wanted, wider);
  const auto matters = [&](const Equilibrium& point) {
    return above.points.empty() || (is_below_zero(point) && attracts(field, point));
  };
  return std::any_of(all.points.begin(), all.points.end(), matters) ? all : above;
}

/// A search resolves only so many decades, and units can set a model's numbers further apart. So
/// it is repeated around each number that was too small for it.
void search_small_sizes(SteadyField& field, Equilibria& found) {
  constexpr int most_searches = 6;
  if (found.may_be_incomplete || found.is_endless) return;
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
    const Equilibria more = search(field, {}, within(1e8 * size), near);
    if ((more.has_continuum && !found.has_continuum) || more.may_be_incomplete) continue;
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
  const SearchHints hints = search_hints_of(field);
  Equilibria found = search_either_side(field, hints, wanted);
  search_small_sizes(field, found);
  trim(field, wanted, found);
  return found;
}

}  // namespace poplab
