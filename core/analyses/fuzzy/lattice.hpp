#pragma once

#include <cstddef>
#include <vector>

#include "core/analyses/fuzzy/response.hpp"

namespace poplab {

/// How finely to sample the boxes, from how often the response turns along each input.
struct LatticePlan {
  std::size_t least_points = 2;      ///< On every axis.
  std::vector<double> extra_points;  ///< For each axis, across its whole support.
  int level_steps = 1;
  bool too_coarse = false;  ///< The budget does not allow as many points as the turns call for.
};

LatticePlan plan_lattices(Response& response);

/// The response on a regular grid over the box of one level, corners and faces included.
class Lattice {
 public:
  Lattice(Response& response, const LatticePlan& plan, double level);

  [[nodiscard]] double level() const { return level_; }
  /// The least and the greatest of the response times `side`.
  [[nodiscard]] Range heights(std::size_t time, double side) const;
  /// The points that are higher than their neighbours and within `margin` of the highest, best
  /// first.
  [[nodiscard]] std::vector<Point> hilltops(std::size_t time, double side, double margin,
                                            std::size_t most) const;

 private:
  double level_;
  Grid grid_;
  std::size_t size_ = 1;
  std::size_t time_count_;
  std::vector<double> values_;
};

}  // namespace poplab
