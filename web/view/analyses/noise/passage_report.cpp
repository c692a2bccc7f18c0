#include <algorithm>

#include "web/view/analyses/noise/noise_figures.hpp"
#include "web/view/analyses/random/random_figures.hpp"
#include "web/view/document/scenario_parts.hpp"

namespace poplab::view {
namespace {

/// The sentences and measures of a passage. Means are told as durations.
class PassageTeller {
 public:
  explicit PassageTeller(Reporter& reporter)
      : r_(reporter),
        source_(best_source(r_, "cdf")),
        start_(start_of(r_.scenario)),
        lower_(number_at(r_.scenario, "analysis.lower")),
        upper_(number_at(r_.scenario, "analysis.upper")),
        sides_(std::isnan(upper_) ? "lower" : (std::isnan(lower_) ? "upper" : "both")) {}

  void tell() {
    if (!has(r_.result, source_) || r_.times().empty()) return;
    measure();
    if (number("sd") == 0) return tell_sure();
    if (source_ == "monte_carlo") return tell_simulated();
    if (std::isnan(number("mean"))) return say("passage-never");
    // The question is about the given times if there are any, and else about the time itself.
    if (sides_ == "both") tell_which_first();
    if (has_times(r_.scenario)) tell_risk();
    tell_time();
    if (has(r_.result, "monte_carlo.probability")) {
      say("passage-check",
          {{"share", percent_text(number_at(r_.result, "monte_carlo.probability"), r_.language)}});
    }
    const double gap =
        (r_.times().back() - r_.times().front()) / static_cast<double>(r_.times().size());
    if (number("sd") < gap && number("median") < r_.times().back() && has(r_.scenario, "time.end"))
      r_.report.warnings.push_back(r_.language("warn.narrow-law"));
  }

 private:
  [[nodiscard]] double number(const std::string& key) const {
    return number_at(r_.result, source_ + "." + key);
  }
  [[nodiscard]] double risk() const { return r_.over_time(source_ + ".cdf").back(); }
  [[nodiscard]] std::string duration(double value) const {
    const int digits = digits_to_resolve(value, number("sd") / 5);
    return quantity_text(value, r_.language, std::clamp(digits, 3, 7));
  }

  /// Adds the arguments that most sentences share, unless they are given.
  void say(const std::string& key, Arguments arguments = {}) {
    arguments.insert(arguments.end(),
                     {{"lower", quantity_text(lower_, r_.language, 6)},
                      {"upper", quantity_text(upper_, r_.language, 6)},
                      {"moment", r_.moment(r_.times().back())},
                      {"mean", duration(number("mean") - start_)},
                      {"replicates", quantity_text(number_at(r_.result, "monte_carlo.replicates"),
                                                   r_.language, 9)}});
    r_.say(key, std::move(arguments));
  }

  void tell_sure() {
    const bool is_upper = sides_ == "upper" || number("probability_upper_first") == 1;
    say("passage-sure",
        {{"value", r_.amount(is_upper ? upper_ : lower_)}, {"when", r_.when(number("mean"), 4)}});
  }

  void tell_risk() { say("risk-" + sides_, {{"risk", chance_text(risk(), r_.language)}}); }

  void tell_which_first() {
    const double up = number("probability_upper_first");
    say("which-first", {{"up", chance_text(up, r_.language)},
                        {"down", chance_text(number("probability") - up, r_.language)}});
  }

  void tell_time() {
    const double probability = number("probability");
    const Argument sd{"sd", quantity_text(number("sd"), r_.language)};
    if (probability < 1)
      return say("passage-maybe", {{"probability", chance_text(probability, r_.language)}, sd});
    if (std::isinf(number("median"))) return say("passage-remote");
    // A mean that overflows has its own warning, and is not infinite.
    if (std::isfinite(number("mean"))) {
      say("passage-certain", {sd});
    } else if (!r_.warns_of("overflow")) {
      say("passage-slow");
    }
    say("half-" + sides_, {{"moment", r_.moment(number("median"))}});
  }

  void tell_simulated() {
    const double share = number("probability");
    if (std::isnan(share)) return;
    if (share == 0) return say("passage-unseen");
    tell_risk();
    const double error = std::sqrt(share * (1 - share) / number("replicates"));
    say("passage-simulated", {{"error", percent_text(error, r_.language)}});
    if (sides_ == "both") tell_which_first();
    say("passage-seen");
  }

  void measure() {
    const Language& language = r_.language;
    const Axis time{.title = language("axis.duration"), .logarithmic = true};
    const Axis percent{.title = language("axis.probability"), .from_zero = true};
    std::vector<Measure>& measures = r_.report.measures;
    measures.push_back({"passage", language("measure.mean-time"), time, number("mean") - start_});
    measures.push_back({"passage", language("measure.sd-time"), time, number("sd")});
    if (has_times(r_.scenario)) {
      measures.push_back({"risk",
                          language("measure.risk-by", {{"moment", r_.moment(r_.times().back())}}),
                          percent, 100 * risk()});
    }
    if (sides_ == "both") {
      measures.push_back({"risk", language("measure.lower-first"), percent,
                          100 * (number("probability") - number("probability_upper_first"))});
    } else if (source_ == "exact" && number("probability") < 1) {
      measures.push_back(
          {"risk", language("measure.risk-ever"), percent, 100 * number("probability")});
    }
  }

  Reporter& r_;
  std::string source_;
  double start_;
  double lower_;
  double upper_;
  std::string sides_;
};

}  // namespace

void describe_passage(Reporter& r) {
  add_passage_figures(r);
  PassageTeller(r).tell();
}

}  // namespace poplab::view
