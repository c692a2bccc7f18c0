#pragma once

#include <map>
#include <optional>
#include <string>

#include "web/view/plot/figure.hpp"
#include "web/view/plot/painter.hpp"
#include "web/view/plot/scale.hpp"

namespace poplab::view {

/// How the reader is looking at one figure: what is hidden, the scales, any zoom.
class Viewport {
 public:
  /// Frames the visible layers, unless the reader has zoomed or panned. The value axis stays put
  /// while the curve still suits it, so that a moving slider moves the curve and not the ticks.
  void follow(const Figure& figure);

  [[nodiscard]] const Scale& x() const { return x_; }
  [[nodiscard]] const Scale& y() const { return y_; }
  [[nodiscard]] bool is_moved() const { return moved_; }
  [[nodiscard]] bool shows(const Layer& layer) const;

  void toggle(const Layer& layer);
  void toggle_logarithmic();
  /// `about` and `by` are shares of the axes, from the bottom left. A factor above 1 moves closer.
  void zoom(Position about, double factor);
  void zoom_across(double about, double factor);
  void pan(Position by);
  /// These ranges, in units, as if the reader had zoomed to them.
  void show(Range x, Range y);
  void reset();
  /// For a panel that shares its x axis with another.
  void take_x_from(const Viewport& other) { x_ = other.x_; }

 private:
  Scale x_;
  Scale y_;
  std::optional<bool> logarithmic_;
  std::map<std::string, bool> shown_;
  bool moved_ = false;
  bool framed_ = false;
};

}  // namespace poplab::view
