#include "web/view/export/svg_painter.hpp"

#include <array>
#include <cmath>

#include "core/messages/message.hpp"
#include "core/model/syntax/characters.hpp"

namespace poplab::view {
namespace {

/// The advances of Inter Regular from the space to the tilde, in hundredths of an em.
constexpr std::array<unsigned char, 95> kAdvances = {
    28, 28, 40, 63, 64, 81, 64, 22, 36, 36, 50, 66, 28, 46, 28, 36, 62, 46, 61, 64, 64, 61, 62, 57,
    62, 62, 28, 28, 66, 66, 66, 51, 94, 68, 65, 73, 72, 60, 59, 74, 74, 26, 54, 65, 56, 89, 75, 76,
    63, 76, 64, 64, 64, 74, 68, 95, 64, 66, 62, 36, 36, 36, 47, 45, 50, 56, 62, 56, 62, 58, 36, 61,
    59, 24, 24, 54, 24, 87, 59, 60, 61, 61, 37, 52, 36, 58, 56, 81, 54, 56, 54, 36, 33, 36, 66};

double advance_of(char32_t code) {
  if (code >= ' ' && code <= '~') return kAdvances[code - ' '] / 100.0;
  if (code == U'\u00A0') return advance_of(' ');
  if (code == U'…' || code >= 0x2E80) return 1;
  return superscript(code) || (code >= U'₀' && code <= U'₉') ? 0.42 : 0.59;
}

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char c : printable(text)) {
    const bool is_markup = c == '&' || c == '<' || c == '>' || c == '"';
    safe += is_markup ? "&#" + std::to_string(static_cast<int>(c)) + ";" : std::string(1, c);
  }
  return safe;
}

std::string length_text(double length) { return format_number(std::round(100 * length) / 100); }

std::string attribute(const std::string& name, const std::string& value) {
  return " " + name + "=\"" + value + "\"";
}

std::string attribute(const std::string& name, double length) {
  return attribute(name, length_text(length));
}

/// `role` is `fill` or `stroke`.
std::string paint(const std::string& role, Colour colour) {
  const std::string opacity = format_number(colour.opacity, 3);
  return attribute(role, hex_code(colour)) +
         (colour.opacity < 1 ? attribute(role + "-opacity", opacity) : "");
}

std::string rectangle(const Box& box) {
  return "<rect" + attribute("x", box.x) + attribute("y", box.y) +
         attribute("width", std::max(box.width, 0.0)) +
         attribute("height", std::max(box.height, 0.0));
}

std::string corners_text(std::span<const Position> points) {
  std::string text;
  for (const Position point : points) {
    if (!text.empty()) text += ' ';
    text.append(length_text(point.x)).append(",").append(length_text(point.y));
  }
  return attribute("points", text);
}

}  // namespace

std::string printable(std::string_view text) {
  std::string kept;
  while (!text.empty()) {
    const auto [code, bytes] = first_character(text);
    kept += code < ' ' || (code >= 0xFFFD && code <= 0xFFFF) ? " " : text.substr(0, bytes);
    text.remove_prefix(std::max<std::size_t>(bytes, 1));
  }
  return kept;
}

std::string hex_code(Colour colour) {
  std::string code = "#";
  for (int shift = 20; shift >= 0; shift -= 4)
    code += "0123456789abcdef"[(colour.rgb >> shift) & 15U];
  return code;
}

std::string SvgPainter::document(Position size, std::string_view title,
                                 std::string_view description) const {
  return R"(<svg xmlns="http://www.w3.org/2000/svg" role="img")" + attribute("width", size.x) +
         attribute("height", size.y) +
         attribute("viewBox", "0 0 " + length_text(size.x) + " " + length_text(size.y)) +
         attribute("font-family", "'Poplab Text', Inter, Helvetica, Arial, sans-serif") +
         attribute("stroke-linejoin", "round") + ">\n<title>" + escaped(title) +
         "</title>\n<desc>" + escaped(description) + "</desc>\n" + body_ + "</svg>\n";
}

void SvgPainter::fill(const Box& box, Colour colour, double radius) {
  // Smoothed edges would leave seams between the cells of a heat map.
  body_ += rectangle(box) + paint("fill", colour) +
           (radius > 0 ? attribute("rx", radius) : attribute("shape-rendering", "crispEdges")) +
           "/>\n";
}

void SvgPainter::fill_all(std::span<const Box> boxes, Colour colour) {
  std::string path;
  for (const Box& box : boxes) {
    path.append("M").append(length_text(box.x)).append(" ").append(length_text(box.y));
    path.append("h").append(length_text(box.width)).append("v").append(length_text(box.height));
    path.append("h").append(length_text(-box.width)).append("z");
  }
  body_ += "<path" + attribute("d", path) + paint("fill", colour) + "/>\n";
}

void SvgPainter::line(std::span<const Position> points, Colour colour, double width) {
  body_ += "<polyline" + corners_text(points) + attribute("fill", "none") +
           paint("stroke", colour) + attribute("stroke-width", width) + "/>\n";
}

void SvgPainter::strip(std::span<const Position> one, std::span<const Position> other,
                       Colour colour) {
  std::vector<Position> outline(one.begin(), one.end());
  outline.insert(outline.end(), other.rbegin(), other.rend());
  convex(outline, colour);
}

void SvgPainter::convex(std::span<const Position> corners, Colour colour) {
  body_ += "<polygon" + corners_text(corners) + paint("fill", colour) + "/>\n";
}

void SvgPainter::disc(Position centre, double radius, Colour colour) {
  body_ += "<circle" + attribute("cx", centre.x) + attribute("cy", centre.y) +
           attribute("r", radius) + paint("fill", colour) + "/>\n";
}

void SvgPainter::text(Position start, std::string_view text, Font font, Colour colour) {
  if (text.empty()) return;
  // Word processors ignore dominant-baseline, so the baseline is placed here.
  body_ += "<text" + attribute("x", start.x) + attribute("y", start.y + baseline_drop(font)) +
           attribute("font-size", font_size(font)) +
           (is_strong(font) ? attribute("font-weight", "600") : "") + paint("fill", colour) + ">" +
           escaped(text) + "</text>\n";
}

double SvgPainter::text_width(std::string_view text, Font font) const {
  double ems = 0;
  while (!text.empty()) {
    const Character character = first_character(text);
    ems += advance_of(character.code);
    text.remove_prefix(std::max<std::size_t>(character.bytes, 1));
  }
  return ems * font_size(font) * (is_strong(font) ? 1.04 : 1);
}

void SvgPainter::push_clip(const Box& box) {
  const std::string name = "poplab-clip-" + std::to_string(++clips_);
  body_ += "<clipPath" + attribute("id", name) + ">" + rectangle(box) + "/></clipPath>\n<g" +
           attribute("clip-path", "url(#" + name + ")") + ">\n";
}

void SvgPainter::pop_clip() { body_ += "</g>\n"; }

}  // namespace poplab::view
