#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/numerics/range.hpp"

namespace poplab::view {

/// Indices into a theme's series colours, and two inks that belong to no series.
inline constexpr int kTextInk = -1;
inline constexpr int kMutedInk = -2;

enum class Stroke { solid, dashed, dotted, dash_dot, long_dash };
enum class Marker { disc, ring, diamond };

/// One thing drawn in a figure. Layers with the same label share an entry in the legend.
struct Layer {
  enum class Kind {
    line,
    points,
    cloud,      ///< Points too many to mark: in columns `pitch` apart, each in ascending order.
    band,       ///< From `y` to `upper`.
    histogram,  ///< `x` holds the edges, one more than `y`.
    heat_map,   ///< `x` and `y` hold the edges; `cells` runs up each column in turn, from 0 to 1.
    arrows,     ///< At each point, one of fixed length in the direction `dx`, `dy`.
    slopes,     ///< The same without heads.
    upright_rule,  ///< Across the whole figure, at each `x`.
    level_rule,    ///< The same at each `y`.
  };
  Kind kind = Kind::line;
  std::string label;
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> upper = {};
  std::vector<double> cells = {};
  std::vector<double> dx = {};
  std::vector<double> dy = {};
  std::vector<std::string> captions = {};  ///< Written beside points.
  int ink = 0;
  Stroke stroke = Stroke::solid;
  Marker marker = Marker::disc;
  double width = 2.25;
  double opacity = 1;
  bool is_main = false;  ///< What pinning keeps.
  bool starts_hidden = false;
  bool in_readout = true;
  bool is_backdrop = false;   ///< Does not widen the axes.
  bool marks_points = false;  ///< Of a line that only joins the values that were computed.
  bool is_data = false;       ///< Observed, so the same for every value of a sweep.
  double pitch = 0;           ///< Of a cloud, in the units of its scale.
  Range heights = {};         ///< Of a cloud: what `y` spans, so that no frame has to search it.
};

struct Axis {
  std::string title;
  bool is_time = false;
  bool from_zero = false;  ///< Show 0 even if the values are far from it.
  bool is_tight = false;   ///< End exactly where the values do, as a time axis always does.
  bool logarithmic = false;
  double ceiling = kInfinity;        ///< Values above it do not widen the axis.
  double floor = -kInfinity;         ///< Nor do those below this.
  std::optional<Range> extent = {};  ///< What to show, whatever the layers hold.
  std::string sets = {};  ///< The path of a number that a click sets to its place on this axis.
  std::vector<std::string> categories = {};  ///< Names that mark 1, 2, ... on an upright axis.
};

/// Of two panels that lie one above the other, and share their x axis.
enum class Stacking { none, upper, lower };

struct Figure {
  std::string name;  ///< As in `view.figure`.
  std::string title;
  Axis x;
  Axis y;
  std::vector<Layer> layers = {};
  /// A figure that changes over time has these in place of layers, and starts near its `moment`.
  std::vector<Figure> frames = {};
  double moment = kNoValue;
  std::string moment_label = {};
  std::vector<Figure> beside = {};  ///< At most one, to the right with axes of its own, or stacked.
  /// Its curves may turn back, so the readout gives the nearest point and not the values at one x.
  bool is_planar = false;
  Stacking stacking = Stacking::none;

  /// Itself, and the one beside it if there is one.
  [[nodiscard]] std::vector<const Figure*> panels() const {
    return beside.empty() ? std::vector{this} : std::vector{this, beside.data()};
  }

  /// The panel that the reader's log scale acts on: a solution beside, or else this one.
  [[nodiscard]] const Figure& scaled_panel() const {
    return !beside.empty() && beside[0].x.is_time ? beside[0] : *this;
  }

  /// The frame nearest to a time; a still figure is its own.
  [[nodiscard]] const Figure& at_moment(double time) const {
    const Figure* nearest = frames.empty() ? this : frames.data();
    for (const Figure& frame : frames) {
      if (std::abs(frame.moment - time) < std::abs(nearest->moment - time)) nearest = &frame;
    }
    return *nearest;
  }
};

/// A line across the whole figure: upright at `x`, or level at `y`.
inline Layer upright_rule(double x, std::string label = {}) {
  return {.kind = Layer::Kind::upright_rule,
          .label = std::move(label),
          .x = {x},
          .y = {},
          .ink = kMutedInk,
          .stroke = Stroke::dashed,
          .width = 1.25,
          .in_readout = false};
}
inline Layer level_rule(double y, std::string label = {}) {
  Layer rule = upright_rule(y, std::move(label));
  rule.kind = Layer::Kind::level_rule;
  rule.x.swap(rule.y);
  return rule;
}

inline Layer main_layer(Layer layer) {
  layer.is_main = true;
  return layer;
}

/// Colour is never the only cue: the n-th series also has a stroke of its own.
inline void style_as_series(Layer& layer, std::size_t index) {
  layer.ink = static_cast<int>(index);
  layer.stroke = static_cast<Stroke>(index % 5);
}

}  // namespace poplab::view
