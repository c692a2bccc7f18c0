// Figures of the rates themselves. They take a fixed, small number of evaluations, so the view
// makes them from the model and the result need not carry them.
#include <algorithm>

#include "core/analyses/stability/steady_field.hpp"
#include "core/scenario/read/setting.hpp"
#include "web/view/analyses/stability/stability_figures.hpp"
#include "web/view/plot/contour.hpp"
#include "web/view/plot/painter.hpp"

namespace poplab::view {
namespace {

constexpr int kPhasePoints = 400;
constexpr int kColumns = 18;
constexpr int kRows = 13;

struct Rates {
  explicit Rates(const StabilityReporter& r)
      : setting(read_setting(Field(r.scenario), TimeIs::optional)), field(*setting.problem.model) {
    field.set_parameters(setting.problem.parameters);
  }

  [[nodiscard]] bool is_delayed() const { return !field.model().delays.empty(); }

  Setting setting;
  SteadyField field;
};

Axis axis_of(const Reporter& r, std::size_t variable) {
  return r.model.variables.size() == 1 ? r.value_axis()
                                       : Axis{symbol_text(r.model.variables[variable].name)};
}

/// The rate far beyond the last equilibrium would flatten what happens between them.
std::optional<Range> telling_heights(const Layer& curve, const ListedEquilibria& points) {
  if (points.empty()) return std::nullopt;
  Range all = {0, 0};
  double peak = 0;
  for (std::size_t i = 0; i < curve.x.size(); ++i) {
    if (!std::isfinite(curve.y[i])) continue;
    all.include(curve.y[i]);
    if (curve.x[i] < points.back().state[0]) peak = std::max(peak, std::abs(curve.y[i]));
  }
  if (peak == 0) peak = all.width();
  const Range shown = {std::max(all.lower, -1.25 * peak), std::min(all.upper, 1.25 * peak)};
  return Range{shown.lower - shown.width() / 10, shown.upper + shown.width() / 10};
}

Layer phase_line(const StabilityReporter& r, Rates& rates, const ListedEquilibria& points) {
  const Range range = searched_range(r, 0);
  Layer arrows{.kind = Layer::Kind::arrows,
               .label = r.language("layer.flow"),
               .x = {},
               .y = {},
               .ink = 1,
               .width = 2,
               .in_readout = false};
  for (std::size_t k = 0; k <= points.size(); ++k) {
    const Range gap = {k == 0 ? range.lower : points[k - 1].state[0],
                       k == points.size() ? range.upper : points[k].state[0]};
    const double share = gap.width() / range.width();
    const double count = share > 0.04 ? std::max(1.0, std::round(8 * share)) : 0;
    for (int i = 1; i <= count; ++i) {
      const double x = gap.at(i / (count + 1));
      arrows.x.push_back(x);
      arrows.dx.push_back(rates.field.rates({&x, 1})[0]);
    }
  }
  arrows.y = arrows.dy = std::vector<double>(arrows.x.size());
  return arrows;
}

Figure rate_figure(const StabilityReporter& r, Rates& rates, const ListedEquilibria& points,
                   bool per_head) {
  const std::string name = per_head ? "per-head" : "rate";
  const Argument variable{"name", symbol_text(r.model.variables[0].name)};
  Layer curve{.label = r.language("figure." + name), .x = {}, .y = {}, .is_main = true};
  const Range range = searched_range(r, 0);
  for (int i = 0; i <= kPhasePoints; ++i) {
    const double x = range.at(static_cast<double>(i) / kPhasePoints);
    const double rate =
        (per_head ? rates.field.reduced_rates({&x, 1}) : rates.field.rates({&x, 1}))[0];
    curve.x.push_back(x);
    curve.y.push_back(std::isfinite(rate) ? rate : kNoValue);
  }
  Figure figure{name,
                curve.label,
                axis_of(r, 0),
                {r.language("axis." + name + (rates.is_delayed() ? "-held" : ""), {variable})}};
  figure.x.is_tight = true;
  figure.y.from_zero = true;
  figure.y.extent = telling_heights(curve, points);
  figure.layers.push_back(std::move(curve));
  ListedEquilibria marked = points;
  if (per_head)
    std::erase_if(marked, [](const ListedEquilibrium& point) { return point.state[0] == 0; });
  mark_equilibria(figure, r, marked, [](const ListedEquilibrium& point) {
    return Position{point.state[0], 0};
  });
  for (Layer& layer : figure.layers) {
    if (layer.kind != Layer::Kind::points || points.size() > 8) continue;
    for (const double x : layer.x) layer.captions.push_back(r.amount(x));
  }
  // With a delay the sign of the rate no longer tells where a solution goes.
  if (!per_head && !rates.is_delayed()) figure.layers.push_back(phase_line(r, rates, points));
  figure.layers.push_back(level_rule(0));
  figure.layers.back().stroke = Stroke::solid;
  return figure;
}

Layer direction_field(Layer::Kind kind, std::string label, Range xs, Range ys,
                      const std::function<Position(double, double)>& direction) {
  Layer layer{.kind = kind,
              .label = std::move(label),
              .x = {},
              .y = {},
              .ink = kMutedInk,
              .width = 1,
              .opacity = 0.6,
              .in_readout = false,
              .is_backdrop = true};
  for (int column = 0; column < kColumns; ++column) {
    for (int row = 0; row < kRows; ++row) {
      layer.x.push_back(xs.at((column + 0.5) / kColumns));
      layer.y.push_back(ys.at((row + 0.5) / kRows));
      const Position way = direction(layer.x.back(), layer.y.back());
      layer.dx.push_back(way.x);
      layer.dy.push_back(way.y);
    }
  }
  return layer;
}

Figure slope_field(const StabilityReporter& r, Rates& rates, const ListedEquilibria& points) {
  const Range range = searched_range(r, 0);
  Figure figure = r.time_figure("slope-field");
  figure.y = start_axis(r, 0, range);
  figure.layers.push_back(r.line(r.language("layer.from-start"),
                                 r.over_time(r.result.series[r.model.variables[0].name])));
  figure.layers[0].is_main = true;
  figure.layers[0].width = 3;
  for (const Numbers& values : r.result.paths) {
    Layer& path =
        figure.layers.emplace_back(r.line(r.language("layer.other-starts"), r.over_time(values)));
    path.width = 1.25;
    path.opacity = 0.45;
    path.in_readout = false;
  }
  for (const ListedEquilibrium& point : points) {
    Layer& rule = figure.layers.emplace_back(
        level_rule(point.state[0], r.language("stability." + point.kind)));
    rule.ink = point.kind == "stable" ? 2 : 1;
    rule.stroke = point.kind == "stable"
                      ? Stroke::solid
                      : (point.kind == "unstable" ? Stroke::dashed : Stroke::dash_dot);
    rule.width = 2;
  }
  figure.layers.push_back(direction_field(Layer::Kind::slopes, r.language("layer.slopes"),
                                          {r.times().front(), r.times().back()}, range,
                                          [&](double /*time*/, double y) {
                                            return Position{1, rates.field.rates({&y, 1})[0]};
                                          }));
  r.add_data(figure);
  return figure;
}

/// The range that was searched, widened to hold the solution unless the scenario gave it.
Range plane_extent(const StabilityReporter& r, std::size_t variable) {
  Range range = searched_range(r, variable);
  const std::string& name = r.model.variables[variable].name;
  if (has(r.scenario, "analysis.range." + name)) return range;
  const Range farthest = {range.lower - 4 * range.width(), range.upper + 4 * range.width()};
  for (const double value : r.over_time(r.result.series[name])) {
    if (farthest.contains(value)) range.include(1.08 * value);
  }
  return range;
}

void add_orbit(Figure& figure, const StabilityReporter& r, std::vector<double> x,
               std::vector<double> y) {
  if (x.empty()) return;
  const Layer start{
      .kind = Layer::Kind::points, .label = r.language("layer.start"), .x = {x[0]}, .y = {y[0]}};
  figure.layers.push_back({.label = r.language("layer.solution"),
                           .x = std::move(x),
                           .y = std::move(y),
                           .width = 1.75,
                           .is_main = true});
  figure.layers.push_back(start);
}

}  // namespace

Axis start_axis(const Reporter& r, std::size_t variable, Range extent) {
  Axis axis = axis_of(r, variable);
  axis.extent = extent;
  if (!r.model.variables[variable].start)
    axis.sets = "parameters." + r.model.variables[variable].name + "0";
  return axis;
}

void mark_equilibria(Figure& figure, const Reporter& r, const ListedEquilibria& points,
                     const std::function<Position(const ListedEquilibrium&)>& place) {
  for (const std::string kind : {"stable", "unstable", "semistable", "neutral", "unknown"}) {
    Layer layer{.kind = Layer::Kind::points,
                .label = r.language("stability." + kind),
                .x = {},
                .y = {},
                .ink = kTextInk,
                .marker = kind == "stable" ? Marker::disc
                                           : (kind == "unstable" ? Marker::ring : Marker::diamond)};
    for (const ListedEquilibrium& point : points) {
      if (point.kind != kind) continue;
      layer.x.push_back(place(point).x);
      layer.y.push_back(place(point).y);
    }
    if (!layer.x.empty()) figure.layers.push_back(std::move(layer));
  }
}

void add_line_figures(StabilityReporter& r, const ListedEquilibria& points) {
  Rates rates(r);
  r.report.figures.push_back(rate_figure(r, rates, points, false));
  if (!r.result.paths.empty()) r.report.figures.push_back(slope_field(r, rates, points));
  if (rates.field.has_factor(0)) r.report.figures.push_back(rate_figure(r, rates, points, true));
}

Figure phase_plane(const StabilityReporter& r, const ListedEquilibria& points) {
  Rates rates(r);
  const Range xs = plane_extent(r, 0);
  const Range ys = plane_extent(r, 1);
  Figure figure{"phase-plane", r.language("figure.phase-plane"), start_axis(r, 0, xs),
                start_axis(r, 1, ys)};
  figure.is_planar = true;
  add_orbit(figure, r, r.over_time(r.result.series[r.model.variables[0].name]),
            r.over_time(r.result.series[r.model.variables[1].name]));
  mark_equilibria(figure, r, points, [](const ListedEquilibrium& point) {
    return Position{point.state[0], point.state[1]};
  });
  for (const std::size_t i : {0, 1}) {
    Layer nullcline{.label = symbol_text(r.model.variables[i].name) + "′ = 0",
                    .x = {},
                    .y = {},
                    .width = 1.75,
                    .in_readout = false};
    style_as_series(nullcline, i + 1);
    if (rates.field.has_factor(i)) {
      nullcline.x = {i == 0 ? 0 : xs.lower, i == 0 ? 0 : xs.upper, kNoValue};
      nullcline.y = {i == 0 ? ys.lower : 0, i == 0 ? ys.upper : 0, kNoValue};
    }
    add_zero_contour(
        nullcline,
        [&](double x, double y) {
          return rates.field.reduced_rates(std::array{x, y})[i];
        },
        xs, ys);
    figure.layers.push_back(std::move(nullcline));
  }
  // With a delay the present state alone does not give the direction.
  if (rates.is_delayed()) return figure;
  figure.layers.push_back(direction_field(
      Layer::Kind::arrows, r.language("layer.flow"), xs, ys, [&](double x, double y) {
        const std::vector<double>& way = rates.field.rates(std::array{x, y});
        return Position{way[0], way[1]};
      }));
  return figure;
}

Figure delay_plane(const StabilityReporter& r, const ListedEquilibria& points) {
  const std::string& name = or_missing(r.result.past).variable;
  const std::vector<std::string> names = r.model.quantity_names();
  const auto index =
      static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
  Figure figure{"delay-plane",
                r.language("figure.delay-plane"),
                {or_missing(r.result.past).term},
                {symbol_text(name) + "(t)"}};
  figure.is_planar = true;
  add_orbit(figure, r, r.over_time(or_missing(r.result.past).values),
            r.over_time(r.result.series[name]));
  mark_equilibria(figure, r, points, [&](const ListedEquilibrium& point) {
    return Position{point.state[index], point.state[index]};
  });
  for (Layer& layer : figure.layers) layer.is_backdrop = !layer.is_main;
  return figure;
}

}  // namespace poplab::view
