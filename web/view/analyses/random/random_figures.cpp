#include "web/view/analyses/random/random_figures.hpp"

#include <algorithm>

namespace poplab::view {
namespace {

constexpr std::size_t kMarks = 40;
constexpr std::size_t kRidges = 10;

Figure solution_figure(const RandomReporter& r) {
  Figure figure = r.time_figure("solution");
  figure.layers = law_layers(r, r.result, false);
  figure.layers.push_back(r.line(r.language("layer.simplified"), r.over_time(r.result.simplified)));
  style_as_series(figure.layers.back(), r.warns_of("heavy-tail") ? 2 : 1);
  r.add_data(figure);
  for (const Numbers& values : or_missing(or_missing(r.result.monte_carlo).paths)) {
    Layer path = r.line(r.language("layer.paths"), r.over_time(values));
    path.width = 1;
    path.opacity = 0.4;
    path.in_readout = false;
    figure.layers.push_back(std::move(path));
  }
  return figure;
}

Figure variance_figure(const RandomReporter& r) {
  Figure figure = r.time_figure("variance");
  figure.y = {.title = r.language("axis.variance", {{"name", symbol_text(r.variable)}}),
              .from_zero = true};
  const Sources variance = sources_of(r.result, &results::Law::variance);
  const bool exact = prefers_exact(r, variance);
  add_exact_and_simulated(r, figure, variance,
                          r.language(exact ? "layer.exact" : "layer.monte-carlo"), 0);
  return figure;
}

const results::Snapshot& snapshot_of(const std::optional<results::Law>& law, std::size_t index) {
  return law && index < law->snapshots.size() ? law->snapshots[index]
                                              : missing<results::Snapshot>();
}

/// The exact density, or the outline of the histogram, without the far tails that would flatten it.
Layer density_curve(const Reporter& r, const LawsResult& laws, std::size_t index) {
  constexpr std::size_t tail_points = 6;
  const Layer histogram = histogram_layer(r, laws, index);
  const results::Snapshot& exact = snapshot_of(laws.exact, index);
  Layer curve{.label = r.language("layer.exact"), .x = {}, .y = {}, .ink = 1, .is_main = true};
  Range shown = Range::empty();
  for (const double edge : histogram.x) shown.include(edge);
  shown = {shown.lower - shown.width() / 10, shown.upper + shown.width() / 10};
  for (std::size_t i = 0; i < exact.x.size(); ++i) {
    if (histogram.x.empty() ? i < tail_points || i + tail_points >= exact.x.size()
                            : !shown.contains(exact.x[i]))
      continue;
    curve.x.push_back(exact.x[i]);
    curve.y.push_back(exact.pdf[i]);
  }
  for (std::size_t i = 0; exact.x.empty() && i < histogram.y.size(); ++i) {
    curve.x.push_back((histogram.x[i] + histogram.x[i + 1]) / 2);
    curve.y.push_back(histogram.y[i]);
    curve.label = histogram.label;
    curve.ink = histogram.ink;
    curve.width = 1.25;
  }
  return curve;
}

/// An infinite peak at the end of a support would otherwise press all the rest to the floor.
double useful_height(const Layer& curve) {
  std::vector<double> heights = curve.y;
  std::erase_if(heights, [](double height) { return !std::isfinite(height); });
  if (heights.empty()) return kInfinity;
  std::sort(heights.begin(), heights.end());
  return std::min(heights.back(), 6 * heights[heights.size() / 2]);
}

struct Snapshots {
  std::vector<double> times;
  std::vector<std::size_t> indices;  ///< Of those with any spread.
};

Snapshots snapshots_of(const Reporter& r, const LawsResult& laws) {
  const std::vector<results::Snapshot>& list =
      or_missing(laws.exact ? laws.exact : laws.monte_carlo).snapshots;
  Snapshots found;
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (density_curve(r, laws, i).x.empty()) continue;
    found.times.push_back(list[i].t);
    found.indices.push_back(i);
  }
  return found;
}

Figure density_figure(const Reporter& r, const LawsResult& laws, const Snapshots& snapshots) {
  Figure figure{"density",
                r.language("figure.density"),
                r.value_axis(),
                {.title = r.language("axis.density"), .from_zero = true}};
  const Figure blank = figure;
  for (std::size_t k = 0; k < snapshots.times.size(); ++k) {
    Figure& frame = figure.frames.emplace_back(blank);
    frame.moment = snapshots.times[k];
    frame.moment_label = r.moment(frame.moment);
    const Layer histogram = histogram_layer(r, laws, snapshots.indices[k]);
    const Layer curve = density_curve(r, laws, snapshots.indices[k]);
    if (!histogram.y.empty()) frame.layers.push_back(histogram);
    frame.layers.push_back(curve);
    frame.layers.back().in_readout = curve.label != histogram.label;
    frame.y.ceiling = useful_height(curve);
    for (const double height : histogram.y)
      frame.y.ceiling = std::max(frame.y.ceiling, 1.3 * height);
  }
  // The law is usually at its most telling while the population is still growing.
  const double asked = number_at(r.scenario, "analysis.density.t");
  figure.moment = std::isnan(asked) ? snapshots.times[snapshots.times.size() / 3] : asked;
  return figure;
}

/// Each density stands on its own time, at the same height, so that its shape can be compared.
Figure waterfall_figure(const RandomReporter& r, const Snapshots& snapshots) {
  Figure figure{"waterfall", r.language("figure.waterfall"), r.value_axis(), r.time_axis()};
  const std::size_t stride = (snapshots.times.size() + kRidges) / (kRidges + 1);
  const double gap = (snapshots.times.back() - snapshots.times[0]) * static_cast<double>(stride) /
                     static_cast<double>(snapshots.times.size() - 1);
  for (std::size_t k = 0; k < snapshots.times.size(); k += stride) {
    Layer ridge = density_curve(r, r.result, snapshots.indices[k]);
    const double peak = useful_height(ridge);
    for (double& y : ridge.y) y = snapshots.times[k] + 0.9 * gap * std::min(y / peak, 1.0);
    ridge.label = r.language("layer.ridges");
    ridge.ink = 0;
    ridge.width = 1.5;
    ridge.in_readout = false;
    figure.layers.push_back({.kind = Layer::Kind::band,
                             .label = ridge.label,
                             .x = ridge.x,
                             .y = std::vector(ridge.x.size(), snapshots.times[k]),
                             .upper = ridge.y,
                             .opacity = 0.25,
                             .in_readout = false});
    figure.layers.push_back(std::move(ridge));
  }
  return figure;
}

void add_event(const RandomReporter& r, Figure& figure,
               std::optional<results::EventLaw> results::Law::*event, const std::string& label,
               std::size_t series) {
  const results::EventLaw& exact = or_missing(or_missing(r.result.exact).*event);
  const results::EventLaw& simulated = or_missing(or_missing(r.result.monte_carlo).*event);
  const Sources density = {exact.pdf, simulated.pdf, r.result.monte_carlo.has_value()};
  const results::EventLaw& law = prefers_exact(r, density) ? exact : simulated;
  const std::vector<double> heights = r.over_time(law.pdf);
  if (!(law.probability > 0) || std::isnan(heights.back())) return;
  add_exact_and_simulated(r, figure, density, label, series);
  const std::string summary = r.language("layer.mean-and-band", {r.level()});
  const Range shown = {r.times().front(), r.times().back()};
  // The interval is shaded under the curve, and the mean marked on the axis.
  Layer interval{.kind = Layer::Kind::band,
                 .label = summary,
                 .x = r.times(),
                 .y = std::vector<double>(heights.size()),
                 .upper = heights,
                 .ink = static_cast<int>(series),
                 .opacity = 0.16,
                 .in_readout = false};
  const Range middle = {law.lower, law.upper};
  for (std::size_t k = 0; k < heights.size(); ++k) {
    if (!middle.contains(r.times()[k])) interval.upper[k] = kNoValue;
  }
  const double mean = law.mean;
  if (shown.contains(mean)) {
    figure.layers.push_back({.kind = Layer::Kind::points,
                             .label = summary,
                             .x = {mean},
                             .y = {0},
                             .ink = interval.ink,
                             .marker = Marker::diamond,
                             .in_readout = false});
  }
  figure.layers.push_back(std::move(interval));
}

Figure events_figure(const RandomReporter& r) {
  Figure figure = r.time_figure("events");
  figure.y = {.title = r.language("axis.density"), .from_zero = true};
  add_event(r, figure, &results::Law::inflection_time, r.language("layer.inflection"), 0);
  add_event(
      r, figure, &results::Law::target_time,
      r.language("layer.target", {{"target", r.amount(number_at(r.scenario, "analysis.target"))}}),
      1);
  const auto is_line = [](const Layer& layer) { return layer.kind == Layer::Kind::line; };
  std::stable_partition(figure.layers.begin(), figure.layers.end(), is_line);
  return figure;
}

}  // namespace

