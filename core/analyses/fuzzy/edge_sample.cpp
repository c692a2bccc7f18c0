#include "core/analyses/fuzzy/edge_sample.hpp"

#include <algorithm>

#include "core/numerics/subdivision.hpp"

namespace poplab {
namespace {

constexpr std::size_t kFirstEdgeGaps = 128;
constexpr std::size_t kMostEdgePoints = 1024;
/// Of the range of values. A thin layer shows itself by a steep step between two samples.
constexpr double kSteepShare = 1.0 / 64;
/// A smooth peak beside a gap may pass its ends by a few times their difference.
constexpr double kReach = 8;
/// Steps of the map for each level: some milliseconds.
constexpr std::size_t kEdgeBudget = 200'000;
/// Relative. A search stops about this near to an extreme at a kink or a jump.
constexpr double kForgivenShortfall = 1e-5;

/// Widens the extremes at each time to the values on one edge, from at most `most` points.
void sample_edge(Response& response, const std::vector<Range>& box, std::size_t axis, double others,
                 std::size_t most, std::vector<Range>& extremes) {
  std::map<double, std::vector<double>> samples;
  const auto sample = [&](double share) {
    const std::vector<double>& values = samples[share] =
        response.on_grid(line_through(box, axis, {share}, others));
    for (std::size_t k = 0; k < values.size(); ++k)
      extremes[k] = finite_range({&values[k], 1}, extremes[k]);
  };
  const auto may_hide_more = [&](Range gap) {
    const std::vector<double>& from = samples[gap.lower];
    const std::vector<double>& to = samples[gap.upper];
    for (std::size_t k = 0; k < from.size(); ++k) {
      const double change = std::abs(to[k] - from[k]);
      if (!(change > kForgivenShortfall * std::abs(to[k]))) continue;
      if (change > kSteepShare * extremes[k].width() ||
          !extremes[k].contains(to[k] + kReach * change) ||
          !extremes[k].contains(to[k] - kReach * change))
        return true;
    }
    return false;
  };
  std::vector<Range> gaps;
  for (const double share : even_shares(1 + std::clamp<std::size_t>(most / 2, 1, kFirstEdgeGaps))) {
    if (share > 0) gaps.push_back({samples.rbegin()->first, share});
    sample(share);
  }
  subdivide_evenly(std::move(gaps), [&](Range gap) -> Halves<Range> {
    // At a jump the halving would go on for ever.
    if (samples.size() >= most || gap.width() < 1e-9 || !may_hide_more(gap)) return std::nullopt;
    sample(gap.middle());
    return halves_at(gap, gap.middle());
  });
}

}  // namespace

Range EdgeSample::checked_cut(Extension& extension, std::size_t time, double level) {
  Range cut = extension.cut(time, level);
  if (!response_.problem().model->is_discrete() || extension.is_interpolated(time)) return cut;
  const Range seen = extremes_at(level)[time];
  if (seen.is_empty()) return cut;
  const double margin = kForgivenShortfall * std::max(std::abs(seen.lower), std::abs(seen.upper));
  has_found_more_ |= seen.lower < cut.lower - margin || seen.upper > cut.upper + margin;
  cut.include(seen.lower);
  cut.include(seen.upper);
  return cut;
}

/// Along the edges that meet at the lowest corner and at the highest: with two inputs, all four.
const std::vector<Range>& EdgeSample::extremes_at(double level) {
  const auto [entry, is_new] = extremes_.try_emplace(level, response_.time_count(), Range::empty());
  std::vector<Range>& extremes = entry->second;
  if (!is_new) return extremes;
  const std::vector<Range> box = response_.box(level);
  for (std::size_t axis = 0; axis < box.size(); ++axis) {
    if (box[axis].width() == 0) continue;
    const std::size_t cost =
        2 * box.size() * (1 + response_.cost_of(point_of(line_through(box, axis, {0.0}, 0), 0)));
    for (const double others : {0.0, 1.0})
      sample_edge(response_, box, axis, others, std::min(kEdgeBudget / cost, kMostEdgePoints),
                  extremes);
  }
  return extremes;
}

}  // namespace poplab
