#include "web/ui/controls_panel.hpp"

#include "web/ui/widgets.hpp"
#include "web/view/description.hpp"

namespace poplab::ui {
namespace {

using view::Control;
using view::Row;

constexpr double kFieldWidth = 98;
constexpr double kWidestLabel = 84;
constexpr double kGap = 8;
constexpr std::size_t kMostFieldsAbreast = 3;

bool is_bare_number(const Control& control) {
  return control.kind == Control::Kind::number && !control.slider;
}

void place_field(Frame& frame, const Row& row, const Control& control, const Box& box) {
  // The plain path belongs to the slider, where there is one.
  list_control(frame, control.slider ? control.path + ":field" : control.path, box);
  const std::optional<view::Fault> fault = frame.session.fault();
  add_stop(frame, {.role = Stop::Role::field,
                   .name = view::spoken_name(row, control),
                   .box = box,
                   .control = control,
                   .fault = control.is_faulty && fault ? fault->place : std::nullopt});
}

void draw_label(Frame& frame, const Box& box, const std::string& label) {
  frame.canvas.text({box.x, box.centre().y}, frame.canvas.fitted(label, Font::small, box.width),
                    Font::small, frame.theme.muted);
}

void draw_equations(Frame& frame, Box& room, const Row& row, const Control& control,
                    double height) {
  place_field(frame, row, control, room.take_top(height));
  room.take_top(kGap);
  const std::optional<view::Fault> fault = frame.session.fault();
  if (fault && fault->place)
    notice(frame, room, fault->text, frame.theme.error, frame.theme.error_wash);
}

void draw_choices(Frame& frame, Box& room, const Row& row, const Control& control) {
  const double height = control_height(frame);
  if (!control.label.empty()) draw_label(frame, room.take_top(22), control.label);
  Box line = room.take_top(height);
  for (const view::Choice& choice : control.choices) {
    const Button chip{.path = control.path + "=" + choice.value,
                      .label = choice.label,
                      .look = Button::Look::chip,
                      .is_on = choice.is_ticked || choice.value == control.text,
                      .context = view::spoken_name(row, control)};
    if (chip.width(frame) > line.width) line = room.take_top(height);
    if (chip.draw(frame, line.take_left(chip.width(frame))))
      frame.session.choose(control.path, choice.value);
    line.take_left(5);
  }
  room.take_top(4);
}

void draw_buttons(Frame& frame, Box& room, std::span<const Control> controls) {
  room.take_top(4);
  Box line = room.take_top(control_height(frame));
  for (const Control& control : controls) {
    const Button button{.path = control.path, .label = control.label, .is_on = true};
    if (button.width(frame) > line.width && line.width < room.width) {
      room.take_top(4);
      line = room.take_top(control_height(frame));
    }
    if (button.draw(frame, line.take_left(button.width(frame)))) frame.session.choose(control.path);
    line.take_left(kGap);
  }
  room.take_top(6);
}

/// The same for all the sliders of a row, so that they line up.
double label_width(const Frame& frame, const Row& row) {
  double widest = 0;
  for (const Control& control : row.controls) {
    if (control.slider)
      widest = std::max(widest, frame.canvas.text_width(control.label, Font::small));
  }
  return std::min(widest + 6, kWidestLabel);
}

void draw_slider(Frame& frame, Box& room, const Row& row, const Control& control) {
  const bool shaped = &control == row.controls.data() && !row.shape.empty();
  if (shaped) room.take_top(frame.is_for_fingers ? 4 : 12);
  Box line = room.take_top(control_height(frame));
  const Box field = line.take_right(kFieldWidth).inset(0, frame.is_for_fingers ? 0 : 1);
  line.take_right(kGap);
  if (!control.label.empty())
    draw_label(frame, line.take_left(label_width(frame, row)), control.label);
  if (const auto value = slider(frame, control, view::spoken_name(row, control), line,
                                shaped ? std::span(row.shape) : std::span<const double>())) {
    frame.session.document().set_number(control.path, *value);
  }
  place_field(frame, row, control, field);
  room.take_top(frame.is_for_fingers ? 0 : 2);
}

void draw_fields(Frame& frame, Box& room, const Row& row, std::span<const Control> controls) {
  Box labels = room.take_top(22);
  Box line = room.take_top(control_height(frame)).inset(0, frame.is_for_fingers ? 0 : 1);
  const double width = (room.width + kGap) / kMostFieldsAbreast;
  for (const Control& control : controls) {
    draw_label(frame, labels.take_left(width), control.label);
    place_field(frame, row, control, line.take_left(width - kGap));
    line.take_left(kGap);
  }
  room.take_top(4);
}

void draw_kind_switch(Frame& frame, const Row& row, const Control& control, Box& line) {
  constexpr std::array<Icon, 3> icons = {Icon::crisp, Icon::random, Icon::fuzzy};
  const bool worded = !control.path.ends_with(".kind") || control.choices.size() > icons.size();
  const double gap = worded ? 5 : 1;
  std::vector<Button> buttons;
  double width = -gap;
  for (const view::Choice& choice : control.choices) {
    buttons.push_back({.path = control.path + "=" + choice.value,
                       .label = worded ? choice.label : "",
                       .icon = worded ? Icon::none : icons[buttons.size()],
                       .hint = worded ? "" : choice.label,
                       .look = worded ? Button::Look::chip : Button::Look::plain,
                       .is_on = choice.value == control.text,
                       .is_quiet = !worded,
                       .context = row.symbol});
    width += buttons.back().width(frame) + gap;
  }
  Box box = line.take_right(width).inset(0, frame.is_for_fingers ? 0 : 1);
  for (std::size_t i = 0; i < buttons.size(); ++i) {
    if (buttons[i].draw(frame, box.take_left(buttons[i].width(frame))))
      frame.session.choose(control.path, control.choices[i].value);
    box.take_left(gap);
  }
}

void draw_row_heading(Frame& frame, Box& room, const Row& row) {
  Box line = room.take_top(!row.kind_switch ? 22 : (frame.is_for_fingers ? 44 : 28));
  if (row.kind_switch) draw_kind_switch(frame, row, *row.kind_switch, line);
  const std::string symbol = frame.canvas.fitted(row.symbol, Font::strong, line.width - kGap);
  const Box name =
      line.take_left(std::max(frame.canvas.text_width(symbol, Font::strong) + kGap, 22.0));
  frame.canvas.text({name.x, name.centre().y}, symbol, Font::strong, frame.theme.text);
  if (line.width > 30) draw_label(frame, line, row.meaning);
}

void draw_row(Frame& frame, Box& room, const Row& row, double text_height) {
  if (!row.symbol.empty()) draw_row_heading(frame, room, row);
  for (std::span<const Control> rest = row.controls; !rest.empty();) {
    const Control& control = rest.front();
    std::size_t count = 1;
    if (control.kind == Control::Kind::text) {
      draw_equations(frame, room, row, control, text_height);
    } else if (control.kind == Control::Kind::choice) {
      draw_choices(frame, room, row, control);
    } else if (control.kind == Control::Kind::button) {
      while (count < rest.size() && rest[count].kind == Control::Kind::button) ++count;
      draw_buttons(frame, room, rest.first(count));
    } else if (control.kind == Control::Kind::label) {
      room.take_top(4);
      room.take_top(
          frame.canvas.paragraph(room, control.label, Font::small_strong, frame.theme.text));
    } else if (control.slider) {
      draw_slider(frame, room, row, control);
    } else {
      while (count < std::min(rest.size(), kMostFieldsAbreast) && is_bare_number(rest[count]))
        ++count;
      draw_fields(frame, room, row, rest.first(count));
    }
    rest = rest.subspan(count);
  }
  if (!row.note.empty())
    room.take_top(frame.canvas.paragraph(room, row.note, Font::small, frame.theme.muted) + 4);
  room.take_top(4);
}

}  // namespace

void draw_section(Frame& frame, Box& room, const view::Section& section, double text_height) {
  if (!section.title.empty()) heading(frame, room, section.title);
  for (const Row& row : section.rows) draw_row(frame, room, row, text_height);
}

void draw_controls(Frame& frame, Box& room, double text_height) {
  const std::vector<view::Section>& sections = frame.session.sections();
  for (const view::Section& section : sections) {
    if (&section != sections.data()) divider(frame, room);
    draw_section(frame, room, section, text_height);
  }
}

}  // namespace poplab::ui
