#pragma once

#include <optional>
#include <string>
#include <vector>

#include "web/ui/canvas.hpp"
#include "web/view/plot/theme.hpp"
#include "web/view/session.hpp"

namespace poplab::ui {

/// Below this width the figure goes on top and the controls scroll under it.
inline constexpr double kNarrowWidth = 700;

/// Below this height, as on a phone held sideways, they go side by side with nothing under them.
inline constexpr double kShortHeight = 480;

/// The pointer during one frame, in CSS pixels.
struct Pointer {
  std::optional<Position> position;
  Position pressed_at;
  Position moved;  ///< Since the last frame.
  bool is_down = false;
  bool is_touch = false;
  /// A widget is following this drag, so it must not turn into scrolling.
  bool is_claimed = false;
  double wheel = 0;
  double pinch = 1;
};

struct PlacedControl {
  std::string path;
  Box box;
};

/// A place where the browser must lay a real element over the canvas: a text field, a pane of HTML,
/// or an unseen stand-in that takes the focus and the keys for something that is drawn.
struct Stop {
  enum class Role { field, button, slider, figure, region, pane };
  Role role;
  std::string name;  ///< For screen readers.
  Box box;
  view::Control control;  ///< A region's value is how far it has scrolled.
  std::optional<bool> is_pressed = {};
  bool is_enabled = true;
  std::optional<Place> fault = {};
  Box clip = {};
};

/// A key that was pressed on a stop, by the browser's name for it.
struct Key {
  std::string path;
  std::string name;
};

/// What a frame asks of the browser.
struct Requests {
  std::vector<PlacedControl> controls;  ///< The visible ones.
  std::vector<Stop> stops;              ///< In the order of the Tab key.
  std::string cursor = "default";
  std::string hint;
  bool another_frame = false;
  bool stop = false;
  bool switch_theme = false;
  std::vector<std::string> thumbnails;  ///< The examples in sight that lack one.
  double height = 0;                    ///< That would show all of an embed.
  std::string example;                  ///< To open.
};

/// What every panel draws with.
struct Frame {
  Canvas& canvas;
  view::Session& session;
  const view::Theme& theme;
  const view::Language& language;
  Pointer& pointer;
  double seconds;
  bool is_narrow;
  bool is_for_fingers;
  Key key;
  std::string focus_to_reveal;  ///< The path of a stop.
  Requests requests = {};

  /// The key pressed on this control, if any.
  [[nodiscard]] std::string_view key_on(const std::string& path) const {
    return key.path == path ? std::string_view(key.name) : "";
  }
};

}  // namespace poplab::ui
