#pragma once

#include <optional>

#include "web/ui/timeline.hpp"
#include "web/view/plot/plot.hpp"

namespace poplab::ui {

/// The figure with its tabs, its tools, and the progress or the fault that concerns it.
class FigurePanel {
 public:
  void draw(Frame& frame, Box box);

 private:
  void draw_progress(Frame& frame, Box& tools, const Box& panel);
  void follow_key(Frame& frame, std::string_view key, const view::Figure& figure,
                  const view::Plot& plot);
  void draw_plot(Frame& frame, const view::PlacedPanel& panel);

  Timeline timeline_;
  std::optional<double> busy_since_;
  /// Neither a finger nor a keyboard can hover, so the last tap or the arrows hold the readout.
  std::optional<Position> probe_;
};

}  // namespace poplab::ui
