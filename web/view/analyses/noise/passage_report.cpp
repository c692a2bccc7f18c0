#include <algorithm>

#include "web/view/analyses/noise/noise_figures.hpp"
#include "web/view/analyses/random/random_figures.hpp"
#include "web/view/document/scenario_parts.hpp"

namespace poplab::view {
namespace {

/// The sentences and measures of a passage. Means are told as durations.
class PassageTeller {
 public:
  explicit PassageTeller(PassageReporter& reporter)
      : r_(reporter),
        is_exact_(prefers_exact(r_, sources_of(r_.result, &results::PassageLaw::cdf))),
        law_(or_missing(is_exact_ ? r_.result.exact : r_.result.monte_carlo)),
        sample_(or_missing(r_.result.monte_carlo)),
        start_(start_of(r_.scenario)),
        lower_(number_at(r_.scenario, "analysis.lower")),
        upper_(number_at(r_.scenario, "analysis.upper")),
        sides_(std::isnan(upper_) ? "lower" : (std::isnan(lower_) ? "upper" : "both")) {}

  void tell() {
    if ((is_exact_ && !r_.result.exact) || r_.times().empty()) return;
    measure();
    if (law_.sd == 0) return tell_sure();
    if (!is_exact_) return tell_simulated();
    if (std::isnan(law_.mean)) return say("passage-never");
    // The question is about the given times if there are any, and else about the time itself.
    if (sides_ == "both") tell_which_first();
    if (has_times(r_.scenario)) tell_risk();
    tell_time();
    if (!std::isnan(sample_.probability)) {
      say("passage-check", {{"share", percent_text(sample_.probability, r_.language)}});
    }
    const double gap =
        (r_.times().back() - r_.times().front()) / static_cast<double>(r_.times().size());
    if (law_.sd < gap && law_.median < r_.times().back() && has(r_.scenario, "time.end"))
      r_.report.warnings.push_back(r_.language("warn.narrow-law"));
  }

 private:
  [[nodiscard]] double risk() const { return r_.over_time(law_.cdf).back(); }
  [[nodiscard]] std::string duration(double value) const {
    const int digits = digits_to_resolve(value, law_.sd / 5);
    return quantity_text(value, r_.language, std::clamp(digits, 3, 7));
  }

  /// Adds the arguments that most sentences share, unless they are given.
  void say(const std::string& key, Arguments arguments = {}) {
    arguments.insert(
        arguments.end(),
        {{"lower", quantity_text(lower_, r_.language, 6)},
         {"upper", quantity_text(upper_, r_.language, 6)},
         {"moment", r_.moment(r_.times().back())},
         {"mean", duration(law_.mean - start_)},
         {"replicates", quantity_text(or_missing(sample_.replicates), r_.language, 9)}});
    r_.say(key, std::move(arguments));
  }

  void tell_sure() {
    const bool is_upper = sides_ == "upper" || law_.probability_upper_first == 1;
    say("passage-sure",
        {{"value", r_.amount(is_upper ? upper_ : lower_)}, {"when", r_.when(law_.mean, 4)}});
  }

  void tell_risk() { say("risk-" + sides_, {{"risk", chance_text(risk(), r_.language)}}); }

  void tell_which_first() {
    const double up = law_.probability_upper_first;
    say("which-first", {{"up", chance_text(up, r_.language)},
                        {"down", chance_text(law_.probability - up, r_.language)}});
  }

  void tell_time() {
    const double probability = law_.probability;
    const Argument sd{"sd", quantity_text(law_.sd, r_.language)};
    if (probability < 1)
      return say("passage-maybe", {{"probability", chance_text(probability, r_.language)}, sd});
    if (std::isinf(law_.median)) return say("passage-remote");
    // A mean that overflows has its own warning, and is not infinite.
    if (std::isfinite(law_.mean)) {
      say("passage-certain", {sd});
    } else if (!r_.warns_of("overflow")) {
      say("passage-slow");
    }
    say("half-" + sides_, {{"moment", r_.moment(law_.median)}});
  }

  void tell_simulated() {
    const double share = law_.probability;
    if (std::isnan(share)) return;
    if (share == 0) return say("passage-unseen");
    tell_risk();
    const double error = std::sqrt(share * (1 - share) / or_missing(law_.replicates));
    say("passage-simulated", {{"error", percent_text(error, r_.language)}});
    if (sides_ == "both") tell_which_first();
    say("passage-seen");
  }

  void measure() {
    const Language& language = r_.language;
    const Axis time{.title = language("axis.duration"), .logarithmic = true};
    const Axis percent{.title = language("axis.probability"), .from_zero = true};
    std::vector<Measure>& measures = r_.report.measures;
    measures.push_back({"passage", language("measure.mean-time"), time, law_.mean - start_});
    measures.push_back({"passage", language("measure.sd-time"), time, law_.sd});
    if (has_times(r_.scenario)) {
      measures.push_back({"risk",
                          language("measure.risk-by", {{"moment", r_.moment(r_.times().back())}}),
                          percent, 100 * risk()});
    }
    if (sides_ == "both") {
      measures.push_back({"risk", language("measure.lower-first"), percent,
                          100 * (law_.probability - law_.probability_upper_first)});
    } else if (is_exact_ && law_.probability < 1) {
      measures.push_back({"risk", language("measure.risk-ever"), percent, 100 * law_.probability});
    }
  }

  PassageReporter& r_;
  bool is_exact_;
  const results::PassageLaw& law_;  ///< The one to tell of.
  const results::PassageLaw& sample_;
  double start_;
  double lower_;
  double upper_;
  std::string sides_;
};

}  // namespace

void describe_passage(PassageReporter& r) {
  add_passage_figures(r);
  PassageTeller(r).tell();
}

}  // namespace poplab::view
