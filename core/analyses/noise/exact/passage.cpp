#include "core/analyses/noise/exact/passage.hpp"

#include <numbers>
#include <numeric>

#include "core/analyses/noise/exact/approach.hpp"
#include "core/analyses/noise/exact/inversion.hpp"
#include "core/analyses/noise/exact/relaxation.hpp"
#include "core/numerics/family.hpp"
#include "core/numerics/ordering.hpp"
#include "core/numerics/roots.hpp"

namespace poplab {
namespace {

/// Beyond this time the transform underflows.
constexpr double kLongest = 1e280;

/// The y of a threshold; nothing if the variable cannot get there.
std::optional<double> place_of(Diffusion& diffusion, double threshold, Side side) {
  if (std::isinf(threshold)) return std::nullopt;
  const double end = end_of(diffusion.coordinate().space(), side);
  const double beyond = towards(side) * (threshold - end);
  const double rounding = 1e-14 * std::abs(threshold);
  if (beyond < -rounding) return diffusion.coordinate().y_of(threshold);
  if (!diffusion.is_attainable(side)) return std::nullopt;
  if (beyond <= rounding) return diffusion.brink(side);
  // A population that falls to 0 stops there, but any other end may be passed, into a second
  // diffusion.
  if ((end != 0 || side == kUpper) && diffusion.leaks(side)) throw Inaccurate();
  return std::nullopt;
}

/// Of a time that is one or the other.
LogMoments mixture(LogMoments a, LogMoments b) {
  const double total = log_sum(a.probability, b.probability);
  const double share_a = a.probability - total;
  const double share_b = b.probability - total;
  const double gap = std::max(a.mean, b.mean) + std::log(-std::expm1(-std::abs(a.mean - b.mean)));
  return {
      0, log_sum(share_a + a.mean, share_b + b.mean),
      log_sum(log_sum(share_a + a.variance, share_b + b.variance), share_a + share_b + 2 * gap)};
}

/// Out of a well this deep the time is either as good as 0 or exponential, and the two moments
/// tell the share of each.
double median_from_deep_well(LogMoments moments) {
  if (std::isinf(std::exp(moments.mean))) return kInfinity;
  const double ratio = (1 + std::exp(moments.variance - 2 * moments.mean)) / 2;
  return std::exp(moments.mean) * ratio * std::log(2 / ratio);
}

/// The law of the time to one threshold, given that it is the first to be reached.
class Route {
 public:
  /// `share` is its part of all passages. The approach must outlive it.
  Route(Approach& approach, LogMoments moments, double share)
      : approach_(approach),
        log_probability_(moments.probability),
        share_(share),
        mean_(std::exp(moments.mean)),
        sd_(std::exp(moments.variance / 2)),
        is_normal_(sd_ / mean_ < (log_probability_ < -1e6 ? 1e-2 : 2e-6)),
        inversion_(
            [this](Complex lambda) { return approach_.log_transform(lambda) - log_probability_; }) {
    if (!is_normal_ && approach.steepness() > 100)
      inversion_.skip_wait(std::isfinite(mean_) ? std::min(mean_, kLongest) : 1);
  }
  Route(const Route&) = delete;
  Route& operator=(const Route&) = delete;

  // These two are its part of the whole law.
  double transform(double lambda) {
    return share_ * std::exp(is_normal_
                                 ? -lambda * mean_
                                 : approach_.log_transform(lambda).real() - log_probability_);
  }
  LawValue at(double elapsed) {
    if (!is_normal_) {
      const LawValue value = inversion_.at(elapsed);
      return {share_ * value.pdf, share_ * value.cdf};
    }
    const double score = (elapsed - mean_) / sd_;
    return {share_ * std::exp(-score * score / 2) / (sd_ * std::sqrt(2 * std::numbers::pi)),
            share_ * normal_tails(score).below};
  }

  [[nodiscard]] double wait() const { return is_normal_ ? mean_ - 12 * sd_ : inversion_.wait(); }

 private:
  Approach& approach_;
  double log_probability_;
  double share_;
  double mean_;
  double sd_;
  bool is_normal_;  ///< To more digits than its transform would keep.
  Inversion inversion_;
};

}  // namespace

struct ExactPassage::Workspace {
  explicit Workspace(const SdeProblem& problem) : diffusion(problem) {}

  /// Given the passage.
  LawValue at(double elapsed) {
    LawValue sum;
    for (Route& route : routes) {
      const LawValue part = route.at(elapsed);
      sum = {sum.pdf + part.pdf, sum.cdf + part.cdf};
    }
    return sum;
  }

