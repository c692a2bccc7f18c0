#pragma once

#include "web/view/plot/painter.hpp"

namespace poplab::ui {

enum class Icon {
  none,
  logo,
  undo,
  redo,
  gallery,
  theme,
  pin,
  reset,
  stop,
  play,
  pause,
  previous,
  next,
  alert,
  crisp,
  random,
  fuzzy,
  menu,
  help,
  share,
  download,
  lesson,
  plus,
};

/// Draws it in a square of about 18 pixels.
void draw_icon(view::Painter& painter, Icon icon, view::Position centre, view::Colour colour);

}  // namespace poplab::ui
