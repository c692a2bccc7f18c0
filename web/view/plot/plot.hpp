#pragma once

#include <vector>

#include "web/view/language.hpp"
#include "web/view/plot/legend.hpp"
#include "web/view/plot/theme.hpp"
#include "web/view/plot/viewport.hpp"

namespace poplab::view {

/// A figure laid out in a box, ready to draw with any painter. Its arguments must outlive it.
class Plot {
 public:
  /// A thumbnail has no axes and no legend. `gutter` is the least room for the labels of the y
  /// axis.
  Plot(const Figure& figure, const Viewport& viewport, Box box, Painter& painter,
       const Theme& theme, const Language& language, bool thumbnail = false, double gutter = 0);

  /// The area inside the axes.
  [[nodiscard]] const Box& area() const { return area_; }
  [[nodiscard]] const std::vector<LegendEntry>& legend() const { return legend_; }
  /// A position as shares of the axes, from the bottom left.
  [[nodiscard]] Position shares_at(Position position) const;

  void draw() const;
  /// A rule at the nearest sample to the pointer, and a card with the values there.
  void draw_readout(Position pointer) const;

 private:
  struct Reading;

  [[nodiscard]] Position place(double x, double y) const;
  [[nodiscard]] std::vector<Position> places(const std::vector<double>& xs,
                                             const std::vector<double>& ys) const;
  void draw_axes() const;
  void draw_layer(const Layer& layer) const;
  void draw_band(const Layer& layer, Colour colour) const;
  void draw_cells(const Layer& layer, Colour colour) const;
  void draw_cloud(const Layer& layer, Colour colour) const;
  void draw_steps(const Layer& layer) const;
  void draw_directions(const Layer& layer, Colour colour) const;
  void draw_rules(const Layer& layer, Colour colour) const;
  void draw_nearest_point(Position pointer) const;
  void draw_card(Position near, const std::string& heading,
                 const std::vector<Reading>& readings) const;
  void draw_swatch(const Layer& layer, Position left, double strength) const;
  [[nodiscard]] std::vector<Reading> readings_at(double x) const;

  const Figure& figure_;
  const Viewport& viewport_;
  Painter& painter_;
  const Theme& theme_;
  const Language& language_;
  bool thumbnail_;
  Box frame_;  ///< The axes with their labels and titles.
  Box area_;
  std::vector<LegendEntry> legend_;
  std::vector<Tick> x_ticks_;
  std::vector<Tick> y_ticks_;
};

/// A figure, and the one beside it if there is one, each with its part of the box.
struct PlacedPanel {
  const Figure* figure;
  Box box;
  double gutter = 0;  ///< For its `Plot`.
};
std::vector<PlacedPanel> place_panels(const Figure& figure, Box box, const Painter& painter);

}  // namespace poplab::view
