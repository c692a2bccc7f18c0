#include <algorithm>

#include "web/view/analyses/fuzzy/grade_figures.hpp"

namespace poplab::view {
namespace {

/// The cuts are laid one over another, so the shade deepens with the grade.
Figure solution_figure(const FuzzyReporter& r, const SortedCuts& cuts) {
  Figure figure = r.time_figure("solution");
  figure.layers.push_back(r.line(r.language("layer.centroid"), r.over_time(r.result.centroid)));
  figure.layers[0].is_main = true;
  figure.layers[0].ink = 1;
  if (cuts.back()->level == 1) {
    for (const Numbers& end : {cuts.back()->lower, cuts.back()->upper}) {
      Layer core = r.line(r.language("layer.core"), r.over_time(end));
      if (figure.layers.size() > 1 && core.y == figure.layers.back().y) continue;
      core.stroke = Stroke::dashed;
      core.width = 1.5;
      figure.layers.push_back(std::move(core));
    }
  }
  if (!r.result.inner_cuts.empty()) {
    Layer centroids =
        r.band(r.language("layer.centroids"), or_missing(r.result.centroid_interval).lower,
               or_missing(r.result.centroid_interval).upper);
    centroids.ink = 1;
    centroids.opacity = 0.3;
    figure.layers.push_back(std::move(centroids));
    const results::Cut& inner = *cuts_upwards(r.result.inner_cuts).front();
    for (const Numbers& end : {inner.lower, inner.upper}) {
      Layer& edge = figure.layers.emplace_back(r.line(r.language("layer.inner"), r.over_time(end)));
      edge.stroke = Stroke::dotted;
      edge.width = 1.5;
    }
  }
  const std::size_t stride = (cuts.size() + 20) / 21;
  for (std::size_t i = 0; i < cuts.size(); i += stride) {
    Layer band = r.band(r.language("layer.possible"), cuts[i]->lower, cuts[i]->upper);
    band.is_main = band.in_readout = i == 0;
    band.opacity =
        i == 0
            ? 0.14
            : std::min(0.25, 0.55 * static_cast<double>(stride) / static_cast<double>(cuts.size()));
    figure.layers.push_back(std::move(band));
  }
  r.add_data(figure);
  return figure;
}

void say_cuts(FuzzyReporter& r, const SortedCuts& cuts, std::size_t time) {
  const auto cut_at = [&](const results::Cut* cut) {
    return Range{r.over_time(cut->lower)[time], r.over_time(cut->upper)[time]};
  };
  const Range widest = cut_at(cuts.front());
  const Range core = cut_at(cuts.back());
  const auto amount = [&](double value) {
    return r.amount(value, std::isfinite(widest.width()) ? widest.width() : 0);
  };
  const Argument when{"when", r.when_if_timed(time)};
  if (!std::isnan(widest.width())) {
    r.say(cuts.front()->level == 0 ? "support" : "cut",
          {when,
           {"lower", amount(widest.lower)},
           {"upper", amount(widest.upper)},
           {"level", quantity_text(cuts.front()->level, r.language)}});
  }
  const double centroid = r.over_time(r.result.centroid)[time];
  if (std::isfinite(centroid) && r.result.centroid_interval) {
    r.say("centroid-interval",
          {{"lower", amount(r.over_time(or_missing(r.result.centroid_interval).lower)[time])},
           {"upper", amount(r.over_time(or_missing(r.result.centroid_interval).upper)[time])}});
  } else if (std::isfinite(centroid)) {
    r.say("centroid", {{"value", amount(centroid)}});
  }
  if (cuts.back()->level == 1 && std::isfinite(core.width())) {
    r.say(amount(core.lower) == amount(core.upper) ? "core" : "core-range",
          {{"lower", amount(core.lower)}, {"upper", amount(core.upper)}});
  }
}

void say_stability(Reporter& r, const results::FuzzyStability& stability) {
  const double stable = stability.stable;
  const double unstable = stability.unstable;
  const bool may_vanish =
      !stability.outline.upper.empty() && stability.outline.upper[0] == kInfinity;
  if (stable == 0 && unstable == 0) return;
  r.say(unstable == 0 ? "surely-stable"
                      : (stable == 0 ? "surely-unstable"
                                     : (may_vanish ? "possibly-vanishing" : "possibly-stable")),
        {{"stable", quantity_text(stable, r.language)},
         {"unstable", quantity_text(unstable, r.language)}});
}

}  // namespace

void describe_fuzzy(FuzzyReporter& r) {
  const SortedCuts cuts = cuts_upwards(r.result.cuts);
  const std::vector<double> centroid = r.over_time(r.result.centroid);
  const std::size_t last = std::min(last_finite(centroid), centroid.size() - 1);
  if (r.is_timeless()) {
    add_calculator_figures(r);
  } else {
    r.report.figures = {solution_figure(r, cuts), membership_figure(r, last)};
  }
  if (!r.has_parameter_of_kind("fuzzy")) return r.say("nothing-fuzzy");
  say_cuts(r, cuts, last);
  if (r.result.stability) {
    r.report.figures.push_back(fuzzy_roots_figure(r));
    say_stability(r, *r.result.stability);
  }
  r.measure("final",
            r.language("measure.centroid", {{"when", r.when_if_timed(centroid.size() - 1)}}),
            centroid.back());
  r.measure("final", r.language("measure.least"), r.over_time(cuts.front()->lower).back());
  r.measure("final", r.language("measure.greatest"), r.over_time(cuts.front()->upper).back());
  r.say_data_error("subject.centroid", r.result.data_error);
  r.check_sampling(r.over_time(cuts.back()->lower));
}

}  // namespace poplab::view