bool prefers_exact(const Reporter& r, const Sources& sources) {
  const std::vector<double> exact = r.over_time(sources.exact);
  const bool whole =
      std::none_of(exact.begin(), exact.end(), [](double value) { return std::isnan(value); });
  return (whole && !r.warns_of("simulation-disagrees")) || !sources.has_simulation;
}

Sources sources_of(const LawsResult& laws, LawList list) {
  return {or_missing(laws.exact).*list, or_missing(laws.monte_carlo).*list,
          laws.monte_carlo.has_value()};
}

const results::Law& best_law(const Reporter& r, const LawsResult& laws, LawList list) {
  return or_missing(prefers_exact(r, sources_of(laws, list)) ? laws.exact : laws.monte_carlo);
}

std::vector<Layer> law_layers(const Reporter& r, const LawsResult& laws, bool with_median) {
  if (!laws.exact && !laws.monte_carlo) return {};
  const bool is_exact = has_exact_mean(r, laws);
  const results::Law& quantiles = best_law(r, laws, &results::Law::lower);
  const bool is_heavy = r.warns_of("heavy-tail");
  std::vector<Layer> layers = {r.line(r.language(is_exact ? "layer.exact-mean" : "layer.mean"),
                                      r.over_time(best_law(r, laws, &results::Law::mean).mean))};
  layers[0].starts_hidden = is_heavy && !is_exact;
  if (with_median || is_heavy) {
    layers.insert(is_heavy ? layers.begin() : layers.end(),
                  r.line(r.language("layer.median"), r.over_time(quantiles.median)));
    style_as_series(layers[1], 1);
  }
  layers[0].is_main = true;
  layers.push_back(
      main_layer(r.band(r.language("layer.band", {r.level()}), quantiles.lower, quantiles.upper)));
  return layers;
}

