#pragma once

#include <deque>
#include <memory>

#include "core/analyses/noise/exact/diffusion.hpp"
#include "core/numerics/chebyshev_nodes.hpp"
#include "core/numerics/subdivision.hpp"

namespace poplab {

/// How a panel carries the solutions of D u'' + b u' = lambda u from one edge to the other: the
/// four entries of a matrix, as power series in lambda with real coefficients.
using TransferSeries = std::array<std::array<double, 4>, 14>;

/// A diffusion sampled over a stretch of y, in the direction of travel.
struct Panel {
  double from = 0;
  /// Kept apart from `from`, since weak noise makes layers thinner than the last digit of y.
  double width = 0;
  Nodes k = {};  ///< Positive where the drift points along the direction of travel.
  Nodes log_d = {};
  Range k_range = {};
  Range inverse_d = {};
  double tolerance = 0;  ///< The relative roughness that counts as smooth here.
  bool is_smooth = false;

  std::array<Panel*, 2> halves = {};
  std::unique_ptr<TransferSeries> series = {};
};

/// Panels that travel one way, and are halved only when and where a method asks.
class PanelTree {
 public:
  /// The diffusion must outlive the tree.
  PanelTree(Diffusion& diffusion, Side heading) : diffusion_(diffusion), heading_(heading) {}

  Panel& add(double from, double width);
  /// From `from` to `to`, in panels that widen with the distance travelled.
  std::vector<Panel*> cover(double from, double to);
  /// In the order of travel. Throws Inaccurate when there are too many.
  const std::array<Panel*, 2>& halves(Panel& panel);

  /// Offers the panel to `take`, which returns whether it could use it, and else its halves.
  template <typename Take>
  void cross(Panel& panel, const Take& take) {
    subdivide_in_order(&panel, [&](Panel* part, int /*depth*/) -> Halves<Panel*> {
      if (part->is_smooth && take(*part)) return std::nullopt;
      return halves(*part);
    });
  }

  /// The width to try first, this far from the start.
  static double first_width(double distance) { return std::max(0.5, distance / 2); }

 private:
  Diffusion& diffusion_;
  Side heading_;
  std::deque<Panel> panels_;
};

}  // namespace poplab
