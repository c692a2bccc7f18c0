#include "web/view/analyses/random/random_figures.hpp"

namespace poplab::view {
namespace {

/// How far "just use the mean" is off, where that is most and is more than sampling error.
void say_gap(RandomReporter& r, const std::vector<double>& mean) {
  const std::vector<double> simplified = r.over_time(r.result.simplified);
  const std::vector<double> errors = r.over_time(or_missing(r.result.monte_carlo).standard_error);
  const bool exact = has_exact_mean(r, r.result);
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

void say_event(RandomReporter& r, const std::string& event,
               std::optional<results::EventLaw> results::Law::*member) {
  const bool exact = (or_missing(r.result.exact).*member).has_value();
  const std::optional<results::EventLaw>& law =
      or_missing(exact ? r.result.exact : r.result.monte_carlo).*member;
  if (!law) return;
  const double probability = law->probability;
  const double mean = law->mean;
  const std::string what = r.language(
      "event." + event, {{"name", symbol_text(r.variable)},
                         {"target", r.amount(number_at(r.scenario, "analysis.target"))}});
  r.measure(event, r.language("measure." + event), mean);
  if (!exact && r.result.exact && probability > 0) r.say("event-unresolved");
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
         {"lower", r.time(law->lower, 3)},
         {"upper", r.time(law->upper, 3)}});
}

/// Why any part of the figures is Monte Carlo's alone.
void say_source(RandomReporter& r) {
  std::size_t varying = 0;
  for (const results::RandomInput& input : r.result.inputs.values) varying += input.sd > 0 ? 1 : 0;
  if (varying > 1)
    return r.say(r.result.monte_carlo ? "several-inputs" : "several-inputs-no-replicates");
  if (!r.result.exact) return;
  const std::vector<double> lower = r.over_time(or_missing(r.result.exact).lower);
  const std::vector<double> mean = r.over_time(or_missing(r.result.exact).mean);
  for (std::size_t k = 0; k < lower.size(); ++k) {
    if (std::isnan(lower[k]) && !std::isnan(mean[k]))
      return r.say("not-monotone", {{"when", r.when_if_timed(k)}});
  }
}

}  // namespace

void say_band(Reporter& r, const LawsResult& laws, const std::vector<double>& mean) {
  const std::size_t last = last_finite(mean);
  if (last == mean.size()) return;
  const results::Law& source = best_law(r, laws, &results::Law::lower);
  const Range band = {r.over_time(source.lower)[last], r.over_time(source.upper)[last]};
  const bool leads_with_median = r.warns_of("heavy-tail") && !std::isnan(band.width());
  const std::vector<double> median = r.over_time(source.median);
  const Argument mean_text{"mean", r.amount(mean[last], band.width())};
  r.say(leads_with_median ? "median-band" : (std::isnan(band.width()) ? "mean" : "band"),
        {r.level(),
         {"when", r.when_if_timed(last)},
         mean_text,
         {"median", r.amount(median[last], band.width())},
         {"lower", r.amount(band.lower, band.width())},
         {"upper", r.amount(band.upper, band.width())}});
  if (leads_with_median && has_exact_mean(r, laws) &&
      std::abs(mean[last] - median[last]) > 0.2 * std::abs(median[last]))
    r.say("mean-of-rare", {mean_text});
  const Argument at_end{"when", r.when_if_timed(mean.size() - 1)};
  // A sweep's curve of means has a gap where the simulated one cannot be trusted.
  r.measure("final", r.language("measure.mean", {at_end}),
            leads_with_median && !has_exact_mean(r, laws) ? kNoValue : mean.back());
  if (leads_with_median) r.measure("final", r.language("measure.median", {at_end}), median.back());
  r.measure("final", r.language("measure.lower", {r.level()}), r.over_time(source.lower).back());
  r.measure("final", r.language("measure.upper", {r.level()}), r.over_time(source.upper).back());
}

void describe_random(RandomReporter& r) {
  add_random_figures(r);
  if (!r.has_parameter_of_kind("random")) return r.say("nothing-random");
  const std::vector<double> mean = r.over_time(best_law(r, r.result, &results::Law::mean).mean);
  say_band(r, r.result, mean);
  say_source(r);
  if (has_exact_mean(r, r.result) || !r.warns_of("heavy-tail")) say_gap(r, mean);
  say_event(r, "target", &results::Law::target_time);
  say_event(r, "inflection", &results::Law::inflection_time);
  r.say_data_error("subject.mean", r.result.data_error);
}

}  // namespace poplab::view
