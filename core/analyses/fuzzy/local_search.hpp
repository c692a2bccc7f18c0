#pragma once

#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "core/analyses/fuzzy/response.hpp"
#include "core/numerics/optimise/box_ascent.hpp"

namespace poplab {

/// One end of the cuts at one time, as something to maximise: the response times `side`, 1 or -1.
/// A search that finds the response growing without bound returns an infinite height.
class Objective {
 public:
  Objective(Response& response, std::size_t time, double side);

  [[nodiscard]] double side() const { return side_; }
  /// Whether a search has met a point where the response is undefined, since this was last asked.
  bool take_undefined() { return std::exchange(met_undefined_, false); }

  /// The searches at this time have used their share of the work, and no longer climb.
  [[nodiscard]] bool is_exhausted() const;

  /// The highest point of a bracket on a line along one input.
  Optimum golden_search(Point through, std::size_t axis, Range bracket);
  /// The local maximum uphill from `start`, within the box.
  Optimum climb(Point start, const std::vector<Range>& box);

 private:
  double height(const Point& point, bool shared = false);
  std::vector<std::size_t> free_axes(const Optimum& at, const std::vector<Range>& box);
  Optimum line_search(Point through, std::size_t axis, Range range);
  void crease_search(Optimum& best, const std::vector<Range>& box);
  void mark_pole(Optimum& best, const std::vector<Range>& box);

  Response& response_;
  std::size_t time_;
  double side_;
  Vector units_;                                        ///< The widths of the inputs' supports.
  double noise_ = response_.is_exact() ? 1e-14 : 2e-9;  ///< Of a height, relative.
  std::size_t cost_at_start_ = response_.single_time_cost();
  bool met_undefined_ = false;
  std::map<Point, double> remembered_;
};

}  // namespace poplab
