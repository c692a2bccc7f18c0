#include "web/view/plot/plot.hpp"

#include <algorithm>
#include <array>
#include <numbers>
#include <set>

#include "web/view/plot/strokes.hpp"

namespace poplab::view {
namespace {

constexpr double kTitleRow = 24;
constexpr double kTickRow = 22;
/// Of the height of two stacked panels, that inside the axes of the lower.
constexpr double kLowerShare = 0.2;
/// Far outside any screen, yet well within the precision of a float.
constexpr double kFarAway = 1e6;

std::vector<Tick> category_ticks(const Axis& axis, const Scale& scale) {
  std::vector<Tick> ticks;
  double place = 0;
  for (const std::string& name : axis.categories) {
    if (scale.shown.contains(scale.unit_of(++place))) ticks.push_back({place, name});
  }
  return ticks;
}

/// For points so many that their outlines would rub one another out. One in every two pixels will
/// do.
void draw_dots(Painter& painter, std::span<const Position> points, const Box& box, Colour colour,
               double radius = 1.9) {
  std::set<std::pair<int, int>> taken;
  for (const Position point : points) {
    if (box.contains(point) &&
        taken.emplace(static_cast<int>(point.x / 2), static_cast<int>(point.y / 2)).second) {
      painter.disc(point, radius, colour);
    }
  }
}

}  // namespace

std::vector<PlacedPanel> place_panels(const Figure& figure, Box box, const Painter& painter) {
  if (figure.beside.empty()) return {{&figure, box}};
  if (figure.stacking == Stacking::upper) {
    const Box lower = box.take_bottom(
        std::min(kLowerShare * box.height + 2 * kTitleRow + kTickRow, box.height / 2));
    return {{&figure, box}, {figure.beside.data(), lower}};
  }
  const Box first = box.take_left(0.46 * box.width);
  box.take_left(box.width > 300 ? 16 : 0);
  std::vector<PlacedPanel> panels = {{&figure, first}, {figure.beside.data(), box}};
  // The one with the shorter legend gives up the difference, so that the axes share a baseline.
  const auto above_legend = [&](PlacedPanel panel) {
    lay_out_legend(*panel.figure, panel.box, painter);
    return panel.box.height;
  };
  const double excess = above_legend(panels[0]) - above_legend(panels[1]);
  panels[excess > 0 ? 0 : 1].box.take_bottom(std::abs(excess));
  return panels;
}

Plot::Plot(const Figure& figure, const Viewport& viewport, Box box, Painter& painter,
           const Theme& theme, const Language& language, bool thumbnail, double gutter)
    : figure_(figure),
      viewport_(viewport),
      painter_(painter),
      theme_(theme),
      language_(language),
      thumbnail_(thumbnail),
      area_(box) {
  if (thumbnail) return;
  legend_ = lay_out_legend(figure, box, painter);
  frame_ = box;
  box.take_top(kTitleRow + 4);
  box.take_bottom(figure.stacking == Stacking::upper ? 10 : kTickRow + kTitleRow - 6);
  const double tick_gap = figure.stacking == Stacking::lower ? 20 : 38;
  y_ticks_ = viewport.y().ticks(box.height / tick_gap, figure.y.is_time, language);
  if (!figure.y.categories.empty()) y_ticks_ = category_ticks(figure.y, viewport.y());
  double widest = 0;
  for (const Tick& tick : y_ticks_)
    widest = std::max(widest, painter.text_width(tick.label, Font::small));
  // In steps, so that the axis does not shiver as the labels change.
  box.take_left(std::max({32.0, 8 * std::ceil(widest / 8) + 8, gutter}));
  box.take_right(14);
  area_ = box;
  x_ticks_ = viewport.x().ticks(box.width / 64, figure.x.is_time, language);
  if (x_ticks_.size() > 1 && painter.text_width(x_ticks_[1].label, Font::small) > 50) {
    x_ticks_ = viewport.x().ticks(box.width / 110, figure.x.is_time, language);
  }
}

Position Plot::shares_at(Position position) const {
  return {(position.x - area_.x) / area_.width, (area_.bottom() - position.y) / area_.height};
}

Position Plot::place(double x, double y) const {
  const auto near = [](double value) { return std::clamp(value, -kFarAway, kFarAway); };
  return {near(area_.x + viewport_.x().share_of(x) * area_.width),
          near(area_.bottom() - viewport_.y().share_of(y) * area_.height)};
}

std::vector<Position> Plot::places(const std::vector<double>& xs,
                                   const std::vector<double>& ys) const {
  std::vector<Position> points(std::min(xs.size(), ys.size()));
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = place(xs[i], ys[i]);
  return points;
}

void Plot::draw() const {
  if (area_.is_empty()) return;
  if (!thumbnail_) draw_axes();
  // Areas first and marks last, whatever their order in the legend.
  using Kind = Layer::Kind;
  for (const Kind kind :
       {Kind::heat_map, Kind::band, Kind::histogram, Kind::slopes, Kind::upright_rule,
        Kind::level_rule, Kind::line, Kind::arrows, Kind::points}) {
    const double overhang =
        kind == Kind::points || kind == Kind::arrows ? 8 : (kind == Kind::line ? 1 : 0);
    painter_.push_clip(area_.inset(-overhang, -overhang));
    // The first in the legend matters most, so it is drawn on top.
    for (auto layer = figure_.layers.rbegin(); layer != figure_.layers.rend(); ++layer) {
      if (!viewport_.shows(*layer)) continue;
      if ((layer->kind == Kind::cloud ? Kind::line : layer->kind) == kind) draw_layer(*layer);
      if (kind == Kind::points && layer->marks_points && !thumbnail_) draw_steps(*layer);
    }
    painter_.pop_clip();
  }
  for (const auto& [layer, box] : legend_) {
    const bool shown = viewport_.shows(*layer);
    const Position start = {box.x + kSwatchWidth + 6, box.centre().y};
    draw_swatch(*layer, {box.x, start.y}, shown ? 1 : 0.3);
    painter_.text(start, painter_.fitted(layer->label, Font::small, box.right() - start.x),
                  Font::small, shown ? theme_.text : theme_.muted);
    if (!shown) painter_.fill({start.x, start.y, box.right() - start.x, 1}, theme_.muted, 0);
  }
}

void Plot::draw_axes() const {
  const bool labels_x = figure_.stacking != Stacking::upper;
  for (const Tick& tick : y_ticks_) {
    const double y = place(0, tick.value).y;
    painter_.fill({area_.x, y - 0.5, area_.width, 1}, tick.value == 0 ? theme_.border : theme_.grid,
                  0);
    painter_.text({area_.x - 8 - painter_.text_width(tick.label, Font::small), y}, tick.label,
                  Font::small, theme_.muted);
  }
  for (const Tick& tick : x_ticks_) {
    const double x = place(tick.value, 0).x;
    const double half = painter_.text_width(tick.label, Font::small) / 2;
    painter_.fill({x - 0.5, area_.y, 1, area_.height}, theme_.grid, 0);
    if (!labels_x) continue;
    painter_.text(
        {std::min(x - half, frame_.right() + 2 - 2 * half), area_.bottom() + kTickRow / 2 + 2},
        tick.label, Font::small, theme_.muted);
  }
  painter_.fill({area_.x, area_.bottom() - 0.5, area_.width, 1}, theme_.muted.faded(0.6), 0);
  // Level, above its axis, where it can be read without turning one's head.
  painter_.text({frame_.x, frame_.y + kTitleRow / 2 - 2},
                painter_.fitted(figure_.y.title, Font::small_strong, frame_.width),
                Font::small_strong, theme_.muted);
  if (!labels_x) return;
  painter_.centred_text({area_.centre().x, area_.bottom() + kTickRow + 9},
                        painter_.fitted(figure_.x.title, Font::small_strong, area_.width),
                        Font::small_strong, theme_.muted);
}

void Plot::draw_layer(const Layer& layer) const {
  const Colour colour = theme_.ink(layer.ink).faded(layer.opacity);
  if (layer.kind == Layer::Kind::band) return draw_band(layer, colour);
  if (layer.kind == Layer::Kind::cloud) return draw_cloud(layer, colour);
  if (layer.kind == Layer::Kind::histogram || layer.kind == Layer::Kind::heat_map)
    return draw_cells(layer, colour);
  if (layer.kind == Layer::Kind::arrows || layer.kind == Layer::Kind::slopes)
    return draw_directions(layer, colour);
  if (layer.kind == Layer::Kind::upright_rule || layer.kind == Layer::Kind::level_rule)
    return draw_rules(layer, colour);
  const std::vector<Position> points = places(layer.x, layer.y);
  if (layer.kind == Layer::Kind::line && points.size() > 1) {
    return draw_stroke(painter_, points, area_, layer.stroke, colour, layer.width);
  }
  const auto in_sight = std::count_if(points.begin(), points.end(),
                                      [&](Position point) { return area_.contains(point); });
  if (layer.marker == Marker::disc && layer.opacity == 1 && layer.captions.empty() &&
      static_cast<double>(in_sight) > std::max(area_.width / 6, 40.0)) {
    return draw_dots(painter_, points, area_.inset(-1, -1), colour);
  }
  Position last = {kFarAway, kFarAway};
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Position point = points[i];
    if (!area_.inset(-1, -1).contains(point) ||
        std::hypot(point.x - last.x, point.y - last.y) < 1.5)
      continue;
    // Faint marks blend into a cloud, which outlines would cut up.
    draw_marker(painter_, point, layer.marker, colour,
                theme_.surface.faded(layer.opacity < 1 ? 0 : 1));
    last = point;
    if (i >= layer.captions.size() || thumbnail_) continue;
    const double width = painter_.text_width(layer.captions[i], Font::small_strong);
    // Of a pair on one level, the first is captioned on its outer side.
    const bool opens_pair =
        points.size() == 2 && i == 0 && point.y == points[1].y && point.x - 8 - width > area_.x;
    const Position start = {
        opens_pair || point.x + 8 + width > area_.right() ? point.x - 8 - width : point.x + 8,
        point.y - 20 < area_.y ? point.y + 13 : point.y - 13};
    painter_.fill({start.x - 2, start.y - 7, width + 4, 14}, theme_.surface.faded(0.85), 3);
    painter_.text(start, layer.captions[i], Font::small_strong, theme_.text);
  }
}

