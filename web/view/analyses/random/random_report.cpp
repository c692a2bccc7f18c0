#include "web/view/analyses/random/random_figures.hpp"

namespace poplab::view {
namespace {

/// How far "just use the mean" is off, where that is most and is more than sampling error.
void say_gap(Reporter& r, const std::vector<double>& mean) {
  const std::vector<double> simplified = r.over_time("simplified");
  const std::vector<double> errors = r.over_time("monte_carlo.standard_error");
  const bool exact = best_source(r, "mean") == "exact";
  std::size_t worst = 0;
  double widest = 0;
  for (std::size_t k = 0; k < mean.size(); ++k) {
    const double gap = std::abs(simplified[k] - mean[k]);
    if (gap > widest && gap > (exact ? 1e-5 * std::abs(mean[k]) : 4 * errors[k])) {
      widest = gap;
      worst = k;
    }
  }
  if (widest == 0) return;
  r.say(simplified[worst] > mean[worst] ? "gap-above" : "gap-below",
        {{"when", r.when_if_timed(worst)},
         {"simplified", r.amount(simplified[worst], widest)},
         {"mean", r.amount(mean[worst], widest)}});
}

void say_event(Reporter& r, const std::string& event) {
  const bool exact = has(r.result, "exact." + event + "_time");
  const std::string law = (exact ? "exact." : "monte_carlo.") + event + "_time";
  if (!has(r.result, law)) return;
  const double probability = number_at(r.result, law + ".probability");
  const double mean = number_at(r.result, law + ".mean");
  const std::string what = r.language(
      "event." + event, {{"name", symbol_text(r.variable)},
                         {"target", r.amount(number_at(r.scenario, "analysis.target"))}});
  r.measure(event, r.language("measure." + event), mean);
  if (!exact && has(r.result, "exact") && probability > 0) r.say("event-unresolved");
  const Argument by{"by", exact ? "" : r.language("event.by", {{"t", r.time(r.times().back())}})};
  if (probability < 1e-6) {
    if (event == "target") r.say("event-never", {{"what", what}, by});
    return;
  }
  r.say(std::isnan(mean) ? "event-slow" : (probability > 0.9999 ? "event" : "event-maybe"),
        {{"what", what},
         by,
         r.level(),
         {"probability", percent_text(probability, r.language)},
         {"when", r.when(mean, 3)},
         {"lower", r.time(number_at(r.result, law + ".lower"), 3)},
         {"upper", r.time(number_at(r.result, law + ".upper"), 3)}});
}

/// Why any part of the figures is Monte Carlo's alone.
void say_source(Reporter& r) {
  std::size_t varying = 0;
  for (const std::string& name : keys_at(r.result, "inputs"))
    varying += number_at(r.result, "inputs." + name + ".sd") > 0 ? 1 : 0;
  if (varying > 1)
    return r.say(has(r.result, "monte_carlo") ? "several-inputs" : "several-inputs-no-replicates");
  if (!has(r.result, "exact")) return;
  const std::vector<double> lower = r.over_time("exact.lower");
  const std::vector<double> mean = r.over_time("exact.mean");
  for (std::size_t k = 0; k < lower.size(); ++k) {
    if (std::isnan(lower[k]) && !std::isnan(mean[k]))
      return r.say("not-monotone", {{"when", r.when_if_timed(k)}});
  }
}

}  // namespace

void say_band(Reporter& r, const std::vector<double>& mean) {
  const std::size_t last = last_finite(mean);
  if (last == mean.size()) return;
  const std::string source = best_source(r, "lower");
  const Range band = {r.over_time(source + ".lower")[last], r.over_time(source + ".upper")[last]};
  const bool leads_with_median = r.warns_of("heavy-tail") && !std::isnan(band.width());
  const std::vector<double> median = r.over_time(source + ".median");
  const Argument mean_text{"mean", r.amount(mean[last], band.width())};
  r.say(leads_with_median ? "median-band" : (std::isnan(band.width()) ? "mean" : "band"),
        {r.level(),
         {"when", r.when_if_timed(last)},
         mean_text,
         {"median", r.amount(median[last], band.width())},
         {"lower", r.amount(band.lower, band.width())},
         {"upper", r.amount(band.upper, band.width())}});
  if (leads_with_median && best_source(r, "mean") == "exact" &&
      std::abs(mean[last] - median[last]) > 0.2 * std::abs(median[last]))
    r.say("mean-of-rare", {mean_text});
  const Argument at_end{"when", r.when_if_timed(mean.size() - 1)};
  // A sweep's curve of means has a gap where the simulated one cannot be trusted.
  r.measure("final", r.language("measure.mean", {at_end}),
            leads_with_median && best_source(r, "mean") != "exact" ? kNoValue : mean.back());
  if (leads_with_median) r.measure("final", r.language("measure.median", {at_end}), median.back());
  r.measure("final", r.language("measure.lower", {r.level()}),
            r.over_time(source + ".lower").back());
  r.measure("final", r.language("measure.upper", {r.level()}),
            r.over_time(source + ".upper").back());
}

void describe_random(Reporter& r) {
  add_random_figures(r);
  if (!r.has_parameter_of_kind("random")) return r.say("nothing-random");
  const std::vector<double> mean = r.over_time(best_source(r, "mean") + ".mean");
  say_band(r, mean);
  say_source(r);
  if (best_source(r, "mean") == "exact" || !r.warns_of("heavy-tail")) say_gap(r, mean);
  say_event(r, "target");
  say_event(r, "inflection");
  r.say_data_error("subject.mean");
}

}  // namespace poplab::view
