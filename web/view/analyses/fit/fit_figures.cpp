#include "web/view/analyses/fit/fit_figures.hpp"

#include <algorithm>

#include "core/analyses/fit/global_curve.hpp"
#include "core/analyses/fit/problem.hpp"

namespace poplab::view {
namespace {

constexpr int kCurvePoints = 200;

Layer points(std::string label, std::vector<double> x, std::vector<double> y) {
  return {
      .kind = Layer::Kind::points, .label = std::move(label), .x = std::move(x), .y = std::move(y)};
}

Layer observed(std::string label, std::vector<double> x, std::vector<double> y) {
  Layer layer = points(std::move(label), std::move(x), std::move(y));
  layer.ink = kTextInk;
  layer.is_data = true;
  return layer;
}

/// Marked as data, so that a comparison draws it once.
Layer shared_rule(Layer rule) {
  rule.is_data = true;
  return rule;
}

Figure scatter_about_zero(const FitReporter& r, std::vector<double> times,
                          std::vector<double> values, const std::string& title) {
  Figure figure = r.time_figure("residuals");
  figure.y = {.title = title, .from_zero = true};
  const Range span = finite_range(times);
  figure.x.extent = {span.at(-0.03), span.upper + 0.03 * span.width()};
  figure.layers = {shared_rule(level_rule(0)),
                   points(r.language("layer.residual"), std::move(times), std::move(values))};
  figure.layers.back().is_main = true;
  return figure;
}

Figure scan_figure(const FitReporter& r) {
  Figure figure = {"scan",
                   r.language("figure.scan"),
                   {.title = r.language("axis.exponent"), .is_tight = true},
                   {"R²"}};
  const Numbers& alphas = or_missing(r.result.scan).alphas;
  const Numbers& scores = or_missing(r.result.scan).r_squared;
  const auto best = std::max_element(scores.begin(), scores.end());
  figure.layers = {
      {.label = "R²", .x = alphas, .y = scores, .ink = 1, .is_main = true},
      points(r.language("layer.best-exponent"), {alphas[best - scores.begin()]}, {*best})};
  figure.layers.back().ink = 1;
  figure.layers.back().marker = Marker::diamond;
  return figure;
}

}  // namespace

Figure fit_figure(const FitReporter& r, const std::string& band_label) {
  Figure figure = r.time_figure("fit");
  const Data data = r.data();
  Layer curve = r.line(r.language("layer.fit"), r.over_time(or_missing(r.result.forecast).value));
  if (curve.x.size() < std::max<std::size_t>(10, std::min<std::size_t>(data.t.size(), 100))) {
    // Few times were asked for, or none: the values at the data fill in the curve.
    Data joined = {data.t, r.result.fitted};
    for (std::size_t k = 0; k < curve.x.size(); ++k) {
      const auto place = std::lower_bound(joined.t.begin(), joined.t.end(), curve.x[k]);
      joined.values.insert(joined.values.begin() + (place - joined.t.begin()), curve.y[k]);
      joined.t.insert(place, curve.x[k]);
    }
    curve.x = std::move(joined.t);
    curve.y = std::move(joined.values);
  }
  curve.is_main = true;
  if (!or_missing(r.result.forecast).lower.empty()) {
    Layer& band = figure.layers.emplace_back(r.band(band_label, or_missing(r.result.forecast).lower,
                                                    or_missing(r.result.forecast).upper));
    band.is_main = true;
    // A band that dwarfs the curve runs off the figure, which says as much.
    const Range core = finite_range(curve.y, finite_range(data.values));
    const Range whole = finite_range(band.y, finite_range(band.upper, core));
    band.is_backdrop = whole.width() > 4 * core.width();
  }
  if (curve.x.back() > data.t.back()) {
    figure.layers.push_back(shared_rule(upright_rule(data.t.back())));
  }
  figure.layers.push_back(std::move(curve));
  r.add_data(figure);
  return figure;
}

std::vector<double> residuals_of(const FitReporter& r, bool relative) {
  std::vector<double> residuals = r.data().values;
  const Numbers& fitted = r.result.fitted;
  for (std::size_t i = 0; i < residuals.size(); ++i) {
    residuals[i] = (residuals[i] - fitted[i]) * (relative ? 100 / fitted[i] : 1);
  }
  return residuals;
}

Figure residual_figure(const FitReporter& r, bool relative) {
  return scatter_about_zero(r, r.data().t, residuals_of(r, relative),
                            r.language(relative ? "axis.relative-residual" : "axis.residual"));
}

Figure region_figure(const FitReporter& r) {
  Figure figure = {"region",
                   r.language("figure.region"),
                   {r.language("axis.floor")},
                   {r.language("axis.ceiling")}};
  figure.is_planar = true;
  const std::string label =
      r.language("layer.region", {{"budget", percent_text(r.result.budget / 100, r.language)}});
  for (const results::RegionStrip& strip : r.result.region) {
    const Layer area = {.kind = Layer::Kind::band,
                        .label = label,
                        .x = strip.floors,
                        .y = strip.lower,
                        .upper = strip.upper,
                        .ink = 2,
                        .opacity = 0.3,
                        .is_main = true};
    figure.layers.push_back(area);
    // Edges keep a region that is thinner than a pixel in sight.
    for (const std::vector<double>& edge : {area.y, area.upper}) {
      figure.layers.push_back({.label = label, .x = area.x, .y = edge, .ink = 2, .width = 1.25});
    }
  }
  figure.layers.push_back(
      points(r.language("layer.best-pair"), {r.result.global.floor}, {r.result.global.ceiling}));
  figure.layers.back().marker = Marker::diamond;
  return figure;
}

Figure growth_function_figure(const FitReporter& r) {
  Figure figure = {"growth",
                   r.language("figure.growth"),
                   r.value_axis(),
                   {.title = r.language("axis.growth"), .from_zero = true}};
  figure.is_planar = true;
  const Data data = r.data();
  const GlobalCurve best =
      GlobalCurves(data).between(r.result.global.floor, r.result.global.ceiling);
  const double span = data.t.back() - data.t[0];
  const auto branch = [&](const std::string& label, Range ages) {
    Layer layer = {.label = r.language(label), .x = {}, .y = {}};
    for (int k = 0; k <= kCurvePoints; ++k) {
      const double age = ages.at(k / double{kCurvePoints});
      layer.x.push_back(best.after(age));
      layer.y.push_back(best.rate_after(age));
    }
    return layer;
  };
  figure.layers.push_back(branch("layer.growth", {0, span}));
  figure.layers.back().is_main = true;
  const double last_age = r.times().empty() ? 0 : r.times().back() - data.t[0];
  if (last_age > span) {
    figure.layers.push_back(branch("layer.growth-ahead", {span, last_age}));
    figure.layers.back().stroke = Stroke::dashed;
  }
  const Data means = averaged(data);
  Layer slopes = observed(r.language("layer.between-data"), {}, {});
  for (std::size_t i = 1; i < means.t.size(); ++i) {
    slopes.x.push_back((means.values[i - 1] + means.values[i]) / 2);
    slopes.y.push_back((means.values[i] - means.values[i - 1]) / (means.t[i] - means.t[i - 1]));
  }
  figure.layers.push_back(std::move(slopes));
  Layer& equilibria = figure.layers.emplace_back(
      points(r.language("layer.floor-and-ceiling"), {best.floor, best.ceiling}, {0, 0}));
  equilibria.captions = {symbol_text("X1"), symbol_text("X2")};
  equilibria.marker = Marker::diamond;
  equilibria.ink = 1;
  return figure;
}

Figure regression_figure(const FitReporter& r) {
  Figure figure = {"regression",
                   r.language("figure.regression"),
                   r.value_axis(),
                   {.title = r.language("axis.per-capita"), .from_zero = true}};
  figure.layers = {
      {.label = r.language("layer.regression"),
       .x = r.result.regression.line.values,
       .y = r.result.regression.line.rates,
       .is_main = true},
      observed(r.language("layer.data"), r.result.regression.values, r.result.regression.rates)};
  if (or_missing(r.result.scan).alphas.size() > 1) figure.beside = {scan_figure(r)};
  return figure;
}

Figure one_step_figure(const FitReporter& r) {
  Figure figure = r.time_figure("fit");
  const Numbers& times = r.result.one_step.t;
  figure.layers = {{.kind = Layer::Kind::band,
                    .label = r.language("layer.band", {r.level()}),
                    .x = times,
                    .y = r.result.one_step.lower,
                    .upper = r.result.one_step.upper,
                    .opacity = 0.2,
                    .is_main = true},
                   {.label = r.language("layer.one-step"),
                    .x = times,
                    .y = r.result.one_step.median,
                    .is_main = true}};
  r.add_data(figure);
  return figure;
}

Figure score_figure(const FitReporter& r) {
  return scatter_about_zero(r, r.result.one_step.t, r.result.one_step.score,
                            r.language("axis.score"));
}

}  // namespace poplab::view