/// Marks that touch are drawn as one. Where they cover little of a column, as a short cycle's do,
/// they are larger, so that they join into curves.
void Plot::draw_cloud(const Layer& layer, Colour colour) const {
  constexpr double curve_width = 1.5;
  constexpr double few_marks = 24;
  const double height = std::clamp(area_.height / 500, 0.4, 1.0);
  // Until a closer look is refined, its columns stand apart.
  const double width = std::min(area_.width * layer.pitch / viewport_.x().shown.width(), 2.0);
  std::vector<Box> marks;
  for (std::size_t next = 0; next < layer.x.size();) {
    const double x = layer.x[next];
    const double left = place(x, 0).x - width / 2;
    const std::size_t first = marks.size();
    for (; next < layer.x.size() && layer.x[next] == x; ++next) {
      const double share = viewport_.y().share_of(layer.y[next]);
      if (!(share >= 0 && share <= 1) || left + width < area_.x || left > area_.right()) continue;
      const double top = area_.bottom() - share * area_.height - height / 2;
      if (marks.size() > first && top + height >= marks.back().y) {
        marks.back() = {left, top, width, marks.back().bottom() - top};
      } else {
        marks.push_back({left, top, width, height});
      }
    }
    const std::span column = std::span(marks).subspan(first);
    double covered = 0;
    for (const Box& mark : column) covered += mark.height;
    if (covered > few_marks * height) continue;
    for (Box& mark : column)
      mark = mark.inset(std::min(width - curve_width, 0.0) / 2,
                        std::min(mark.height - curve_width, 0.0) / 2);
  }
  painter_.fill_all(marks, colour);
}

