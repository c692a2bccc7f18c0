#include "web/ui/figure_panel.hpp"

#include <cmath>

#include "web/ui/widgets.hpp"
#include "web/view/export/figure_text.hpp"
#include "web/view/numbers.hpp"

namespace poplab::ui {
namespace {

/// Work that is over sooner shows only a bar, or a dragged slider would flash the stop button.
constexpr double kSecondsBeforeStop = 0.3;

bool draw_from_right(Frame& frame, Box& tools, const Button& button) {
  const bool clicked = button.draw(frame, tools.take_right(button.width(frame)));
  tools.take_right(2);
  return clicked;
}

void draw_tools(Frame& frame, Box& tools) {
  view::Session& session = frame.session;
  const view::Language& say = frame.language;
  const std::vector<view::Figure>& beside = session.figure()->beside;
  const view::Viewport& first = session.viewport();
  const view::Viewport& last = beside.empty() ? first : session.viewport_of(beside[0]);
  const view::Viewport& scaled = session.viewport_of(session.figure()->scaled_panel());
  const auto label = [&](const char* key) { return frame.is_narrow ? "" : say(key); };
  const auto offer = [&](const Button& button) {
    if (draw_from_right(frame, tools, button)) session.choose(button.path);
  };
  if (session.embed() != view::Embed::figure) {
    offer({.path = "figure.pin",
           .label = label(session.has_pin() ? "action.unpin" : "action.pin"),
           .icon = Icon::pin,
           .hint = say("action.pin-hint"),
           .is_on = session.has_pin(),
           .is_toggle = true});
  }
  offer({.path = "figure.log",
         .label = say("action.log"),
         .hint = say("action.log-hint"),
         .is_on = scaled.y().logarithmic,
         .is_toggle = true});
  if (first.is_moved() || last.is_moved())
    offer({"figure.reset", label("action.reset"), Icon::reset, say("action.reset")});
}

/// Where the tabs do not fit, arrows step through the figures.
void draw_stepper(Frame& frame, Box tools, std::size_t current) {
  const std::vector<view::Figure>& figures = frame.session.report().figures;
  const double arrow = control_height(frame);
  const auto step = [&](const char* path, Icon icon, std::size_t by) {
    if (Button{.path = path,
               .icon = icon,
               .hint = frame.language(icon == Icon::next ? "picture.next" : "picture.previous")}
            .draw(frame, tools.take_left(arrow))) {
      frame.session.choose_figure(figures[(current + by) % figures.size()].name);
    }
  };
  step("figure.previous", Icon::previous, figures.size() - 1);
  const Box title = tools.take_left(std::clamp(tools.width - arrow, 0.0, 140.0));
  frame.canvas.centred_text(title.centre(),
                            frame.canvas.fitted(figures[current].title, Font::strong, title.width),
                            Font::strong, frame.theme.text);
  step("figure.next", Icon::next, 1);
}

void draw_tabs(Frame& frame, Box tools) {
  const std::vector<view::Figure>& figures = frame.session.report().figures;
  const auto current = static_cast<std::size_t>(frame.session.chosen_figure() - figures.data());
  if (figures.size() == 1) {
    return frame.canvas.text({tools.x, tools.centre().y},
                             frame.canvas.fitted(figures[0].title, Font::strong, tools.width),
                             Font::strong, frame.theme.text);
  }
  std::vector<Button> tabs;
  double width = 0;
  for (const view::Figure& figure : figures) {
    tabs.push_back({.path = "view.figure=" + figure.name,
                    .label = figure.title,
                    .is_on = tabs.size() == current,
                    .is_quiet = true});
    width += tabs.back().width(frame);
  }
  if (width > tools.width) return draw_stepper(frame, tools, current);
  for (std::size_t i = 0; i < tabs.size(); ++i) {
    if (tabs[i].draw(frame, tools.take_left(tabs[i].width(frame))))
      frame.session.choose_figure(figures[i].name);
  }
}

void zoom_and_pan(Frame& frame, const view::Figure& figure, const view::Plot& plot,
                  const Touch& touch) {
  Pointer& pointer = frame.pointer;
  if (!pointer.position) return;
  const double factor = pointer.pinch * std::exp(-pointer.wheel / 600);
  if (factor != 1 && plot.area().contains(*pointer.position)) {
    frame.session.zoom(figure, plot.shares_at(*pointer.position), factor);
  }
  if (!touch.held) return;
  if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) frame.session.reset_zoom(figure);
  Position by = pointer.moved;
  if (!pointer.is_claimed)
    by = {pointer.position->x - pointer.pressed_at.x, pointer.position->y - pointer.pressed_at.y};
  pointer.is_claimed |= std::hypot(by.x, by.y) > 6;
  if (pointer.is_claimed)
    frame.session.pan(figure, {by.x / plot.area().width, -by.y / plot.area().height});
}

/// A legend's rows lie close, so an entry reaches out wherever there is no other row.
Box finger_target(const view::LegendEntry& entry, const std::vector<view::LegendEntry>& legend) {
  constexpr double least = 44;
  const bool is_top = entry.box.y == legend.front().box.y;
  const bool is_bottom = entry.box.y == legend.back().box.y;
  Box box = entry.box.inset(-std::max(0.0, least - entry.box.width) / 2, 0);
  if (is_top) box.take_top(box.height - least);
  if (is_bottom && !is_top) box.take_bottom(-4);
  return box;
}

void draw_fault(Frame& frame, const Box& box, const view::Fault& fault) {
  // A fault in the equations is spelled out under them.
  const bool elsewhere = fault.place && frame.session.figure() != nullptr;
  const std::string text = elsewhere ? frame.language("status.last-good") : fault.text;
  const double width =
      std::min({box.width, 560.0, frame.canvas.text_width(text, Font::small) + 48});
  Box room = {box.centre().x - width / 2, box.y + 28, width, box.height};
  notice(frame, room, text, frame.theme.error, frame.theme.error_wash);
}

}  // namespace

