#pragma once

#include "web/view/plot/painter.hpp"

namespace poplab::view {

/// With a space for each character that XML forbids, even as a reference.
std::string printable(std::string_view text);
/// `#rrggbb`, without the opacity.
std::string hex_code(Colour colour);

/// Writes what it is asked to paint as SVG.
class SvgPainter final : public Painter {
 public:
  /// The whole picture, with a title and a description for those who cannot see it.
  [[nodiscard]] std::string document(Position size, std::string_view title,
                                     std::string_view description) const;

  void fill(const Box& box, Colour colour, double radius) override;
  void fill_all(std::span<const Box> boxes, Colour colour) override;
  void line(std::span<const Position> points, Colour colour, double width) override;
  void strip(std::span<const Position> one, std::span<const Position> other,
             Colour colour) override;
  void convex(std::span<const Position> corners, Colour colour) override;
  void disc(Position centre, double radius, Colour colour) override;
  void text(Position start, std::string_view text, Font font, Colour colour) override;
  /// In Inter. The typefaces that stand in for it are narrower, so their labels do not collide.
  [[nodiscard]] double text_width(std::string_view text, Font font) const override;
  void push_clip(const Box& box) override;
  void pop_clip() override;

 private:
  std::string body_;
  int clips_ = 0;
};

}  // namespace poplab::view
