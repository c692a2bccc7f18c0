#include "core/analyses/noise/exact/potential.hpp"

namespace poplab {

Potential::Potential(Diffusion& diffusion, Range range, double origin, const Test& is_fine) {
  for (const Side side : {kLower, kUpper}) {
    PanelTree tree(diffusion, side);
    double phi = 0;
    const auto take = [&](const Panel& panel) {
      Stretch stretch{{panel.from, panel.from + towards(side) * panel.width},
                      running_integral(panel.k, panel.width),
                      panel.log_d};
      for (double& value : stretch.phi) value += phi;
      const double last = stretch.phi.back();
      if (side == kLower) {
        std::swap(stretch.y.lower, stretch.y.upper);
        std::reverse(stretch.phi.begin(), stretch.phi.end());
        std::reverse(stretch.log_d.begin(), stretch.log_d.end());
      }
      if (is_fine && !is_fine(stretch)) return false;
      phi = last;
      stretches_.push_back(stretch);
      return true;
    };
    for (Panel* panel : tree.cover(origin, end_of(range, side))) tree.cross(*panel, take);
    if (side == kLower) std::reverse(stretches_.begin(), stretches_.end());
  }
}

double Potential::at(double y) const {
  if (stretches_.empty()) return 0;
  const auto found = std::partition_point(stretches_.begin(), stretches_.end() - 1,
                                          [&](const Stretch& each) { return each.y.upper < y; });
  return interpolate(found->phi, (y - found->y.lower) / found->y.width());
}

}  // namespace poplab
