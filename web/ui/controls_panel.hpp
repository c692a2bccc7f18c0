#pragma once

#include "web/ui/frame.hpp"

namespace poplab::ui {

/// Draws the session's sections down from the top of `room`. `text_height` is the height that the
/// browser has measured for the equations.
void draw_controls(Frame& frame, Box& room, double text_height);
void draw_section(Frame& frame, Box& room, const view::Section& section, double text_height = 0);

}  // namespace poplab::ui
