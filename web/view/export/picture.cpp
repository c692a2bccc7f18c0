#include "web/view/export/picture.hpp"

#include "core/messages/spelling.hpp"
#include "web/view/export/figure_text.hpp"
#include "web/view/export/svg_painter.hpp"
#include "web/view/plot/plot.hpp"

namespace poplab::view {
namespace {

/// The scenario's title, then the figure's where there is a choice, then its moment.
std::string picture_title(const Session& session) {
  std::vector<std::string> parts = {session.title()};
  if (parts[0].empty() || session.chosen_figure() != session.report().figures.data())
    parts.push_back(session.chosen_figure()->title);
  parts.push_back(session.figure()->moment_label);
  std::erase(parts, "");
  return join(parts, " · ");
}

}  // namespace

void paint_picture(Painter& painter, Session& session, const PictureOptions& options) {
  Box box = {0, 0, options.size.x, options.size.y};
  painter.fill(box, options.theme->surface, 0);
  box = box.inset(options.has_title ? 16 : 4, options.has_title ? 12 : 4);
  if (options.has_title) {
    box.take_top(painter.paragraph({box.x, box.y, box.width, 2 * line_height(Font::strong)},
                                   picture_title(session), Font::strong, options.theme->text) +
                 6);
  }
  Figure visible = *session.figure();
  const auto drop_hidden = [&](Figure& panel) {
    const Viewport& viewport = session.viewport_of(panel);
    std::erase_if(panel.layers, [&](const Layer& layer) { return !viewport.shows(layer); });
  };
  drop_hidden(visible);
  for (Figure& other : visible.beside) drop_hidden(other);
  for (const auto& [panel, place, gutter] : session.place(visible, box, painter)) {
    Plot(*panel, session.viewport_of(*panel), place, painter, *options.theme, session.language(),
         false, gutter)
        .draw();
  }
}

std::string picture_svg(Session& session, const PictureOptions& options) {
  SvgPainter painter;
  paint_picture(painter, session, options);
  return painter.document(options.size, picture_title(session), figure_sentence(session));
}

}  // namespace poplab::view