void FigurePanel::draw(Frame& frame, Box box) {
  const Box panel = box;
  box = box.inset(frame.is_narrow ? 12 : 18, frame.is_narrow ? 4 : 10);
  Box tools = box.take_top(control_height(frame));
  box.take_top(frame.is_narrow ? 0 : 6);
  std::vector<Stop>& stops = frame.requests.stops;
  const auto first_tool = static_cast<std::ptrdiff_t>(stops.size());
  draw_progress(frame, tools, panel);
  if (frame.session.figure() != nullptr) {
    if (!frame.is_narrow || tools.width == box.width) draw_tools(frame, tools);
    const auto first_tab = static_cast<std::ptrdiff_t>(stops.size());
    draw_tabs(frame, tools);
    // The tools were laid out from the right, but Tab goes from the left.
    std::reverse(stops.begin() + first_tool, stops.begin() + first_tab);
    std::rotate(stops.begin() + first_tool, stops.begin() + first_tab, stops.end());
    if (frame.session.chosen_figure()->frames.size() > 1)
      timeline_.draw(frame, box.take_bottom(control_height(frame)));
    for (const view::PlacedPanel& each :
         frame.session.place(*frame.session.figure(), box, frame.canvas))
      draw_plot(frame, each);
  }
  if (frame.session.is_stale())
    frame.canvas.fill(box.inset(-6, 0), frame.theme.surface.faded(0.62), 0);
  if (const std::optional<view::Fault> fault = frame.session.fault())
    draw_fault(frame, box, *fault);
}

