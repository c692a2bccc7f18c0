#pragma once

#include <vector>

#include "web/view/plot/figure.hpp"
#include "web/view/plot/painter.hpp"

namespace poplab::view {

inline constexpr double kSwatchWidth = 18;

/// The first layer with each label.
std::vector<const Layer*> legend_of(const Figure& panel);

struct LegendEntry {
  const Layer* layer;
  Box box;
};

/// As many entries as fit a few rows, which it takes off the bottom of `box`.
std::vector<LegendEntry> lay_out_legend(const Figure& panel, Box& box, const Painter& painter);

}  // namespace poplab::view