/// The marks shrink as they crowd, and go where they would only thicken the line.
void Plot::draw_steps(const Layer& layer) const {
  const Box box = area_.inset(-1, -1);
  std::vector<Position> points = places(layer.x, layer.y);
  const auto across = std::count_if(points.begin(), points.end(), [&](Position point) {
    return box.x <= point.x && point.x <= box.right();
  });
  const double spacing = area_.width / static_cast<double>(std::max<std::ptrdiff_t>(across, 1));
  if (spacing < 6) return;
  draw_dots(painter_, points, box, theme_.ink(layer.ink).faded(layer.opacity),
            std::clamp(spacing / 3, 2.2, 3.75));
}

void Plot::draw_directions(const Layer& layer, Colour colour) const {
  const auto pixels = [](const Scale& scale, double at, double change, double length) {
    return change / (scale.logarithmic ? at * std::numbers::ln10 : 1) / scale.shown.width() *
           length;
  };
  const double length = std::clamp(std::min(area_.width, area_.height) / 26, 11.0, 15.0);
  const bool is_crowded = area_.width * area_.height < 400 * static_cast<double>(layer.x.size());
  for (std::size_t i = 0; i < layer.x.size(); i += is_crowded ? 2 : 1) {
    const Position centre = place(layer.x[i], layer.y[i]);
    if (!area_.inset(-1, -1).contains(centre)) continue;
    draw_arrow(painter_, centre,
               {pixels(viewport_.x(), layer.x[i], layer.dx[i], area_.width),
                -pixels(viewport_.y(), layer.y[i], layer.dy[i], area_.height)},
               length, layer, colour);
  }
}

