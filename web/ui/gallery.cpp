#include "web/ui/gallery.hpp"

#include <cmath>

#include "web/ui/widgets.hpp"
#include "web/view/course.hpp"
#include "web/view/plot/plot.hpp"

namespace poplab::ui {
namespace {

constexpr double kWidestGallery = 1120;
constexpr double kNarrowestCard = 290;
constexpr double kCardHeight = 268;
constexpr double kCardGap = 16;

void draw_card(Frame& frame, const view::CourseEntry& entry, const Box& box) {
  const view::Example& example = *entry.example;
  const view::Theme& theme = frame.theme;
  const Touch touch = sense_press(frame, "example=" + example.name, example.title, box);
  if (touch.clicked) frame.requests.example = example.name;
  if (box.clipped_to(frame.canvas.clip()).is_empty()) return;
  frame.canvas.card(box, theme.surface, touch.hovered || touch.held ? theme.accent : theme.border,
                    12);
  Box inside = box.inset(18, 16);
  const Box picture = inside.take_top(124);
  if (example.thumbnail) {
    view::Viewport viewport;
    viewport.follow(*example.thumbnail);
    view::Plot(*example.thumbnail, viewport, picture, frame.canvas, theme, frame.language, true)
        .draw();
  } else {
    frame.requests.thumbnails.push_back(example.name);
  }
  divider(frame, inside);
  inside.take_top(frame.canvas.paragraph({inside.x, inside.y, inside.width, 40}, entry.title,
                                         Font::strong, theme.text) +
                  6);
  frame.canvas.paragraph(inside, example.summary, Font::small, theme.muted);
}

}  // namespace

void draw_gallery(Frame& frame, Box& room) {
  room = room.inset(std::max(kCardGap, (room.width - kWidestGallery) / 2), 0);
  room.take_top(frame.is_narrow ? 14 : 24);
  room.take_top(frame.canvas.paragraph(room, frame.language("gallery.title"), Font::heading,
                                       frame.theme.text) +
                2);
  room.take_top(
      frame.canvas.paragraph(room, frame.language("gallery.lead"), Font::body, frame.theme.muted) +
      kCardGap);
  const double columns =
      std::max(1.0, std::floor((room.width + kCardGap) / (kNarrowestCard + kCardGap)));
  const double width = (room.width + kCardGap) / columns - kCardGap;
  Box row;
  for (const view::CourseEntry& entry : view::course_of(frame.session)) {
    if (!entry.chapter.empty()) {
      room.take_top(10);
      room.take_top(frame.canvas.paragraph(room, entry.chapter, Font::heading, frame.theme.accent) +
                    10);
      row = {};
    }
    if (row.width < width / 2) {
      row = room.take_top(kCardHeight);
      room.take_top(kCardGap);
    }
    draw_card(frame, entry, row.take_left(width));
    row.take_left(kCardGap);
  }
}

}  // namespace poplab::ui
