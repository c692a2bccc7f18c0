#pragma once

#include "web/ui/frame.hpp"

namespace poplab::ui {

/// The warnings and the key results, down from the top of `room`.
void draw_results(Frame& frame, Box& room);
/// Answers, Table and Mathematics.
void draw_pane_tabs(Frame& frame, Box line);
/// Where there is no room for tabs: buttons that open the last two as dialogs.
void draw_pane_buttons(Frame& frame, Box& room);
void draw_notes(Frame& frame, Box& room);
/// For a narrow screen, where the rest is scrolled away: the first warning, or the first sentence.
void draw_caption(Frame& frame, const Box& box);

}  // namespace poplab::ui
