// The rightmost root has a crease where two real roots meet, with an infinite slope on one side.
// No search by slopes or by fixed directions can follow it, but a line search lands on it exactly.
#include <algorithm>

#include "core/analyses/fuzzy/local_search.hpp"

namespace poplab {

Optimum Objective::line_search(Point through, std::size_t axis, Range range) {
  constexpr int steps = 8;
  int top = 0;
  Optimum best{through};
  for (int step = 0; step <= steps; ++step) {
    through[axis] = range.at(static_cast<double>(step) / steps);
    if (height(through) <= best.height) continue;
    best = {through, height(through)};
    top = step;
  }
  const Range bracket = {range.at(std::max(top - 1.0, 0.0) / steps), range.at((top + 1.0) / steps)};
  // At an end, a nudge inwards shows whether there is anything to close in on.
  through[axis] = Range{best.point[axis], bracket.middle()}.at(1e-6);
  if (top % steps == 0 && height(through) <= best.height) return best;
  const Optimum closer = golden_search(through, axis, bracket);
  return closer.height > best.height ? closer : best;
}

/// Moves one input, to an end of its cut or part of the way, and finds the crease again along
/// another.
void Objective::crease_search(Optimum& best, const std::vector<Range>& box) {
  const auto try_line = [&](const Point& through, std::size_t axis) {
    if (box[axis].width() == 0 || is_exhausted()) return false;
    const Optimum found = line_search(through, axis, box[axis]);
    if (!(found.height > best.height)) return false;
    // Along a crease, heights are only as good as the square root of rounding.
    const bool is_gain = found.height - best.height > 1e-6 * std::abs(best.height);
    best = found;
    return is_gain;
  };
  const auto try_moving = [&](std::size_t moved, double share) {
    for (const double end : {box[moved].lower, box[moved].upper}) {
      for (std::size_t axis = 0; axis < box.size(); ++axis) {
        Point through = best.point;
        through[moved] = Range{through[moved], end}.at(share);
        if (axis != moved && through != best.point && try_line(through, axis)) return true;
      }
    }
    return false;
  };
  for (std::size_t axis = 0; axis < box.size(); ++axis) try_line(best.point, axis);
  double share = 1;
  for (int round = 0; round < 30 && share > 0.01; ++round) {
    bool gained = false;
    for (std::size_t moved = 0; moved < box.size(); ++moved) gained |= try_moving(moved, share);
    if (!gained) share /= 8;
  }
}

}  // namespace poplab
