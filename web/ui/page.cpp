#include "web/ui/page.hpp"

#include "web/ui/controls_panel.hpp"
#include "web/ui/gallery.hpp"
#include "web/ui/results_panel.hpp"
#include "web/ui/widgets.hpp"

namespace poplab::ui {
namespace {

constexpr double kGutter = 12;
constexpr double kPadding = 18;
constexpr double kCaptionHeight = 52;
/// With its tools, axes and legend, this leaves a plot of 150 px.
constexpr double kLeastFigureHeight = 320;
constexpr double kLeastSidewaysWidth = 560;

/// Contents with the usual margins, for a scroll area.
std::function<void(Box&)> padded(double across, std::function<void(Box&)> contents) {
  return [across, contents = std::move(contents)](Box& room) {
    room = room.inset(across, kGutter);
    contents(room);
    room.take_top(kGutter / 2);
  };
}

void draw_ways_on(Frame& frame, Box& room) {
  const std::optional<view::Section> ways = frame.session.ways_on();
  if (!ways) return;
  draw_section(frame, room, *ways);
  divider(frame, room);
}

void draw_logo(Frame& frame, Box& bar) {
  bar.take_left(frame.is_narrow ? 8 : 0);
  const Box mark = bar.take_left(28);
  frame.canvas.fill({mark.x, mark.centre().y - 14, 28, 28}, frame.theme.accent, 8);
  draw_icon(frame.canvas, Icon::logo, mark.centre(), frame.theme.on_accent);
  bar.take_left(9);
  if (frame.is_narrow) return;
  frame.canvas.text({bar.take_left(84).x, bar.centre().y - 1}, "poplab", Font::heading,
                    frame.theme.text);
}

void draw_title(Frame& frame, const Box& box) {
  const Font font = frame.is_narrow ? Font::small_strong : Font::strong;
  const std::string title = frame.session.title();
  const auto lines = static_cast<double>(std::min<std::size_t>(
      frame.canvas.wrapped(title, font, box.width - 4).size(), frame.is_narrow ? 2 : 1));
  frame.canvas.paragraph(box.inset(2, (box.height - lines * view::line_height(font)) / 2), title,
                         font, frame.theme.text);
}

/// From the left. What a narrow screen has no room for is in the menu.
std::vector<Button> top_buttons(Frame& frame, bool in_gallery, bool with_labels) {
  const view::Document& document = frame.session.document();
  std::vector<Button> buttons;
  const auto add = [&](const char* path, Icon icon, const char* key,
                       bool labelled = false) -> Button& {
    const std::string words = frame.language(key);
    buttons.push_back({path, labelled ? words : "", icon, labelled ? "" : words});
    return buttons.back();
  };
  if (!in_gallery && !frame.is_narrow) add("new", Icon::plus, "action.new", with_labels);
  if (!in_gallery) {
    add("undo", Icon::undo, "action.undo").is_enabled = document.can_undo();
    add("redo", Icon::redo, "action.redo").is_enabled = document.can_redo();
  }
  if (!frame.is_narrow || in_gallery) add("theme", Icon::theme, "action.theme");
  if (!frame.is_narrow && !in_gallery) {
    add("dialog.help", Icon::help, "help.title");
    add("dialog.export", Icon::download, "export.title", with_labels);
    add("dialog.share", Icon::share, "share.title", with_labels);
  }
  add("gallery", in_gallery ? Icon::previous : Icon::gallery,
      in_gallery ? "action.back" : "action.examples", in_gallery || !frame.is_narrow)
      .look = Button::Look::primary;
  add("dialog.menu", Icon::menu, "menu.title");
  return buttons;
}

}  // namespace

void Page::start_afresh() {
  in_gallery_ = false;
  controls_.to_top();
  results_.to_top();
  notes_.to_top();
  tallest_results_ = 0;
}

void Page::draw(Frame& frame, Box screen) {
  const view::Embed embed = frame.session.embed();
  const bool has_cards = embed == view::Embed::none && (in_gallery_ || !frame.is_narrow);
  frame.canvas.fill(screen, has_cards ? frame.theme.page : frame.theme.surface, 0);
  if (embed == view::Embed::figure) return draw_embedded_figure(frame, screen);
  if (embed == view::Embed::controls) return draw_embedded_controls(frame, screen);
  draw_top_bar(frame, screen.take_top(frame.is_narrow ? 48 : 52));
  if (in_gallery_) {
    gallery_.draw(frame, "gallery", screen, [&](Box& room) { draw_gallery(frame, room); });
  } else if (frame.is_narrow) {
    draw_narrow(frame, screen);
  } else {
    draw_wide(frame, screen);
  }
}

void Page::draw_top_bar(Frame& frame, Box bar) {
  frame.canvas.fill(bar, frame.theme.surface, 0);
  frame.canvas.fill(bar.take_bottom(1), frame.theme.border, 0);
  const std::vector<Button> buttons = top_buttons(frame, in_gallery_, bar.width > 1000);
  bar = bar.inset(frame.is_narrow ? 4 : kGutter,
                  (bar.height - control_height(frame)) / 2 - (frame.is_for_fingers ? 0 : 1));
  const auto offer = [&](const Button& button, Box& room) {
    if (!button.draw(frame, room.take_left(button.width(frame)))) return;
    if (button.path == "gallery") {
      in_gallery_ = !in_gallery_;
    } else if (button.path == "theme") {
      frame.requests.switch_theme = true;
    } else {
      frame.session.choose(button.path);
    }
  };
  const double gap = frame.is_for_fingers ? 0 : 2;
  double width = 0;
  for (const Button& button : buttons) width += button.width(frame) + gap;
  Box right = bar.take_right(width - gap);

  const bool has_notes = !in_gallery_ && !frame.session.notes().empty();
  if (!frame.is_narrow || !has_notes) draw_logo(frame, bar);
  if (has_notes)
    offer({.path = "dialog.lesson", .icon = Icon::lesson, .hint = frame.language("section.notes")},
          bar);
  if (!in_gallery_) draw_title(frame, bar);
  for (const Button& button : buttons) {
    offer(button, right);
    right.take_left(gap);
  }
}

void Page::draw_wide(Frame& frame, Box screen) {
  const auto card = [&](const Box& box) {
    frame.canvas.card(box, frame.theme.surface, frame.theme.border, 12);
    return box.inset(1, 1);
  };
  screen = screen.inset(kGutter, kGutter);
  const Box side = card(screen.take_left(std::clamp(screen.width * 0.32, 300.0, 400.0)));
  screen.take_left(kGutter);
  const bool has_room_beside = screen.width > 702;
  const std::optional<view::Section> ways = frame.session.ways_on();
  controls_.draw(frame, "controls", side, padded(kPadding, [&](Box& room) {
                   if (!has_room_beside) draw_ways_on(frame, room);
                   draw_controls(frame, room, text_height_);
                 }));
  // A fixed height, or the figure would jump as the sentences change.
  const std::string pane = frame.session.pane();
  const bool shows_answers = pane == "answers";
  const double roomy = std::min(0.48 * screen.height, screen.height - kLeastFigureHeight);
  const double usual = std::clamp(screen.height * 0.28, 84.0, 280.0);
  Box below = card(screen.take_bottom(shows_answers ? usual : std::max(usual, roomy)));
  screen.take_bottom(kGutter);
  figure_.draw(frame, card(screen));
  const bool has_notes = !frame.session.notes().empty();
  const bool notes_beside = shows_answers && (has_notes || ways) && has_room_beside;
  const Box notes = below.take_right(notes_beside ? below.width * 0.45 : 0);
  if (notes_beside) frame.canvas.fill(below.take_right(1).inset(0, 14), frame.theme.grid, 0);
  below.take_top(8);
  draw_pane_tabs(frame, below.take_top(control_height(frame)).inset(kPadding, 0));
  if (!shows_answers) {
    below.take_top(4);
    return add_stop(frame,
                    {Stop::Role::pane, frame.language("pane." + pane), below, {.path = pane}});
  }
  results_.draw(frame, "results", below, padded(kPadding, [&](Box& room) {
                  room.take_top(-4);
                  draw_results(frame, room);
                  if (!has_notes || notes_beside) return;
                  divider(frame, room);
                  draw_notes(frame, room);
                }));
  if (notes_beside)
    notes_.draw(frame, "notes", notes, padded(kPadding, [&](Box& room) {
                  ways ? draw_section(frame, room, *ways) : draw_notes(frame, room);
                }));
}

void Page::draw_narrow(Frame& frame, Box screen) {
  // With a keyboard up there is little room, and the field that is being typed in needs it more.
  const bool cramped = screen.height < kShortHeight;
  const bool is_sideways = cramped && screen.width >= kLeastSidewaysWidth;
  if (is_sideways) {
    figure_.draw(frame,
                 screen.take_left(screen.width - std::clamp(0.4 * screen.width, 270.0, 400.0)));
    frame.canvas.fill(screen.take_left(1), frame.theme.border, 0);
  } else {
    figure_.draw(frame, screen.take_top(std::min(screen.height * (cramped ? 0.55 : 0.44), 400.0)));
  }
  if (!cramped || (is_sideways && screen.height > 240))
    draw_caption(frame, screen.take_top(kCaptionHeight));
  frame.canvas.fill(screen.take_top(1), frame.theme.border, 0);
  controls_.draw(frame, "controls", screen, padded(14, [&](Box& room) {
                   draw_ways_on(frame, room);
                   draw_controls(frame, room, text_height_);
                   divider(frame, room);
                   heading(frame, room, frame.language("section.results"));
                   draw_results(frame, room);
                   draw_pane_buttons(frame, room);
                   if (frame.session.notes().empty()) return;
                   divider(frame, room);
                   draw_notes(frame, room);
                   room.take_top(kGutter);
                 }));
}

void Page::draw_embedded_figure(Frame& frame, Box screen) {
  frame.requests.height = std::clamp(0.58 * screen.width, 360.0, 540.0);
  // A figure that may mislead never goes without its warning.
  if (!frame.session.report().warnings.empty())
    draw_caption(frame, screen.take_bottom(kCaptionHeight));
  figure_.draw(frame, screen);
}

void Page::draw_embedded_controls(Frame& frame, Box screen) {
  constexpr double figure_height = 350;
  const bool has_sliders = !frame.session.sections().empty();
  if (frame.is_narrow && has_sliders) {
    constexpr double figure_share = 0.54;
    figure_.draw(frame, screen.take_top(std::min(figure_share * screen.height, figure_height)));
    draw_caption(frame, screen.take_top(kCaptionHeight));
    frame.canvas.fill(screen.take_top(1), frame.theme.border, 0);
    controls_.draw(frame, "controls", screen, padded(14, [&](Box& room) {
                     draw_controls(frame, room, text_height_);
                     divider(frame, room);
                     draw_results(frame, room);
                   }));
    frame.requests.height = figure_height + kCaptionHeight + 1 + controls_.content_height();
    return;
  }
  constexpr double results_share = 0.4;
  tallest_results_ = std::max(tallest_results_, results_.content_height() + 1);
  Box below = screen.take_bottom(std::min(tallest_results_, results_share * screen.height));
  Box side = screen.take_right(has_sliders ? std::clamp(0.4 * screen.width, 290.0, 360.0) : 0);
  figure_.draw(frame, screen);
  double above = figure_height;
  if (has_sliders) {
    frame.canvas.fill(side.take_left(1), frame.theme.border, 0);
    controls_.draw(frame, "controls", side,
                   padded(14, [&](Box& room) { draw_controls(frame, room, text_height_); }));
    above = std::max(above, controls_.content_height());
  }
  frame.canvas.fill(below.take_top(1), frame.theme.border, 0);
  results_.draw(frame, "results", below,
                padded(kPadding, [&](Box& room) { draw_results(frame, room); }));
  frame.requests.height = std::max(above + tallest_results_, tallest_results_ / results_share);
}

}  // namespace poplab::ui
