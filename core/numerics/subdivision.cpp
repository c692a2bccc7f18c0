#include "core/numerics/subdivision.hpp"

namespace poplab {

void subdivide_evenly(std::vector<Range> ranges, const std::function<Halves<Range>(Range)>& visit) {
  for (std::size_t next = 0; next < ranges.size(); ++next) {
    if (const Halves<Range> halves = visit(ranges[next]))
      ranges.insert(ranges.end(), halves->begin(), halves->end());
  }
}

}  // namespace poplab
