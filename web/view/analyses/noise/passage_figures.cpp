#include <algorithm>

#include "web/view/analyses/noise/noise_figures.hpp"
#include "web/view/analyses/random/random_figures.hpp"

namespace poplab::view {
namespace {

/// Ends each path where it meets a threshold, and marks the place.
void stop_at_thresholds(const Reporter& r, Figure& figure, const std::vector<double>& thresholds) {
  Layer marks{.kind = Layer::Kind::points,
              .label = r.language("layer.passages"),
              .x = {},
              .y = {},
              .ink = 1,
              .in_readout = false};
  for (Layer& path : figure.layers) {
    const auto end =
        std::find_first_of(path.y.begin(), path.y.end(), thresholds.begin(), thresholds.end());
    if (end == path.y.end()) continue;
    const auto kept = static_cast<std::size_t>(end - path.y.begin()) + 1;
    path.x.resize(kept);
    path.y.resize(kept);
    marks.x.push_back(path.x.back());
    marks.y.push_back(path.y.back());
  }
  if (!marks.x.empty()) figure.layers.push_back(std::move(marks));
}

Figure stopped_paths_figure(const Reporter& r) {
  Figure figure = r.time_figure("paths");
  figure.layers = path_layers(r);
  std::vector<double> thresholds;
  for (const char* path : {"analysis.lower", "analysis.upper"}) {
    if (has(r.scenario, path)) thresholds.push_back(number_at(r.scenario, path));
  }
  stop_at_thresholds(r, figure, thresholds);
  figure.layers.push_back(
      main_layer(r.line(r.language("layer.median"), r.over_time("band.median"))));
  // Between two thresholds it leaps to whichever is the likelier, and describes no path.
  figure.layers.back().starts_hidden = thresholds.size() == 2;
  figure.layers.push_back(
      main_layer(r.band(r.language("layer.band", {r.level()}), "band.lower", "band.upper")));
  for (const double threshold : thresholds) {
    Layer& rule = figure.layers.emplace_back(level_rule(threshold, r.language("layer.threshold")));
    rule.ink = 1;
    rule.width = 1.75;
  }
  r.add_data(figure);
  limit_height(figure);
  return figure;
}

Figure law_figure(const Reporter& r, const std::string& name, const std::string& key,
                  const std::string& axis) {
  Figure figure = r.time_figure(name);
  figure.y = {.title = r.language(axis), .from_zero = true};
  add_exact_and_simulated(
      r, figure, key,
      r.language(best_source(r, key) == "exact" ? "layer.exact" : "layer.monte-carlo"), 0);
  return figure;
}

Figure risk_figure(const Reporter& r) {
  Figure figure = law_figure(r, "risk", "cdf", "axis.risk");
  for (Layer& layer : figure.layers) {
    for (double& value : layer.y) value *= 100;
  }
  const double ever = 100 * number_at(r.result, "exact.probability");
  if (ever < 99.99 && finite_range(figure.layers[0].y).upper > ever / 4)
    figure.layers.push_back(level_rule(ever, r.language("layer.in-the-end")));
  return figure;
}

Figure time_density_figure(const Reporter& r) {
  Figure figure = law_figure(r, "passage-time", "pdf", "axis.density");
  for (const std::string name : {"median", "mean"}) {
    const double time = number_at(r.result, "exact." + name);
    if (!Range{r.times().front(), r.times().back()}.contains(time)) continue;
    figure.layers.push_back(upright_rule(time, r.language("layer." + name)));
    if (name == "median") figure.layers.back().stroke = Stroke::dotted;
  }
  return figure;
}

/// Times that grow by ratios, to show an early peak beside a long tail, need a scale that does too.
Figure on_fitting_scale(const Reporter& r, Figure figure) {
  const std::vector<double>& times = r.times();
  if (has_times(r.scenario) || times.size() < 4 ||
      times.back() - times.end()[-2] < 2 * (times[2] - times[1]))
    return figure;
  figure.x = {.title = r.language("axis.duration"), .is_tight = true, .logarithmic = true};
  for (Layer& layer : figure.layers) {
    for (double& x : layer.x) x -= times[0];
  }
  return figure;
}

}  // namespace

void add_passage_figures(Reporter& r) {
  std::vector<Figure>& figures = r.report.figures;
  if (r.times().empty()) return;
  // Before the first paths arrive too, so that the figure on show does not change under a slider.
  if (number_at(r.scenario, "analysis.replicates") > 0)
    figures.push_back(on_fitting_scale(r, stopped_paths_figure(r)));
  figures.push_back(on_fitting_scale(r, risk_figure(r)));
  if (number_at(r.result, best_source(r, "pdf") + ".sd") != 0)
    figures.push_back(on_fitting_scale(r, time_density_figure(r)));
}

}  // namespace poplab::view
