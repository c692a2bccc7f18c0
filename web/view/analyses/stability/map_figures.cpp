// The stability of a difference equation.
#include <algorithm>
#include <numbers>

#include "core/analyses/stability/steady_field.hpp"
#include "core/scenario/read/setting.hpp"
#include "web/view/analyses/stability/stability_figures.hpp"

namespace poplab::view {
namespace {

constexpr int kMapPoints = 400;
constexpr std::size_t kMostCobwebSteps = 200;
/// An exponent averaged over 100,000 steps is good to about this.
constexpr double kLeastChaoticExponent = 0.005;

/// From 0, or below, to a little past the values and the equilibria.
Range map_extent(const StabilityReporter& r, std::size_t variable,
                 const std::vector<double>& values, const ListedEquilibria& points) {
  const Range listed = finite_range(r.result.range[r.model.variables[variable].name]);
  Range held = {0, 0};
  for (const ListedEquilibrium& point : points) held.include(point.state[variable]);
  // An orbit that escapes would shrink all else to a dot.
  const double reach = 4 * std::max(listed.width(), held.width());
  for (const double value : values) {
    if (std::abs(value) <= reach) held.include(value);
  }
  return held.width() > 0 ? Range{1.1 * held.lower, 1.1 * held.upper} : listed;
}

Figure cobweb(const StabilityReporter& r, const ListedEquilibria& points) {
  const Setting setting = read_setting(Field(r.scenario), TimeIs::optional);
  SteadyField field(*setting.problem.model);
  field.set_parameters(setting.problem.parameters);
  const auto next = [&](double x) { return x + field.rates({&x, 1})[0]; };

  const std::string name = symbol_text(r.model.variables[0].name);
  double x = with_initial_values(setting.problem)[r.model.variables[0].initial_parameter];
  Layer steps = {.label = r.language("layer.steps"),
                 .x = {x},
                 .y = {0},
                 .ink = 1,
                 .width = 1.25,
                 .in_readout = false};
  const double asked =
      r.times().empty() ? 50 : std::round(r.times().back() - setting.problem.start);
  for (std::size_t k = 0; k < kMostCobwebSteps && static_cast<double>(k) < asked; ++k) {
    const double y = next(x);
    if (!(std::abs(y) < 1e100)) break;
    steps.x.insert(steps.x.end(), {x, y});
    steps.y.insert(steps.y.end(), {y, y});
    x = y;
  }
  const Range extent = map_extent(r, 0, steps.x, points);
  Layer curve = {.label = r.language("layer.map"), .x = {}, .y = {}, .is_main = true};
  Range heights = extent;
  for (int k = 0; k <= kMapPoints; ++k) {
    curve.x.push_back(extent.at(static_cast<double>(k) / kMapPoints));
    curve.y.push_back(next(curve.x.back()));
    if (curve.y.back() < 2 * extent.upper)
      heights.upper = std::max(heights.upper, 1.05 * curve.y.back());
  }
  Figure figure{"cobweb",
                r.language("figure.cobweb"),
                start_axis(r, 0, extent),
                {.title = name + "[t+1]", .extent = heights}};
  figure.x.title = name + "[t]";
  figure.layers = {std::move(curve),
                   {.label = r.language("layer.no-change"),
                    .x = {extent.lower, extent.upper},
                    .y = {extent.lower, extent.upper},
                    .ink = kMutedInk,
                    .stroke = Stroke::dashed,
                    .width = 1.25,
                    .in_readout = false},
                   std::move(steps)};
  mark_equilibria(figure, r, points, [](const ListedEquilibrium& point) {
    return Position{point.state[0], point.state[0]};
  });
  return figure;
}

/// Only the steps are drawn: nothing lies between them, and there is no flow.
Figure plane_of_steps(const StabilityReporter& r, const ListedEquilibria& points) {
  const std::vector<double> xs = r.over_time(r.result.series[r.model.variables[0].name]);
  const std::vector<double> ys = r.over_time(r.result.series[r.model.variables[1].name]);
  Figure figure{"phase-plane", r.language("figure.phase-plane"),
                start_axis(r, 0, map_extent(r, 0, xs, points)),
                start_axis(r, 1, map_extent(r, 1, ys, points))};
  figure.is_planar = true;
  figure.layers.push_back({.label = r.language("layer.steps"),
                           .x = xs,
                           .y = ys,
                           .width = 0.75,
                           .is_main = true,
                           .marks_points = true});
  mark_equilibria(figure, r, points, [](const ListedEquilibrium& point) {
    return Position{point.state[0], point.state[1]};
  });
  return figure;
}

Figure multipliers_figure(const StabilityReporter& r, const ListedEquilibria& points) {
  Figure figure{"multipliers",
                r.language("figure.multipliers"),
                {r.language("axis.real")},
                {r.language("axis.imaginary")}};
  figure.is_planar = true;
  figure.layers = root_layers(r, points);
  double reach = 1;
  for (const Layer& layer : figure.layers) {
    for (std::size_t i = 0; i < layer.x.size(); ++i) {
      // A far one of another equilibrium must not shrink the circle to a dot.
      const double modulus = std::hypot(layer.x[i], layer.y[i]);
      if (layer.is_main || modulus < 4) reach = std::max(reach, modulus);
    }
  }
  Layer circle = {.label = r.language("layer.unit-circle"),
                  .x = {},
                  .y = {},
                  .ink = kMutedInk,
                  .width = 1.25,
                  .in_readout = false,
                  .is_data = true};
  for (int k = 0; k <= kMapPoints; ++k) {
    circle.x.push_back(std::cos(2 * std::numbers::pi * k / kMapPoints));
    circle.y.push_back(std::sin(2 * std::numbers::pi * k / kMapPoints));
  }
  figure.layers.push_back(std::move(circle));
  figure.x.extent = figure.y.extent = Range{-1.15 * reach, 1.15 * reach};
  return figure;
}

void say_orbit(StabilityReporter& r) {
  const std::optional<results::Orbit>& orbit = or_missing(r.result.orbit);
  if (!orbit) return r.say("orbit-escapes");
  const double period = orbit->period;
  const double exponent = orbit->lyapunov;
  const Range span = finite_range(orbit->visited());
  Arguments arguments = {{"period", period},
                         {"lower", r.amount(span.lower, span.width())},
                         {"upper", r.amount(span.upper, span.width())},
                         {"exponent", quantity_text(exponent, r.language, 2)}};
  if (period == 1) return r.say("orbit-settles", arguments);
  if (std::isnan(period))
    return r.say(exponent > kLeastChaoticExponent ? "orbit-chaotic" : "orbit-wanders", arguments);
  r.say("orbit-cycle", arguments);
}

}  // namespace

void describe_map(StabilityReporter& r, const ListedEquilibria& points) {
  std::vector<Figure>& figures = r.report.figures;
  const bool has_times = !r.times().empty();
  const std::vector<Delay>& delays = r.model.delays;
  if (r.model.variables.size() == 1 && delays.empty()) figures.push_back(cobweb(r, points));
  if (r.model.variables.size() == 2 && has_times) figures.push_back(plane_of_steps(r, points));
  if (!points.empty()) figures.push_back(multipliers_figure(r, points));
  if (has_times && figures.empty()) {
    figures.push_back(solution_among_equilibria(r, points));
  } else if (has_times) {
    for (Figure& figure : figures) figure.beside = {solution_among_equilibria(r, points)};
  }
  say_orbit(r);
}

}  // namespace poplab::view
