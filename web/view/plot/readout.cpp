// The values under the pointer.
#include "web/view/numbers.hpp"
#include "web/view/plot/plot.hpp"
#include "web/view/plot/strokes.hpp"

namespace poplab::view {
namespace {

constexpr double kRow = 20;
constexpr double kPadding = 10;
constexpr double kMarkReach = 6;
constexpr std::size_t kMostRows = 10;

std::size_t nearest_index(const std::vector<double>& xs, double x) {
  std::size_t best = 0;
  for (std::size_t i = 1; i < xs.size(); ++i) {
    if (!(std::abs(xs[i] - x) >= std::abs(xs[best] - x)) && !std::isnan(xs[i])) best = i;
  }
  return best;
}

/// The value of a drawn line at `x`, so that layers sampled at other places are read there too.
double drawn_value(const std::vector<double>& xs, const std::vector<double>& ys, double x) {
  for (std::size_t i = 0; i < std::min(xs.size(), ys.size()); ++i) {
    if (xs[i] == x) return ys[i];
    if (i > 0 && xs[i - 1] < x && x < xs[i])
      return Range{ys[i - 1], ys[i]}.at((x - xs[i - 1]) / (xs[i] - xs[i - 1]));
  }
  return kNoValue;
}

}  // namespace

struct Plot::Reading {
  const Layer* layer;
  double value;
  std::string text;
};

std::vector<Plot::Reading> Plot::readings_at(double x) const {
  const Scale& scale = viewport_.y();
  const auto text = [&](double value) {
    const double pixel = (scale.value_at(1) - scale.value_at(0)) / area_.height;
    return quantity_text(value, language_,
                         scale.logarithmic ? 4 : std::max(4, digits_to_resolve(value, pixel)));
  };
  std::vector<Reading> readings;
  for (const Layer& layer : figure_.layers) {
    if (!viewport_.shows(layer) || !layer.in_readout || layer.x.empty() ||
        readings.size() == kMostRows)
      continue;
    double value = kNoValue;
    if (layer.kind == Layer::Kind::points) {
      const std::size_t i = nearest_index(layer.x, x);
      if (std::abs(place(layer.x[i], 0).x - place(x, 0).x) < 0.5) value = layer.y[i];
    } else if (layer.kind == Layer::Kind::histogram) {
      const auto after = static_cast<std::size_t>(
          std::upper_bound(layer.x.begin(), layer.x.end(), x) - layer.x.begin());
      if (after > 0 && after <= layer.y.size()) value = layer.y[after - 1];
    } else if (layer.kind != Layer::Kind::heat_map) {
      value = drawn_value(layer.x, layer.y, x);
    }
    if (std::isnan(value)) continue;
    std::string shown = text(value);
    if (layer.kind == Layer::Kind::band) {
      shown = language_("figure.range",
                        {{"lower", shown}, {"upper", text(drawn_value(layer.x, layer.upper, x))}});
    }
    readings.push_back({&layer, value, std::move(shown)});
  }
  return readings;
}

void Plot::draw_nearest_point(Position pointer) const {
  constexpr double reach = 24;
  const Layer* nearest = nullptr;
  std::size_t index = 0;
  double least = reach;
  const auto x_at = [&](double offset) {
    return viewport_.x().value_at(shares_at({pointer.x + offset, 0}).x);
  };
  const Range near = {x_at(-reach - kMarkReach), x_at(reach + kMarkReach)};
  for (const Layer& layer : figure_.layers) {
    const bool is_mark = layer.kind == Layer::Kind::points || layer.kind == Layer::Kind::cloud;
    if (!viewport_.shows(layer) || !layer.in_readout ||
        !(is_mark || layer.kind == Layer::Kind::line))
      continue;
    for (std::size_t i = 0; i < std::min(layer.x.size(), layer.y.size()); ++i) {
      if (!near.contains(layer.x[i])) continue;
      const Position point = place(layer.x[i], layer.y[i]);
      const double distance =
          std::hypot(point.x - pointer.x, point.y - pointer.y) - (is_mark ? kMarkReach : 0);
      if (!(distance < least)) continue;
      least = distance;
      nearest = &layer;
      index = i;
    }
  }
  if (nearest == nullptr) return;
  const Position point = place(nearest->x[index], nearest->y[index]);
  draw_marker(painter_, point, nearest->marker, theme_.ink(nearest->ink), theme_.surface);
  const auto coordinate = [&](double value, const Scale& scale, double pixels) {
    const double pixel = (scale.value_at(1) - scale.value_at(0)) / pixels;
    const bool is_zoomed = viewport_.is_moved() && !scale.logarithmic;
    return quantity_text(value, language_,
                         std::max(4, is_zoomed ? digits_to_resolve(value, pixel) : 0));
  };
  const std::string text = "(" + coordinate(nearest->x[index], viewport_.x(), area_.width) +
                           language_("number.separator") +
                           coordinate(nearest->y[index], viewport_.y(), area_.height) + ")";
  draw_card(point, figure_.x.title + language_("number.separator") + figure_.y.title,
            {{nearest, nearest->y[index], text}});
}

void Plot::draw_readout(Position pointer) const {
  if (figure_.is_planar) return draw_nearest_point(pointer);
  double x = viewport_.x().value_at(shares_at(pointer).x);
  // Snap to a computed sample, and to a mark in preference to a line's.
  double snapped = kNoValue;
  for (const Layer& layer : figure_.layers) {
    if (!viewport_.shows(layer) || !layer.in_readout || layer.x.empty()) continue;
    const double nearest = layer.x[nearest_index(layer.x, x)];
    const double distance = std::abs(place(nearest, 0).x - pointer.x);
    const bool on_mark = layer.kind == Layer::Kind::points && distance <= kMarkReach;
    if (on_mark || (std::isnan(snapped) && layer.kind == Layer::Kind::line)) snapped = nearest;
  }
  if (!std::isnan(snapped)) x = snapped;
  const double rule = place(x, 0).x;
  const std::vector<Reading> readings = readings_at(x);
  if (readings.empty() || rule < area_.x - 1 || rule > area_.right() + 1) return;

  painter_.fill({rule - 0.5, area_.y, 1, area_.height}, theme_.muted.faded(0.7), 0);
  const double pixel = (viewport_.x().value_at(1) - viewport_.x().value_at(0)) / area_.width;
  const int digits = std::max(3, digits_to_resolve(x, viewport_.x().logarithmic ? x / 100 : pixel));
  const std::string heading =
      figure_.x.title + "  " +
      (figure_.x.is_time ? time_text(x, language_, digits) : quantity_text(x, language_, digits));
  for (const Reading& reading : readings) {
    const Position point = place(x, reading.value);
    if (reading.layer->kind == Layer::Kind::line && area_.inset(-1, -1).contains(point)) {
      draw_marker(painter_, point, Marker::disc, theme_.ink(reading.layer->ink), theme_.surface);
    }
  }
  draw_card({rule, pointer.y}, heading, readings);
}

void Plot::draw_card(Position near, const std::string& heading,
                     const std::vector<Reading>& readings) const {
  double width = painter_.text_width(heading, Font::small_strong);
  for (const Reading& reading : readings) {
    width =
        std::max(width, kSwatchWidth + 22 + painter_.text_width(reading.layer->label, Font::small) +
                            painter_.text_width(reading.text, Font::small_strong));
  }
  Box card = {0, 0, std::min(width + 2 * kPadding, frame_.width),
              kRow * static_cast<double>(readings.size() + 1) + kPadding};
  card.x = Range{frame_.x, frame_.right() - card.width}.clamp(
      near.x > area_.centre().x ? near.x - 14 - card.width : near.x + 14);
  card.y = Range{frame_.y, area_.bottom() - card.height}.clamp(near.y - card.height - 16);
  painter_.card(card, theme_.surface, theme_.border, 8);
  Box rows = card.inset(kPadding, kPadding / 2);
  painter_.text({rows.x, rows.take_top(kRow).centre().y},
                painter_.fitted(heading, Font::small_strong, rows.width), Font::small_strong,
                theme_.text);
  for (const Reading& reading : readings) {
    Box row = rows.take_top(kRow);
    const double y = row.centre().y;
    draw_swatch(*reading.layer, {row.take_left(kSwatchWidth + 6).x, y}, 1);
    painter_.text({row.take_right(painter_.text_width(reading.text, Font::small_strong)).x, y},
                  reading.text, Font::small_strong, theme_.text);
    painter_.text({row.x, y}, painter_.fitted(reading.layer->label, Font::small, row.width - 6),
                  Font::small, theme_.muted);
  }
}

}  // namespace poplab::view