void add_exact_and_simulated(const Reporter& r, Figure& figure, const Sources& sources,
                             const std::string& exact_label, std::size_t series) {
  const bool exact = prefers_exact(r, sources);
  Layer line = r.line(exact_label, r.over_time(exact ? sources.exact : sources.simulated));
  style_as_series(line, series);
  figure.layers.push_back(main_layer(std::move(line)));
  if (!exact || sources.simulated.empty()) return;
  Layer marks{.kind = Layer::Kind::points,
              .label = r.language("layer.monte-carlo"),
              .x = {},
              .y = {},
              .ink = kMutedInk,
              .marker = Marker::ring};
  const std::vector<double> values = r.over_time(sources.simulated);
  for (std::size_t k = 0; k < values.size();
       k += std::max<std::size_t>(1, values.size() / kMarks)) {
    if (values[k] == 0) continue;  // a row of rings would hide the axis
    marks.x.push_back(r.times()[k]);
    marks.y.push_back(values[k]);
  }
  figure.layers.push_back(std::move(marks));
}

Layer histogram_layer(const Reporter& r, const LawsResult& laws, std::size_t index) {
  const results::Snapshot& snapshot = snapshot_of(laws.monte_carlo, index);
  return {.kind = Layer::Kind::histogram,
          .label = r.language("layer.monte-carlo"),
          .x = snapshot.x,
          .y = snapshot.pdf,
          .opacity = 0.45};
}

void add_density_figure(Reporter& r, const LawsResult& laws) {
  const Snapshots snapshots = snapshots_of(r, laws);
  if (!snapshots.times.empty()) r.report.figures.push_back(density_figure(r, laws, snapshots));
}

void add_random_figures(RandomReporter& r) {
  std::vector<Figure>& figures = r.report.figures;
  const LawsResult& laws = r.result;
  const Snapshots snapshots = snapshots_of(r, laws);
  if (!r.is_timeless() || snapshots.times.empty()) figures.push_back(solution_figure(r));
  if (snapshots.times.empty()) return;
  if (r.is_timeless()) return figures.push_back(density_figure(r, laws, snapshots).frames[0]);
  figures.push_back(variance_figure(r));
  figures.push_back(density_figure(r, laws, snapshots));
  if (snapshots.times.size() > 1) figures.push_back(waterfall_figure(r, snapshots));
  if (Figure events = events_figure(r); !events.layers.empty())
    figures.push_back(std::move(events));
}

}  // namespace poplab::view
