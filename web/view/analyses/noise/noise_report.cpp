
#include "web/view/analyses/noise/noise_figures.hpp"
#include "web/view/analyses/random/random_figures.hpp"

namespace poplab::view {
namespace {

void say_boundary(Reporter& r, const results::Boundary& boundary, bool is_lower) {
  const double value = boundary.value;
  const std::string place =
      std::isinf(value) ? "infinity" : (value == 0 && is_lower ? "zero" : "end");
  std::string conduct = "repelling";
  if (boundary.attracting) conduct = "attracting";
  if (boundary.attainable) conduct = "attainable";
  if (boundary.reflecting) conduct = "reflecting";
  r.say(place + "-" + conduct, {{"value", r.amount(value)}});
}

void say_extinction(NoiseReporter& r, const results::Boundaries& ends) {
  const double probability = r.result.extinction_probability;
  const double end = ends.lower.value;
  if (ends.lower.reflecting || !ends.lower.attracting || std::isnan(probability)) return;
  const std::vector<double> mean = r.over_time(or_missing(r.result.exact).mean);
  if (end == 0 && !ends.upper.attracting)
    return r.say(mean.back() > mean.front() ? "extinction-despite-growth" : "extinction-certain");
  r.say(end == 0 ? "extinction-chance" : "lower-end-chance",
        {{"probability", chance_text(probability, r.language)}, {"value", r.amount(end)}});
}

void say_long_run(NoiseReporter& r, const results::Boundaries& ends) {
  if (!r.result.stationary) {
    if (!ends.lower.attracting && !ends.upper.attracting) r.say("no-stationary");
    return;
  }
  const results::StationaryLaw& law = *r.result.stationary;
  const auto amount = [&](double value) { return r.amount(value, law.upper - law.lower); };
  r.say("stationary", {r.level(),
                       {"mean", amount(law.mean)},
                       {"lower", amount(law.lower)},
                       {"upper", amount(law.upper)},
                       {"mode", amount(law.mode)}});
  const auto measure = [&](const char* label, double value) {
    r.report.measures.push_back({"stationary", r.language(label), r.value_axis(), value});
  };
  measure("measure.stationary-mean", law.mean);
  measure("measure.stationary-mode", law.mode);
}

}  // namespace

void describe_noise(NoiseReporter& r) {
  add_noise_figures(r);
  const std::optional<results::Boundaries>& boundaries = r.result.boundaries;
  if (boundaries) {
    say_extinction(r, *boundaries);
    say_long_run(r, *boundaries);
  }
  const results::Law& source = best_law(r, r.result, &results::Law::mean);
  const std::vector<double> mean = r.over_time(source.mean);
  const std::size_t last = last_finite(mean);
  if (r.result.exact && std::isnan(r.result.step) &&
      r.over_time(or_missing(r.result.exact).variance).back() == 0) {
    r.say("value-at", {{"value", r.amount(mean.back())}, {"when", r.when(r.times().back())}});
    r.say("no-noise");
    r.measure("final", r.language("measure.mean", {{"when", r.when_if_timed(last)}}), mean.back());
  } else if (last < mean.size()) {
    say_band(r, r.result, mean);
    const double median = r.over_time(source.median)[last];
    if (median > 0 && median < 0.8 * mean[last] && !r.warns_of("heavy-tail"))
      r.say("median", {{"median", r.amount(median)}, {"when", r.when(r.times()[last])}});
  }
  if (boundaries) {
    say_boundary(r, boundaries->lower, true);
    say_boundary(r, boundaries->upper, false);
  }
  if (or_missing(r.result.boundaries).lower.value == 0) {
    r.report.measures.push_back({"risk",
                                 r.language("measure.extinction"),
                                 {.title = r.language("axis.probability"), .from_zero = true},
                                 100 * r.result.extinction_probability});
  }
  r.say_data_error("subject.mean", r.result.data_error);
}

}  // namespace poplab::view
