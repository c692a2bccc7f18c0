#include <nlohmann/json.hpp>

#include "web/view/analyses/noise/noise_figures.hpp"
#include "web/view/analyses/random/random_figures.hpp"

namespace poplab::view {
namespace {

bool holds(const Reporter& r, const std::string& path) { return at(r.result, path) == true; }

void say_boundary(Reporter& r, const std::string& side) {
  const std::string path = "boundaries." + side;
  const double value = number_at(r.result, path + ".value");
  const std::string place =
      std::isinf(value) ? "infinity" : (value == 0 && side == "lower" ? "zero" : "end");
  std::string conduct = "repelling";
  for (const char* stronger : {"attracting", "attainable", "reflecting"}) {
    if (holds(r, path + "." + stronger)) conduct = stronger;
  }
  r.say(place + "-" + conduct, {{"value", r.amount(value)}});
}

void say_extinction(Reporter& r) {
  const double probability = number_at(r.result, "extinction_probability");
  const double end = number_at(r.result, "boundaries.lower.value");
  if (holds(r, "boundaries.lower.reflecting") || !holds(r, "boundaries.lower.attracting") ||
      std::isnan(probability))
    return;
  const std::vector<double> mean = r.over_time("exact.mean");
  if (end == 0 && !holds(r, "boundaries.upper.attracting"))
    return r.say(mean.back() > mean.front() ? "extinction-despite-growth" : "extinction-certain");
  r.say(end == 0 ? "extinction-chance" : "lower-end-chance",
        {{"probability", chance_text(probability, r.language)}, {"value", r.amount(end)}});
}

void say_long_run(Reporter& r) {
  if (!has(r.result, "stationary")) {
    if (!holds(r, "boundaries.lower.attracting") && !holds(r, "boundaries.upper.attracting"))
      r.say("no-stationary");
    return;
  }
  const auto number = [&](const std::string& key) {
    return number_at(r.result, "stationary." + key);
  };
  Arguments arguments = {r.level()};
  for (const char* key : {"mean", "lower", "upper", "mode"})
    arguments.push_back({key, r.amount(number(key), number("upper") - number("lower"))});
  r.say("stationary", arguments);
  for (const std::string key : {"mean", "mode"}) {
    r.report.measures.push_back(
        {"stationary", r.language("measure.stationary-" + key), r.value_axis(), number(key)});
  }
}

}  // namespace

void describe_noise(Reporter& r) {
  add_noise_figures(r);
  const bool has_boundaries = has(r.result, "boundaries");
  if (has_boundaries) {
    say_extinction(r);
    say_long_run(r);
  }
  const std::string source = best_source(r, "mean");
  const std::vector<double> mean = r.over_time(source + ".mean");
  const std::size_t last = last_finite(mean);
  if (has(r.result, "exact") && !has(r.result, "step") &&
      r.over_time("exact.variance").back() == 0) {
    r.say("value-at", {{"value", r.amount(mean.back())}, {"when", r.when(r.times().back())}});
    r.say("no-noise");
    r.measure("final", r.language("measure.mean", {{"when", r.when_if_timed(last)}}), mean.back());
  } else if (last < mean.size()) {
    say_band(r, mean);
    const double median = r.over_time(source + ".median")[last];
    if (median > 0 && median < 0.8 * mean[last] && !r.warns_of("heavy-tail"))
      r.say("median", {{"median", r.amount(median)}, {"when", r.when(r.times()[last])}});
  }
  if (has_boundaries) {
    say_boundary(r, "lower");
    say_boundary(r, "upper");
  }
  if (number_at(r.result, "boundaries.lower.value") == 0) {
    r.report.measures.push_back({"risk",
                                 r.language("measure.extinction"),
                                 {.title = r.language("axis.probability"), .from_zero = true},
                                 100 * number_at(r.result, "extinction_probability")});
  }
  r.say_data_error("subject.mean");
}

}  // namespace poplab::view
