#include <algorithm>

#include "web/view/analyses/noise/noise_figures.hpp"
#include "web/view/analyses/random/random_figures.hpp"

namespace poplab::view {
namespace {

/// Ends each path where it meets a threshold, and marks the place.
void stop_at_thresholds(const PassageReporter& r, Figure& figure,
                        const std::vector<double>& thresholds) {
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

Figure stopped_paths_figure(const PassageReporter& r) {
  Figure figure = r.time_figure("paths");
  figure.layers = path_layers(r, r.result.paths);
  std::vector<double> thresholds;
  for (const char* path : {"analysis.lower", "analysis.upper"}) {
    if (has(r.scenario, path)) thresholds.push_back(number_at(r.scenario, path));
  }
  stop_at_thresholds(r, figure, thresholds);
  figure.layers.push_back(main_layer(
      r.line(r.language("layer.median"), r.over_time(or_missing(r.result.band).median))));
  // Between two thresholds it leaps to whichever is the likelier, and describes no path.
  figure.layers.back().starts_hidden = thresholds.size() == 2;
  figure.layers.push_back(
      main_layer(r.band(r.language("layer.band", {r.level()}), or_missing(r.result.band).lower,
                        or_missing(r.result.band).upper)));
  for (const double threshold : thresholds) {
    Layer& rule = figure.layers.emplace_back(level_rule(threshold, r.language("layer.threshold")));
    rule.ink = 1;
    rule.width = 1.75;
  }
  r.add_data(figure);
  limit_height(figure);
  return figure;
}

Figure law_figure(const PassageReporter& r, const std::string& name,
                  Numbers results::PassageLaw::*curve, const std::string& axis) {
  Figure figure = r.time_figure(name);
  figure.y = {.title = r.language(axis), .from_zero = true};
  const Sources sources = sources_of(r.result, curve);
  add_exact_and_simulated(
      r, figure, sources,
      r.language(prefers_exact(r, sources) ? "layer.exact" : "layer.monte-carlo"), 0);
  return figure;
}

Figure risk_figure(const PassageReporter& r) {
  Figure figure = law_figure(r, "risk", &results::PassageLaw::cdf, "axis.risk");
  for (Layer& layer : figure.layers) {
    for (double& value : layer.y) value *= 100;
  }
  const double ever = 100 * or_missing(r.result.exact).probability;
  if (ever < 99.99 && finite_range(figure.layers[0].y).upper > ever / 4)
    figure.layers.push_back(level_rule(ever, r.language("layer.in-the-end")));
  return figure;
}

Figure time_density_figure(const PassageReporter& r) {
  Figure figure = law_figure(r, "passage-time", &results::PassageLaw::pdf, "axis.density");
  const auto mark = [&](double time, const char* label, Stroke stroke) {
    if (!Range{r.times().front(), r.times().back()}.contains(time)) return;
    figure.layers.emplace_back(upright_rule(time, r.language(label))).stroke = stroke;
  };
  mark(or_missing(r.result.exact).median, "layer.median", Stroke::dotted);
  mark(or_missing(r.result.exact).mean, "layer.mean", Stroke::dashed);
  return figure;
}

/// Times that grow by ratios, to show an early peak beside a long tail, need a scale that does too.
Figure on_fitting_scale(const PassageReporter& r, Figure figure) {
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

Sources sources_of(const PassageResult& result, Numbers results::PassageLaw::*curve) {
  return {or_missing(result.exact).*curve, or_missing(result.monte_carlo).*curve,
          result.monte_carlo.has_value()};
}

void add_passage_figures(PassageReporter& r) {
  std::vector<Figure>& figures = r.report.figures;
  if (r.times().empty()) return;
  // Before the first paths arrive too, so that the figure on show does not change under a slider.
  if (number_at(r.scenario, "analysis.replicates") > 0)
    figures.push_back(on_fitting_scale(r, stopped_paths_figure(r)));
  figures.push_back(on_fitting_scale(r, risk_figure(r)));
  const bool is_exact = prefers_exact(r, sources_of(r.result, &results::PassageLaw::pdf));
  if (or_missing(is_exact ? r.result.exact : r.result.monte_carlo).sd != 0)
    figures.push_back(on_fitting_scale(r, time_density_figure(r)));
}

}  // namespace poplab::view
