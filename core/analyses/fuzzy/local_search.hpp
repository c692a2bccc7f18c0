#pragma once

#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "core/analyses/fuzzy/response.hpp"

namespace poplab {

struct Optimum {
  Point point;
  double height = -kInfinity;
};

/// One end of the cuts at one time, as something to maximise: the response times `side`, 1 or -1.
/// A search that finds the response growing without bound returns an infinite height.
class Objective {
 public:
  Objective(Response& response, std::size_t time, double side)
      : response_(response), time_(time), side_(side) {}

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
  struct Shape;
  enum class Step { improved, converged, stuck };

  double height(const Point& point, bool shared = false);
  [[nodiscard]] double unit(std::size_t axis) const;
  [[nodiscard]] double negligible(double height) const;
  std::vector<std::size_t> free_axes(const Optimum& at, const std::vector<Range>& box);
  Shape measure(const Optimum& at, const std::vector<std::size_t>& axes,
                const std::vector<Range>& box);
  Step newton_step(Optimum& best, const std::vector<std::size_t>& axes,
                   const std::vector<Range>& box);
  void pattern_search(Optimum& best, const std::vector<Range>& box);
  Optimum line_search(Point through, std::size_t axis, Range range);
  void crease_search(Optimum& best, const std::vector<Range>& box);
  void mark_pole(Optimum& best, const std::vector<Range>& box);

  Response& response_;
  std::size_t time_;
  double side_;
  std::size_t cost_at_start_ = response_.single_time_cost();
  bool met_undefined_ = false;
  std::map<Point, double> remembered_;
};

}  // namespace poplab
