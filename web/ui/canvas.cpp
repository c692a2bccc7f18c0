#include "web/ui/canvas.hpp"

#include <imgui_impl_opengl3.h>

#include <cmath>

namespace poplab::ui {
namespace {

/// ImGui sizes a font by its ascent plus its descent, which in Inter is this many ems.
constexpr double kLineToEm = 1.21;

/// Every block that the subset typeface draws on; ImGui skips what a block lacks.
constexpr std::array<ImWchar, 9> kGlyphBlocks = {0x20,   0x17F,  0x391,  0x3C9, 0x2010,
                                                 0x2089, 0x2190, 0x2265, 0};

ImU32 packed(Colour colour) {
  const auto alpha = static_cast<ImU32>(std::lround(255 * colour.opacity));
  return IM_COL32(colour.rgb >> 16U, (colour.rgb >> 8U) & 0xFFU, colour.rgb & 0xFFU, alpha);
}

ImDrawList& list() { return *ImGui::GetWindowDrawList(); }

}  // namespace

void Canvas::set_pixel_ratio(double ratio) {
  if (ratio == ratio_) return;
  const bool uploaded = ratio_ != 0;
  ratio_ = ratio;
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  atlas.Clear();
  atlas.Flags = ImFontAtlasFlags_NoMouseCursors;
  for (std::size_t i = 0; i < fonts_.size(); ++i) {
    const auto font = static_cast<Font>(i);
    std::string& file = view::is_strong(font) ? typefaces_.strong : typefaces_.regular;
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.OversampleH = ratio < 2.5 ? 2 : 1;
    config.RasterizerMultiply = ratio < 1.5 ? 1.15F : 1.0F;  // unhinted stems are pale when thin
    fonts_[i] = atlas.AddFontFromMemoryTTF(file.data(), static_cast<int>(file.size()),
                                           to_device(view::font_size(font) * kLineToEm), &config,
                                           kGlyphBlocks.data());
  }
  if (uploaded) {
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui_ImplOpenGL3_CreateFontsTexture();
  }
}

ImVec2 Canvas::to_device(Position point) const { return {to_device(point.x), to_device(point.y)}; }

Position Canvas::from_device(ImVec2 point) const { return {point.x / ratio_, point.y / ratio_}; }

ImVec2 Canvas::to_pixel(Position point) const {
  return {std::round(to_device(point.x)), std::round(to_device(point.y))};
}

Box Canvas::clip() const {
  const Position corner = from_device(list().GetClipRectMin());
  const Position opposite = from_device(list().GetClipRectMax());
  return {corner.x, corner.y, opposite.x - corner.x, opposite.y - corner.y};
}

void Canvas::fill(const Box& box, Colour colour, double radius) {
  list().AddRectFilled(to_pixel({box.x, box.y}), to_pixel({box.right(), box.bottom()}),
                       packed(colour), to_device(radius));
}

int Canvas::load_points(std::span<const Position> points) {
  points_.clear();
  for (const Position point : points) points_.push_back(to_device(point));
  return static_cast<int>(points_.size());
}

void Canvas::line(std::span<const Position> points, Colour colour, double width) {
  // ImGui pinches a line at a sharp corner, so there it is drawn in two parts with a round join.
  std::size_t first = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    if (i + 1 < points.size()) {
      const Position in = {points[i].x - points[i - 1].x, points[i].y - points[i - 1].y};
      const Position out = {points[i + 1].x - points[i].x, points[i + 1].y - points[i].y};
      if (in.x * out.x + in.y * out.y > 0.3 * std::hypot(in.x, in.y) * std::hypot(out.x, out.y))
        continue;
      if (colour.opacity == 1) disc(points[i], width / 2, colour);
    }
    const int count = load_points(points.subspan(first, i + 1 - first));
    list().AddPolyline(points_.data(), count, packed(colour), ImDrawFlags_None, to_device(width));
    first = i;
  }
}

void Canvas::strip(std::span<const Position> one, std::span<const Position> other, Colour colour) {
  ImDrawList& target = list();
  const ImVec2 white = ImGui::GetFontTexUvWhitePixel();
  const int quads = static_cast<int>(one.size()) - 1;
  target.PrimReserve(6 * quads, 4 * quads);
  for (std::size_t i = 1; i < one.size(); ++i) {
    target.PrimQuadUV(to_device(one[i - 1]), to_device(one[i]), to_device(other[i]),
                      to_device(other[i - 1]), white, white, white, white, packed(colour));
  }
}

void Canvas::convex(std::span<const Position> corners, Colour colour) {
  const int count = load_points(corners);
  list().AddConvexPolyFilled(points_.data(), count, packed(colour));
}

void Canvas::disc(Position centre, double radius, Colour colour) {
  list().AddCircleFilled(to_device(centre), to_device(radius), packed(colour), radius < 2 ? 8 : 28);
}

void Canvas::text(Position start, std::string_view text, Font font, Colour colour) {
  const ImFont* face = fonts_[static_cast<std::size_t>(font)];
  // ImGui's baseline is its ascent, rounded.
  const double baseline = start.y + view::baseline_drop(font);
  ImVec2 corner = to_pixel({start.x, baseline});
  corner.y -= std::floor(face->Ascent + 0.5F);
  list().AddText(face, face->FontSize, corner, packed(colour), text.data(),
                 text.data() + text.size());
}

double Canvas::text_width(std::string_view text, Font font) const {
  if (text.empty()) return 0;
  const ImFont* face = fonts_[static_cast<std::size_t>(font)];
  return face->CalcTextSizeA(face->FontSize, FLT_MAX, 0, text.data(), text.data() + text.size()).x /
         ratio_;
}

void Canvas::push_clip(const Box& box) {
  ImGui::PushClipRect(to_pixel({box.x, box.y}), to_pixel({box.right(), box.bottom()}), true);
}

void Canvas::pop_clip() { ImGui::PopClipRect(); }

}  // namespace poplab::ui
