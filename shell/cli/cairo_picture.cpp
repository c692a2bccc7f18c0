#include "shell/cli/cairo_picture.hpp"

#ifdef POPLAB_HAS_CAIRO

#include <cairo-pdf.h>
#include <cairo.h>

#include <cmath>
#include <numbers>

#include "web/view/export/svg_painter.hpp"

namespace poplab {
namespace {

using view::Box;
using view::Colour;
using view::Font;
using view::Position;

constexpr double kScale = 3;
constexpr double kPointsInPixel = 0.75;

cairo_status_t append_bytes(void* target, const unsigned char* data, unsigned length) {
  static_cast<std::string*>(target)->append(data, data + length);
  return CAIRO_STATUS_SUCCESS;
}

void require_success(cairo_status_t status) {
  if (status != CAIRO_STATUS_SUCCESS) throw std::runtime_error(cairo_status_to_string(status));
}

class CairoPainter final : public view::Painter {
 public:
  /// It takes over the surface, which has `scale` of its units to a pixel.
  CairoPainter(cairo_surface_t* surface, double scale)
      : surface_(surface, cairo_surface_destroy), context_(cairo_create(surface), cairo_destroy) {
    cairo_scale(pen(), scale, scale);
    cairo_set_line_join(pen(), CAIRO_LINE_JOIN_ROUND);
    // The layout adds up the widths of single characters, so they must not be rounded.
    cairo_font_options_t* options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(pen(), options);
    cairo_font_options_destroy(options);
  }

  [[nodiscard]] cairo_surface_t* surface() const { return surface_.get(); }
  [[nodiscard]] cairo_status_t status() const { return cairo_status(pen()); }

  void fill(const Box& box, Colour colour, double radius) override {
    // On whole pixels, or seams would show between the cells of a heat map.
    const auto whole = [](double length) { return std::round(kScale * length) / kScale; };
    const std::array<Position, 4> centres = {
        {{whole(box.right()) - radius, whole(box.bottom()) - radius},
         {whole(box.x) + radius, whole(box.bottom()) - radius},
         {whole(box.x) + radius, whole(box.y) + radius},
         {whole(box.right()) - radius, whole(box.y) + radius}}};
    double angle = 0;
    for (const Position centre : centres) {
      cairo_arc(pen(), centre.x, centre.y, radius, angle, angle + std::numbers::pi / 2);
      angle += std::numbers::pi / 2;
    }
    cairo_fill(inked(colour));
  }

  void line(std::span<const Position> points, Colour colour, double width) override {
    for (const Position point : points) cairo_line_to(pen(), point.x, point.y);
    cairo_set_line_width(pen(), width);
    cairo_stroke(inked(colour));
  }

  void strip(std::span<const Position> one, std::span<const Position> other,
             Colour colour) override {
    for (auto point = other.rbegin(); point != other.rend(); ++point)
      cairo_line_to(pen(), point->x, point->y);
    convex(one, colour);
  }

  void convex(std::span<const Position> corners, Colour colour) override {
    for (const Position corner : corners) cairo_line_to(pen(), corner.x, corner.y);
    cairo_fill(inked(colour));
  }

  void disc(Position centre, double radius, Colour colour) override {
    cairo_arc(pen(), centre.x, centre.y, radius, 0, 2 * std::numbers::pi);
    cairo_fill(inked(colour));
  }

  void text(Position start, std::string_view text, Font font, Colour colour) override {
    use(font);
    cairo_move_to(pen(), start.x, start.y + view::baseline_drop(font));
    cairo_show_text(inked(colour), view::printable(text).c_str());
    cairo_new_path(pen());
  }

  [[nodiscard]] double text_width(std::string_view text, Font font) const override {
    use(font);
    cairo_text_extents_t extents;
    cairo_text_extents(pen(), view::printable(text).c_str(), &extents);
    return extents.x_advance;
  }

  void push_clip(const Box& box) override {
    cairo_save(pen());
    cairo_rectangle(pen(), box.x, box.y, box.width, box.height);
    cairo_clip(pen());
  }

  void pop_clip() override { cairo_restore(pen()); }

 private:
  [[nodiscard]] cairo_t* pen() const { return context_.get(); }

  cairo_t* inked(Colour colour) {
    const auto part = [&](unsigned shift) { return ((colour.rgb >> shift) & 255U) / 255.0; };
    cairo_set_source_rgba(pen(), part(16), part(8), part(0), colour.opacity);
    return pen();
  }

  void use(Font font) const {
    cairo_select_font_face(
        pen(), "Inter", CAIRO_FONT_SLANT_NORMAL,
        view::is_strong(font) ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(pen(), view::font_size(font));
  }

  std::shared_ptr<cairo_surface_t> surface_;
  std::shared_ptr<cairo_t> context_;
};

}  // namespace

bool has_cairo() { return true; }

std::string picture_png(view::Session& session, const view::PictureOptions& options) {
  CairoPainter painter(
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, static_cast<int>(kScale * options.size.x),
                                 static_cast<int>(kScale * options.size.y)),
      kScale);
  view::paint_picture(painter, session, options);
  require_success(painter.status());
  std::string bytes;
  require_success(cairo_surface_write_to_png_stream(painter.surface(), append_bytes, &bytes));
  return bytes;
}

std::string picture_pdf(view::Session& session, const view::PictureOptions& options) {
  std::string bytes;
  CairoPainter painter(
      cairo_pdf_surface_create_for_stream(append_bytes, &bytes, kPointsInPixel * options.size.x,
                                          kPointsInPixel * options.size.y),
      kPointsInPixel);
  view::paint_picture(painter, session, options);
  require_success(painter.status());
  cairo_surface_finish(painter.surface());
  require_success(cairo_surface_status(painter.surface()));
  return bytes;
}

}  // namespace poplab

#else

namespace poplab {

bool has_cairo() { return false; }

std::string picture_png(view::Session& /*session*/, const view::PictureOptions& /*options*/) {
  throw std::logic_error("This build cannot write PNG.");
}

std::string picture_pdf(view::Session& /*session*/, const view::PictureOptions& /*options*/) {
  throw std::logic_error("This build cannot write PDF.");
}

}  // namespace poplab

#endif
