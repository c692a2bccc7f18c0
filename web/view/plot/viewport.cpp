#include "web/view/plot/viewport.hpp"

#include "web/view/numbers.hpp"

namespace poplab::view {
namespace {

void include_all(const std::vector<double>& values, const Scale& scale, Range& units) {
  for (const double value : values) {
    const double unit = scale.unit_of(value);
    if (std::isfinite(unit)) units.include(std::clamp(unit, -1e300, 1e300));
  }
}

/// Gives a range some width, if it is empty, a point or only rounding.
Range with_width(Range range) {
  if (range.is_empty()) return {0, 1};
  const double size = std::max(std::abs(range.lower), std::abs(range.upper));
  if (range.width() > 1e-9 * size && range.width() > 1e-300) return range;
  const double reach = size < 1e-290 ? 1 : size / 10;
  return {range.lower - reach, range.upper + reach};
}

/// A little room around the values, out to round numbers, and never across 0 for that alone.
Range with_margin(Range values, bool logarithmic) {
  const double margin = values.width() / 30;
  Range wide = {values.lower - margin, values.upper + margin};
  if (logarithmic) return wide;
  const double step = round_step(values.width() / 20);
  wide = {std::floor(wide.lower / step) * step, std::ceil(wide.upper / step) * step};
  if (values.lower >= 0) wide.lower = std::max(wide.lower, 0.0);
  if (values.upper <= 0) wide.upper = std::min(wide.upper, 0.0);
  return wide;
}

void zoom_axis(Scale& scale, double about, double factor) {
  const double centre = scale.shown.lower + about * scale.shown.width();
  const double width = scale.shown.width() / factor;
  const bool too_close = width < 1e-10 * std::abs(centre) || width < 1e-300;
  if (too_close || width > (scale.logarithmic ? 600 : 1e300)) return;
  scale.shown = {centre - about * width, centre + (1 - about) * width};
}

}  // namespace

bool Viewport::shows(const Layer& layer) const {
  const auto choice = shown_.find(layer.label);
  return choice == shown_.end() ? !layer.starts_hidden : choice->second;
}

void Viewport::follow(const Figure& figure) {
  if (moved_) return;
  x_.logarithmic = figure.x.logarithmic;
  y_.logarithmic = logarithmic_.value_or(figure.y.logarithmic);
  Range xs = Range::empty();
  Range ys = Range::empty();
  for (const Layer& layer : figure.layers) {
    if (!shows(layer) || layer.is_backdrop) continue;
    if (layer.kind == Layer::Kind::cloud && !layer.x.empty()) {
      include_all({layer.x.front(), layer.x.back()}, x_, xs);
      include_all({layer.heights.lower, layer.heights.upper}, y_, ys);
      continue;
    }
    include_all(layer.x, x_, xs);
    include_all(layer.y, y_, ys);
    include_all(layer.upper, y_, ys);
  }
  x_.shown = figure.x.is_time || figure.x.is_tight ? with_width(xs)
                                                   : with_margin(with_width(xs), x_.logarithmic);
  if (figure.x.extent && !x_.logarithmic) x_.shown = with_width(*figure.x.extent);
  if (figure.y.extent && !y_.logarithmic) {
    y_.shown = with_width(*figure.y.extent);
    return;
  }
  if (!y_.logarithmic && figure.y.ceiling > ys.lower)
    ys.upper = std::min(ys.upper, figure.y.ceiling);
  if (!y_.logarithmic && figure.y.floor < ys.upper) ys.lower = std::max(ys.lower, figure.y.floor);
  const bool near_zero = !figure.y.is_time && ys.lower > 0 && ys.lower < ys.upper / 3;
  if (!y_.logarithmic && (figure.y.from_zero || near_zero)) ys.include(0);
  ys = with_width(ys);
  const bool still_suits = framed_ && y_.shown.contains(ys.lower) && y_.shown.contains(ys.upper) &&
                           ys.width() > 0.55 * y_.shown.width();
  if (!still_suits) y_.shown = with_margin(ys, y_.logarithmic);
  framed_ = true;
}

void Viewport::toggle(const Layer& layer) {
  shown_[layer.label] = !shows(layer);
  framed_ = false;
}

void Viewport::toggle_logarithmic() {
  logarithmic_ = !y_.logarithmic;
  reset();
}

void Viewport::zoom(Position about, double factor) {
  zoom_axis(y_, about.y, factor);
  zoom_across(about.x, factor);
}

void Viewport::zoom_across(double about, double factor) {
  zoom_axis(x_, about, factor);
  moved_ = true;
}

void Viewport::pan(Position by) {
  const auto shift = [](Range& range, double share) {
    const double distance = share * range.width();
    range = {range.lower - distance, range.upper - distance};
  };
  shift(x_.shown, by.x);
  shift(y_.shown, by.y);
  moved_ = true;
}

void Viewport::show(Range x, Range y) {
  x_.shown = x;
  y_.shown = y;
  moved_ = true;
}

void Viewport::reset() { moved_ = framed_ = false; }

}  // namespace poplab::view
