#include "web/ui/results_panel.hpp"

#include "web/ui/widgets.hpp"
#include "web/view/course.hpp"

namespace poplab::ui {
namespace {

void draw_lesson_heading(Frame& frame, const view::Lesson& lesson, Box& room) {
  if (lesson.steps.empty()) return heading(frame, room, lesson.heading);
  room.take_top(-3);
  Box line = room.take_top(control_height(frame));
  Box arrows = line.take_right(2 * Button{}.width(frame));
  frame.canvas.text({line.x, line.centre().y}, lesson.heading, Font::strong, frame.theme.text);
  for (const view::LessonStep& step : lesson.steps) {
    const Button arrow{.path = step.path,
                       .icon = &step == &lesson.steps.front() ? Icon::previous : Icon::next,
                       .hint = step.label,
                       .is_enabled = !step.example.empty()};
    if (arrow.draw(frame, arrows.take_left(arrow.width(frame))))
      frame.requests.example = step.example;
  }
  room.take_top(3);
}

}  // namespace

void draw_results(Frame& frame, Box& room) {
  const view::Theme& theme = frame.theme;
  const view::Report& report = frame.session.report();
  const double strength = frame.session.is_stale() ? 0.4 : 1;
  for (const std::string& warning : report.warnings)
    notice(frame, room, warning, theme.warning, theme.warning_wash);
  for (const std::string& sentence : report.sentences) {
    Box text = room;
    const Box bullet = text.take_left(14);
    frame.canvas.disc({bullet.x + 3, bullet.y + view::line_height(Font::body) / 2}, 2.5,
                      theme.accent.faded(strength));
    room.take_top(frame.canvas.paragraph(text, sentence, Font::body, theme.text.faded(strength)) +
                  5);
  }
}

void draw_pane_tabs(Frame& frame, Box line) {
  for (const std::string name : {"answers", "table", "mathematics"}) {
    const Button tab{.path = "pane=" + name,
                     .label = frame.language("pane." + name),
                     .is_on = frame.session.pane() == name,
                     .is_quiet = true};
    if (tab.draw(frame, line.take_left(tab.width(frame)))) frame.session.choose("pane", name);
  }
}

void draw_pane_buttons(Frame& frame, Box& room) {
  Box line = room.take_top(control_height(frame));
  for (const std::string name : {"table", "mathematics"}) {
    const Button button{
        .path = "dialog." + name, .label = frame.language("pane." + name), .is_on = true};
    if (button.draw(frame, line.take_left(button.width(frame)))) frame.session.choose(button.path);
    line.take_left(8);
  }
}

void draw_notes(Frame& frame, Box& room) {
  const view::Lesson lesson = view::lesson_of(frame.session);
  draw_lesson_heading(frame, lesson, room);
  const Font font = frame.is_narrow ? Font::body : Font::small;
  for (const std::string& paragraph : lesson.paragraphs) {
    if (room.y >= frame.canvas.clip().bottom() + 1e4) break;
    room.take_top(frame.canvas.paragraph(room, paragraph, font, frame.theme.text) + 8);
  }
}

void draw_caption(Frame& frame, const Box& box) {
  const view::Theme& theme = frame.theme;
  const view::Report& report = frame.session.report();
  Box text = box.inset(12, 5);
  if (!report.warnings.empty()) {
    frame.canvas.fill(box, theme.warning_wash, 0);
    draw_icon(frame.canvas, Icon::alert, {text.take_left(24).x + 8, text.y + 9}, theme.warning);
    frame.canvas.paragraph(text, report.warnings[0], Font::small, theme.warning);
  } else if (!report.sentences.empty()) {
    frame.canvas.paragraph(text, report.sentences[0], Font::body,
                           theme.text.faded(frame.session.is_stale() ? 0.4 : 1));
  }
}

}  // namespace poplab::ui
