#pragma once

#include <functional>
#include <vector>

#include "core/analyses/noise/exact/panel.hpp"

namespace poplab {

/// Phi over a range of y, counted from an origin inside it.
class Potential {
 public:
  struct Stretch {
    Range y;
    Nodes phi;  ///< These run with y.
    Nodes log_d;

    [[nodiscard]] double y_at(std::size_t node) const { return y.at(node_shares()[node]); }
  };
  using Test = std::function<bool(const Stretch&)>;

  /// Stretches are halved until they resolve the diffusion and pass the test.
  Potential(Diffusion& diffusion, Range range, double origin, const Test& is_fine = {});

  /// Ascending.
  [[nodiscard]] const std::vector<Stretch>& stretches() const { return stretches_; }
  [[nodiscard]] double at(double y) const;

 private:
  std::vector<Stretch> stretches_;
};

}  // namespace poplab
