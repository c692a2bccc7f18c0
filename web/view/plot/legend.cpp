#include "web/view/plot/legend.hpp"

#include <algorithm>

namespace poplab::view {
namespace {

constexpr double kLegendRow = 24;
constexpr double kLegendGap = 11;
constexpr std::size_t kMostLegendRows = 3;

}  // namespace

std::vector<const Layer*> legend_of(const Figure& panel) {
  std::vector<const Layer*> legend;
  for (const Layer& layer : panel.layers) {
    const auto is_twin = [&](const Layer* entry) { return entry->label == layer.label; };
    if (!layer.label.empty() && std::none_of(legend.begin(), legend.end(), is_twin))
      legend.push_back(&layer);
  }
  // The title of its axis names a lone curve, and a legend would part the two panels.
  if (panel.stacking != Stacking::none && legend.size() == 1) legend.clear();
  return legend;
}

std::vector<LegendEntry> lay_out_legend(const Figure& panel, Box& box, const Painter& painter) {
  std::vector<LegendEntry> entries;
  std::size_t row = 0;
  double x = 0;
  for (const Layer* layer : legend_of(panel)) {
    const double width =
        std::min(box.width, kSwatchWidth + 6 + painter.text_width(layer->label, Font::small));
    if (x > 0 && x + width > box.width) {
      if (row + 1 == kMostLegendRows) break;
      ++row;
      x = 0;
    }
    entries.push_back(
        {layer, {box.x + x, static_cast<double>(row) * kLegendRow, width, kLegendRow}});
    x += width + kLegendGap;
  }
  const Box strip = box.take_bottom(entries.empty() ? 0 : entries.back().box.bottom());
  for (LegendEntry& entry : entries) entry.box.y += strip.y;
  return entries;
}

}  // namespace poplab::view
