#include "web/view/plot/painter.hpp"

#include <array>

#include "core/model/syntax/characters.hpp"

namespace poplab::view {

void Painter::segment(Position from, Position to, Colour colour, double width) {
  line(std::array{from, to}, colour, width);
}

void Painter::card(const Box& box, Colour inside, Colour border, double radius) {
  fill(box, border, radius);
  fill(box.inset(1, 1), inside, radius - 1);
}

void Painter::centred_text(Position centre, std::string_view content, Font font, Colour colour) {
  text({centre.x - text_width(content, font) / 2, centre.y}, content, font, colour);
}

std::size_t Painter::bytes_that_fit(std::string_view content, Font font, double width) const {
  std::size_t end = 0;
  while (end < content.size() && content[end] != '\n') {
    const std::size_t bytes = first_character(content.substr(end)).bytes;
    width -= text_width(content.substr(end, bytes), font);
    if (width < -0.01) break;
    end += bytes;
  }
  return end;
}

std::string Painter::fitted(std::string_view content, Font font, double width) const {
  if (bytes_that_fit(content, font, width) == content.size()) return std::string(content);
  content = content.substr(0, bytes_that_fit(content, font, width - text_width("…", font)));
  return std::string(content.substr(0, content.find_last_not_of(' ') + 1)) + "…";
}

std::vector<std::string> Painter::wrapped(std::string_view content, Font font, double width) const {
  constexpr std::size_t most_lines = 400;
  std::vector<std::string> lines;
  while (!content.empty() && lines.size() < most_lines) {
    std::size_t end = bytes_that_fit(content, font, width);
    if (end < content.size() && content[end] != '\n') {
      const std::size_t space = content.rfind(' ', end);
      end = space != std::string_view::npos ? space : std::max(end, first_character(content).bytes);
    }
    lines.emplace_back(content.substr(0, end));
    content.remove_prefix(end);
    if (content.starts_with(' ') || content.starts_with('\n')) content.remove_prefix(1);
  }
  return lines;
}

double Painter::paragraph(const Box& box, std::string_view content, Font font, Colour colour) {
  std::vector<std::string> lines = wrapped(content, font, box.width);
  const double height = line_height(font);
  const auto room = static_cast<std::size_t>(std::clamp(box.height / height, 1.0, 1e6));
  if (lines.size() > room) {
    lines[room - 1] = fitted(lines[room - 1] + " " + lines[room] + "\n", font, box.width);
    lines.resize(room);
  }
  double y = box.y;
  for (const std::string& each : lines) {
    text({box.x, y + height / 2}, each, font, colour);
    y += height;
  }
  return y - box.y;
}

}  // namespace poplab::view
