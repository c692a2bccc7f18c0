#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace poplab::view {

/// Positions and sizes are in CSS pixels, from the top left.
struct Position {
  double x = 0;
  double y = 0;
};

struct Box {
  double x = 0;
  double y = 0;
  double width = 0;
  double height = 0;

  [[nodiscard]] double right() const { return x + width; }
  [[nodiscard]] double bottom() const { return y + height; }
  [[nodiscard]] Position centre() const { return {x + width / 2, y + height / 2}; }
  [[nodiscard]] bool is_empty() const { return !(width > 0 && height > 0); }
  [[nodiscard]] bool contains(Position p) const {
    return p.x >= x && p.x <= right() && p.y >= y && p.y <= bottom();
  }
  [[nodiscard]] Box inset(double across, double down) const {
    return {x + across, y + down, width - 2 * across, height - 2 * down};
  }
  [[nodiscard]] Box clipped_to(const Box& other) const {
    const double left = std::max(x, other.x);
    const double top = std::max(y, other.y);
    return {left, top, std::min(right(), other.right()) - left,
            std::min(bottom(), other.bottom()) - top};
  }

  // Each of these cuts a strip off this box and returns it.
  Box take_top(double size) {
    *this = {x, y + size, width, height - size};
    return {x, y - size, width, size};
  }
  Box take_bottom(double size) {
    height -= size;
    return {x, bottom(), width, size};
  }
  Box take_left(double size) {
    *this = {x + size, y, width - size, height};
    return {x - size, y, size, height};
  }
  Box take_right(double size) {
    width -= size;
    return {right(), y, size, height};
  }
};

struct Colour {
  std::uint32_t rgb = 0;
  double opacity = 1;

  [[nodiscard]] Colour faded(double factor) const { return {rgb, opacity * factor}; }
};

enum class Font { small, small_strong, body, strong, heading };

/// In CSS pixels to the em.
constexpr double font_size(Font font) {
  if (font == Font::heading) return 18;
  return font == Font::small || font == Font::small_strong ? 12 : 14;
}
constexpr bool is_strong(Font font) { return font != Font::small && font != Font::body; }
/// How far the baseline lies below the middle of a capital letter.
constexpr double baseline_drop(Font font) { return 0.364 * font_size(font); }
constexpr double line_height(Font font) { return font_size(font) + 6; }

/// The few marks that everything is drawn with. Each renderer implements it once.
class Painter {
 public:
  Painter() = default;
  Painter(const Painter&) = delete;
  Painter& operator=(const Painter&) = delete;
  virtual ~Painter() = default;

  virtual void fill(const Box& box, Colour colour, double radius) = 0;
  /// Very many small boxes of one colour.
  virtual void fill_all(std::span<const Box> boxes, Colour colour) {
    for (const Box& box : boxes) fill(box, colour, 0);
  }
  virtual void line(std::span<const Position> points, Colour colour, double width) = 0;
  /// The area between two lines with equally many points.
  virtual void strip(std::span<const Position> one, std::span<const Position> other,
                     Colour colour) = 0;
  virtual void convex(std::span<const Position> corners, Colour colour) = 0;
  virtual void disc(Position centre, double radius, Colour colour) = 0;
  /// One line of text, from its left end and centred on `start.y`.
  virtual void text(Position start, std::string_view text, Font font, Colour colour) = 0;
  [[nodiscard]] virtual double text_width(std::string_view text, Font font) const = 0;
  virtual void push_clip(const Box& box) = 0;
  virtual void pop_clip() = 0;

  void segment(Position from, Position to, Colour colour, double width);
  /// A filled box with a border of one pixel.
  void card(const Box& box, Colour inside, Colour border, double radius);
  void centred_text(Position centre, std::string_view content, Font font, Colour colour);
  /// The text, cut short with an ellipsis if it is wider than `width`.
  [[nodiscard]] std::string fitted(std::string_view content, Font font, double width) const;
  [[nodiscard]] std::vector<std::string> wrapped(std::string_view content, Font font,
                                                 double width) const;
  /// Draws as many wrapped lines as fit the box. Returns the height of those drawn.
  double paragraph(const Box& box, std::string_view content, Font font, Colour colour);

 private:
  [[nodiscard]] std::size_t bytes_that_fit(std::string_view content, Font font, double width) const;
};

}  // namespace poplab::view