void Plot::draw_rules(const Layer& layer, Colour colour) const {
  const auto draw = [&](Position from, Position to) {
    draw_stroke(painter_, std::array{from, to}, area_, layer.stroke, colour, layer.width);
  };
  for (const double value : layer.x) {
    const double x = place(value, 0).x;
    draw({x, area_.y}, {x, area_.bottom()});
  }
  for (const double value : layer.y) {
    const double y = place(0, value).y;
    draw({area_.x, y}, {area_.right(), y});
  }
}

void Plot::draw_band(const Layer& layer, Colour colour) const {
  const std::vector<Position> lower = places(layer.x, layer.y);
  const std::vector<Position> upper = places(layer.x, layer.upper);
  const std::size_t count = std::min(lower.size(), upper.size());
  if (count == 1 && !std::isnan(lower[0].y + upper[0].y)) {
    return painter_.fill({lower[0].x - 10, upper[0].y, 20, lower[0].y - upper[0].y}, colour, 0);
  }
  std::vector<Position> bottom;
  std::vector<Position> top;
  for (std::size_t i = 0; i <= count; ++i) {
    if (i == count || std::isnan(lower[i].y + upper[i].y)) {
      if (bottom.size() > 1) painter_.strip(bottom, top, colour);
      bottom.clear();
      top.clear();
    } else if (bottom.size() > 1 && lower[i].x - bottom.back().x < 0.5) {
      bottom.back().y = std::max(bottom.back().y, lower[i].y);
      top.back().y = std::min(top.back().y, upper[i].y);
    } else {
      bottom.push_back(lower[i]);
      top.push_back(upper[i]);
    }
  }
}

void Plot::draw_cells(const Layer& layer, Colour colour) const {
  const auto fill = [&](Position low, Position high, double gap, Colour ink) {
    const Box cell = Box{low.x, high.y, high.x - low.x - gap, low.y - high.y}.clipped_to(area_);
    if (!std::isnan(low.x + low.y + high.x + high.y) && !cell.is_empty())
      painter_.fill(cell, ink, 0);
  };
  for (std::size_t i = 0; i + 1 < layer.x.size(); ++i) {
    if (layer.kind == Layer::Kind::histogram) {
      const Position low = place(layer.x[i], 0);
      const Position high = place(layer.x[i + 1], layer.y[i]);
      fill(low, high, high.x - low.x > 5 ? 1 : 0, colour);
      continue;
    }
    const std::size_t rows = layer.y.size() - 1;
    for (std::size_t j = 0; j < rows; ++j) {
      const double strength = layer.cells[i * rows + j];
      if (strength > 0.004)
        fill(place(layer.x[i], layer.y[j]), place(layer.x[i + 1], layer.y[j + 1]), 0,
             colour.faded(std::min(strength, 1.0)));
    }
  }
}

void Plot::draw_swatch(const Layer& layer, Position left, double strength) const {
  const Colour colour = theme_.ink(layer.ink).faded(strength);
  const Box box = {left.x, left.y - 6, kSwatchWidth, 12};
  if (layer.kind == Layer::Kind::points || layer.kind == Layer::Kind::cloud)
    return draw_marker(painter_, box.centre(), layer.marker, colour, theme_.surface);
  if (layer.kind == Layer::Kind::arrows || layer.kind == Layer::Kind::slopes)
    return draw_arrow(painter_, box.centre(), {2, -1}, 14, layer, colour);
  if (layer.kind == Layer::Kind::line || layer.kind == Layer::Kind::upright_rule ||
      layer.kind == Layer::Kind::level_rule) {
    draw_stroke(painter_, std::array{left, Position{box.right(), left.y}}, box, layer.stroke,
                colour.faded(std::max(layer.opacity, 0.5)), layer.width);
    if (layer.marks_points) painter_.disc(box.centre(), 3.75, colour);
    return;
  }
  const auto twins = std::count_if(figure_.layers.begin(), figure_.layers.end(),
                                   [&](const Layer& other) { return other.label == layer.label; });
  const bool graded = twins > 1 || layer.kind == Layer::Kind::heat_map;
  painter_.fill(box, colour.faded(graded ? 0.18 : layer.opacity), 2);
  if (graded) painter_.fill(box.inset(0, 3.5), colour.faded(0.35), 0);
}

}  // namespace poplab::view