  /// The transform passes 1/2 near lambda = 1/median, and is much cheaper than the law.
  /// Nothing if the median is beyond the longest time.
  std::optional<double> rough_median(double guess) {
    const auto is_late = [&](double time) {
      double transform = 0;
      for (Route& route : routes) transform += route.transform(1 / time);
      return transform > 0.5;
    };
    Range bracket = {0, kInfinity};
    double time = std::clamp(guess, 1e-200, kLongest);
    for (double factor = 2; bracket.lower == 0 || std::isinf(bracket.upper);
         factor = std::min(factor * factor, 1e30)) {
      (is_late(time) ? bracket.upper : bracket.lower) = time;
      if (bracket.lower >= kLongest) return std::nullopt;
      if (bracket.upper < 1e-200) throw Inaccurate();
      time = std::isinf(bracket.upper) ? std::min(time * factor, kLongest) : time / factor;
    }
    const Bracket logs =
        bisect([&](double log) { return is_late(std::exp(log)); },
               {std::log(bracket.upper), std::log(bracket.lower)}, 52,
               [](Bracket left) { return left.inside - left.outside <= std::log(2.1); });
    return 0.8 * std::exp((logs.inside + logs.outside) / 2);
  }

  /// By Newton's method in the logarithm of the time since the wait, within a bracket.
  std::optional<double> median(double mean) {
    const std::optional<double> rough = rough_median(std::isfinite(mean) ? mean : 1);
    if (!rough) return std::nullopt;
    double wait = kInfinity;
    for (const Route& route : routes) wait = std::min(wait, route.wait());
    const auto tangent_at = [&](double log) {
      const double elapsed = std::exp(log);
      const LawValue value = at(wait + elapsed);
      return Tangent{value.cdf - 0.5, value.pdf * elapsed};
    };
    const double guess = wait > 0 && mean > wait && mean < 4 * *rough ? mean - wait : *rough;
    const std::optional<double> log = rising_root(tangent_at, {}, std::log(guess), 1e-6, 2);
    if (!log) throw Inaccurate();
    return wait + std::exp(*log);
  }

  Diffusion diffusion;
  std::deque<Approach> approaches;
  std::deque<Route> routes;  ///< Those that add to the law.
};

ExactPassage::~ExactPassage() = default;

ExactPassage::ExactPassage(const SdeProblem& problem, Range thresholds) {
  summary_.probability = summary_.probability_upper_first = kNoValue;
  try {
    workspace_ = std::make_unique<Workspace>(problem);
    summarize(thresholds);
  } catch (const Inaccurate&) {
    workspace_.reset();
    summary_.warnings.push_back({"exact-inaccurate.passage"});
  }
}

void ExactPassage::summarize(Range thresholds) {
  Workspace& work = *workspace_;
  const std::array places = {place_of(work.diffusion, thresholds.lower, kLower),
                             place_of(work.diffusion, thresholds.upper, kUpper)};
  std::vector<LogMoments> parts;
  for (const Side side : {kLower, kUpper}) {
    const std::optional<double> place = places[side];
    if (!place) continue;
    if (!(*place * towards(side) > 0)) throw Inaccurate();
    parts.push_back(
        work.approaches.emplace_back(work.diffusion, *place, places[opposite(side)]).moments());
  }
  summary_.probability = summary_.probability_upper_first = 0;
  if (parts.empty()) return;

  const LogMoments moments = parts.size() == 1 ? parts[0] : mixture(parts[0], parts[1]);
  summary_.probability = std::exp(moments.probability);
  if (places[kUpper]) summary_.probability_upper_first = std::exp(parts.back().probability);
  summary_.mean = std::exp(moments.mean);
  summary_.sd = std::exp(moments.variance / 2);
  const auto overflows = [](double log) { return std::isfinite(log) && std::isinf(std::exp(log)); };
  if (overflows(moments.mean) || overflows(moments.variance / 2)) {
    const bool is_mean = overflows(moments.mean);
    summary_.warnings.push_back(
        {is_mean ? MessageKey("overflow.mean-time") : MessageKey("overflow.sd-time"),
         {{"digits",
           1 + std::floor((is_mean ? moments.mean : moments.variance / 2) / std::numbers::ln10)}}});
  }

  for (std::size_t i = 0; i < parts.size(); ++i) {
    const double share = std::exp(parts[i].probability - moments.probability);
    if (share > 1e-30) work.routes.emplace_back(work.approaches[i], parts[i], share);
  }
  const std::optional<double> median = work.median(summary_.mean);
  summary_.median = median ? *median : median_from_deep_well(moments);
}

PassageLaw ExactPassage::law(std::span<const double> elapsed_times) {
  PassageLaw law = summary_;
  law.pdf.assign(elapsed_times.size(), workspace_ ? 0 : kNoValue);
  law.cdf = law.pdf;
  if (!workspace_ || law.probability == 0) return law;
  std::vector<std::size_t> order(elapsed_times.size());
  std::iota(order.begin(), order.end(), 0);
  sort_by(order, [&](std::size_t k) { return -elapsed_times[k]; });
  try {
    for (const std::size_t k : order) {
      const auto [pdf, cdf] = workspace_->at(elapsed_times[k]);
      if (cdf == 0) break;
      law.pdf[k] = law.probability * pdf;
      law.cdf[k] = law.probability * std::min(cdf, 1.0);
    }
  } catch (const Inaccurate&) {
    law.pdf.assign(elapsed_times.size(), kNoValue);
    law.cdf = law.pdf;
    law.warnings.push_back({"exact-inaccurate.passage"});
  }
  return law;
}

}  // namespace poplab
