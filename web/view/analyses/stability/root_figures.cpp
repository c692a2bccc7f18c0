// The characteristic roots, and the solution beside them.
#include <algorithm>

#include "web/view/analyses/stability/stability_figures.hpp"

namespace poplab::view {
namespace {

constexpr std::size_t kMostEquilibria = 6;
constexpr std::size_t kMostRootCurves = 6;

}  // namespace

Figure root_plane(const Language& language, std::vector<Layer> roots) {
  Range real = {0, 0};
  double height = 0;
  for (const Layer& layer : roots) {
    for (std::size_t i = 0; i < layer.x.size(); ++i) {
      real.include(layer.x[i]);
      height = std::max(height, layer.y[i]);
    }
  }
  // Both sides of the imaginary axis stay in view, so that a root is seen to cross it.
  const double width = real.width() > 0 ? real.width() : std::max(height, 1.0);
  height = height > 0 ? 1.15 * height : width / 2;
  Figure figure{"roots",
                language("figure.roots"),
                {.title = language("axis.real"),
                 .extent = Range{std::min(real.lower - width / 10, -width / 4),
                                 std::max(real.upper + width / 10, width / 4)}},
                {.title = language("axis.imaginary"), .extent = Range{-height, height}},
                std::move(roots)};
  figure.is_planar = true;
  figure.layers.push_back({.kind = Layer::Kind::band,
                           .label = language("layer.growing"),
                           .x = {0, 1e300},
                           .y = {-1e300, -1e300},
                           .upper = {1e300, 1e300},
                           .ink = 1,
                           .opacity = 0.1,
                           .in_readout = false,
                           .is_backdrop = true,
                           .is_data = true});
  figure.layers.push_back(upright_rule(0));
  figure.layers.back().stroke = Stroke::solid;
  return figure;
}

std::vector<Layer> root_layers(const Reporter& r, const ListedEquilibria& points) {
  const std::size_t main = main_equilibrium(points);
  std::vector<Layer> layers;
  for (std::size_t k = 0; k < std::min(points.size(), kMostEquilibria); ++k) {
    const ListedEquilibrium& point = points[(main + k) % points.size()];
    Layer layer{.kind = Layer::Kind::points,
                .label = state_text(r, point),
                .x = {},
                .y = {},
                .ink = k == 0 ? 0 : static_cast<int>(k + 1),
                .marker = static_cast<Marker>(k % 3),
                .is_main = k == 0};
    for (std::size_t i = 0; i < point.real.size(); ++i) {
      if (!std::isfinite(point.real[i])) continue;
      layer.x.insert(layer.x.end(), 2, point.real[i]);
      layer.y.insert(layer.y.end(), {point.imaginary[i], -point.imaginary[i]});
    }
    if (!layer.x.empty()) layers.push_back(std::move(layer));
  }
  return layers;
}

Figure roots_figure(const StabilityReporter& r, const ListedEquilibria& points) {
  std::vector<Layer> layers = root_layers(r, points);
  // Among a delay's many roots, those of another equilibrium would mislead.
  for (Layer& layer : layers) layer.starts_hidden = !layer.is_main && r.result.past;
  Figure figure = root_plane(r.language, std::move(layers));
  if (!r.times().empty()) figure.beside = {solution_among_equilibria(r, points)};
  return figure;
}

Figure solution_among_equilibria(const StabilityReporter& r, const ListedEquilibria& points) {
  Figure figure = r.time_figure("solution");
  const std::size_t count = std::min(r.model.variables.size(), kMostRootCurves);
  for (std::size_t i = 0; i < count; ++i) {
    const std::string& name = r.model.variables[i].name;
    Layer layer = r.line(symbol_text(name), r.over_time(r.result.series[name]));
    style_as_series(layer, i);
    layer.is_main = true;
    layer.marks_points = r.model.is_discrete();
    figure.layers.push_back(std::move(layer));
  }
  if (count > 1 && !has(r.scenario, "view.labels.y")) figure.y.title = r.language("axis.value");
  for (std::size_t i = 0; i < count && !points.empty(); ++i) {
    figure.layers.push_back(
        level_rule(points[main_equilibrium(points)].state[i], r.language("layer.equilibrium")));
  }
  r.add_data(figure);
  return figure;
}

}  // namespace poplab::view