void FigurePanel::draw_progress(Frame& frame, Box& tools, const Box& panel) {
  const std::optional<double> progress = frame.session.progress();
  if (!progress) return busy_since_.reset();
  if (!busy_since_) busy_since_ = frame.seconds;
  const Box bar = {tools.x, panel.y + 2, tools.width, 3};
  frame.canvas.fill(bar, frame.theme.accent_wash, 1.5);
  frame.canvas.fill({bar.x, bar.y, bar.width * std::max(*progress, 0.01), bar.height},
                    frame.theme.accent, 1.5);
  if (frame.seconds - *busy_since_ < kSecondsBeforeStop ||
      (frame.pointer.is_down && frame.pointer.is_claimed)) {
    frame.requests.another_frame = true;
    return;
  }
  frame.requests.stop = draw_from_right(frame, tools,
                                        {.path = "stop",
                                         .label = frame.language("action.stop"),
                                         .icon = Icon::stop,
                                         .look = Button::Look::primary});
  const Box status = tools.take_right(48);
  if (*progress > 0) {
    frame.canvas.centred_text(status.centre(),
                              view::percent_text(std::floor(100 * *progress) / 100, frame.language),
                              Font::small, frame.theme.muted);
  }
}

void FigurePanel::follow_key(Frame& frame, std::string_view key, const view::Figure& figure,
                             const view::Plot& plot) {
  constexpr double strides = 40;
  if (key.empty()) return;
  if (key == "Escape") return probe_.reset();

  const Box area = plot.area();
  const Position here = probe_ && area.contains(*probe_) ? *probe_ : area.centre();
  const auto along = [&](const char* more, const char* less) {
    return (key.ends_with(more) ? 1.0 : 0.0) - (key.ends_with(less) ? 1.0 : 0.0);
  };
  const Position way = {along("Right", "Left"), along("Up", "Down")};
  if (key.starts_with("Shift+")) {
    frame.session.pan(figure, {-way.x / 10, -way.y / 10});
  } else if (key == "+" || key == "=" || key == "-") {
    frame.session.zoom(figure, plot.shares_at(here), key == "-" ? 0.8 : 1.25);
  } else if (key == "0") {
    frame.session.reset_zoom(figure);
  } else if (key == "Enter") {
    frame.session.click(figure, plot.shares_at(here));
  } else {
    probe_ = {Range{area.x, area.right()}.clamp(here.x + way.x * area.width / strides),
              Range{area.y, area.bottom()}.clamp(here.y - way.y * area.height / strides)};
  }
}

void FigurePanel::draw_plot(Frame& frame, const view::PlacedPanel& panel) {
  const view::Figure& figure = *panel.figure;
  const Box& box = panel.box;
  view::Session& session = frame.session;
  const auto lay_out = [&] {
    return view::Plot(figure, session.viewport_of(figure), box, frame.canvas, frame.theme,
                      frame.language, false, panel.gutter);
  };
  const view::Plot before = lay_out();
  const std::string suffix = &figure == session.figure() ? "" : ".beside";
  const Pointer& pointer = frame.pointer;
  add_stop(frame, {Stop::Role::figure,
                   view::panel_sentence(session, figure) + " " + frame.language("picture.keys"),
                   before.area(),
                   {.path = "figure" + suffix}});
  const Touch touch =
      sense(frame, "figure" + suffix, before.area(), pointer.is_claimed ? "grabbing" : "crosshair");
  zoom_and_pan(frame, figure, before, touch);
  follow_key(frame, frame.key_on("figure" + suffix), figure, before);
  for (const view::LegendEntry& entry : before.legend()) {
    const std::string& label = entry.layer->label;
    const Box target = frame.is_for_fingers ? finger_target(entry, before.legend()) : entry.box;
    if (sense_press(frame, std::string("legend").append(suffix).append("=").append(label), label,
                    target, session.viewport_of(figure).shows(*entry.layer))
            .clicked)
      session.choose("legend" + suffix, label);
  }
  const view::Plot plot = lay_out();
  plot.draw();

  if (pointer.is_down || touch.hovered) probe_.reset();
  if (touch.clicked && !pointer.is_claimed && pointer.position) {
    session.click(figure, plot.shares_at(*pointer.position));
    if (pointer.is_touch) probe_ = pointer.position;
  }
  const std::optional<Position> probe = touch.hovered && !touch.held ? pointer.position : probe_;
  if (probe_ && !pointer.is_touch && box.contains(*probe_))
    frame.canvas.disc(*probe_, 3.5, frame.theme.muted);
  if (probe && box.contains(*probe) && !session.is_stale()) plot.draw_readout(*probe);
}

}  // namespace poplab::ui
