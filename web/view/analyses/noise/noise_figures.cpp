#include "web/view/analyses/noise/noise_figures.hpp"

#include <algorithm>

namespace poplab::view {
namespace {

constexpr std::size_t kMostDrawnPaths = 200;

Figure paths_figure(const NoiseReporter& r) {
  Figure figure = r.time_figure("paths");
  figure.layers = path_layers(r, r.result.paths);
  for (Layer& layer : law_layers(r, r.result, true)) figure.layers.push_back(std::move(layer));
  r.add_data(figure);
  limit_height(figure);
  return figure;
}

/// The histogram is that of the last time, so it matches only once the paths have settled.
Figure stationary_figure(const NoiseReporter& r) {
  Figure figure{"stationary",
                r.language("figure.stationary"),
                r.value_axis(),
                {.title = r.language("axis.density"), .from_zero = true}};
  const Layer curve = {.label = r.language("layer.stationary"),
                       .x = or_missing(r.result.stationary).curve.x,
                       .y = or_missing(r.result.stationary).curve.pdf,
                       .ink = 1,
                       .is_main = true};
  // The density may be infinite at 0.
  figure.y.ceiling =
      curve.y.size() > 4
          ? 1.3 * finite_range(std::span(curve.y).subspan(2, curve.y.size() - 4)).upper
          : 0;
  if (const std::size_t count = or_missing(r.result.monte_carlo).snapshots.size(); count > 0) {
    Layer histogram = histogram_layer(r, r.result, count - 1);
    histogram.label = r.language("layer.simulated-at", {{"when", r.when(r.times().back())}});
    figure.y.ceiling = std::max(figure.y.ceiling, finite_range(histogram.y).upper);
    if (!histogram.y.empty()) figure.layers.push_back(std::move(histogram));
  }
  figure.layers.push_back(curve);
  return figure;
}

Figure scale_figure(const NoiseReporter& r) {
  Figure figure{"scale",
                r.language("figure.scale"),
                r.value_axis(),
                {.title = r.language("axis.scale-and-speed", {{"name", symbol_text(r.variable)}}),
                 .logarithmic = true}};
  const results::ScaleAndSpeed& densities = or_missing(r.result.densities);
  const auto add = [&](const char* label, const Numbers& values) {
    Layer& layer = figure.layers.emplace_back(
        Layer{.label = r.language(label), .x = densities.x, .y = values, .is_main = true});
    style_as_series(layer, figure.layers.size() - 1);
  };
  add("layer.scale", densities.scale);
  add("layer.speed", densities.speed);
  return figure;
}

}  // namespace

std::vector<Layer> path_layers(const Reporter& r, const std::vector<Numbers>& paths) {
  std::vector<Layer> layers;
  const std::size_t count = std::min(paths.size(), kMostDrawnPaths);
  for (std::size_t i = 0; i < count; ++i) {
    Layer& path =
        layers.emplace_back(r.line(r.language("layer.some-paths"), r.over_time(paths[i])));
    path.width = 1;
    path.opacity = count > 12 ? 0.28 : 0.38;
    path.in_readout = false;
  }
  return layers;
}

void limit_height(Figure& figure) {
  Range shown = Range::empty();
  for (const Layer& layer : figure.layers) {
    if (layer.kind == Layer::Kind::line && !layer.in_readout) continue;
    shown = finite_range(layer.y, finite_range(layer.upper, shown));
  }
  if (shown.width() > 0 && std::isfinite(shown.width()))
    figure.y.ceiling = shown.upper + shown.width() / 3;
}

std::string chance_text(double probability, const Language& language) {
  if (probability < 1e-12) return language("chance.almost-none");
  return probability > 0.9999 ? language("chance.almost-sure")
                              : percent_text(probability, language);
}

void add_noise_figures(NoiseReporter& r) {
  r.report.figures.push_back(paths_figure(r));
  if (r.result.stationary) r.report.figures.push_back(stationary_figure(r));
  add_density_figure(r, r.result);
  if (r.result.densities) r.report.figures.push_back(scale_figure(r));
}

}  // namespace poplab::view
