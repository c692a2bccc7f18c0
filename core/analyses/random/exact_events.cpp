#include "core/analyses/random/exact_events.hpp"

#include <algorithm>

#include "core/analyses/random/transformed_law.hpp"
#include "core/analyses/solve/inflection.hpp"
#include "core/simulate/crossing.hpp"

namespace poplab {
namespace {

/// A solution this many times larger than any that is shown, than the target and than every
/// parameter, is gone for good.
constexpr double kOutOfSight = 1e12;
constexpr double kGrowth = 3;

/// Follows one solution further and further, until the event happens or clearly never will.
class EventSearch {
 public:
  EventSearch(const RandomProblem& problem, InputResponse& response, std::optional<double> target)
      : base_(problem.base),
        response_(response),
        target_(target),
        inflections_(*base_.model, base_.quantity, kExactTolerance),
        length_(base_.span().length()),
        // One variable that depends on itself alone is monotone, so it is cheap to follow far.
        longest_(length_ * (is_one_dimensional(*base_.model, base_.quantity) ? 65536 : 16)),
        largest_(std::abs(target.value_or(0))) {
    const Trajectory& typical =
        response.solve(response.law().quantile({0.5, 0.5}), base_.span().end);
    std::vector<double> sizes = response.observer().sample(typical, base_.times);
    sizes.insert(sizes.end(), base_.parameters.begin(), base_.parameters.end());
    for (const double size : sizes) largest_ = std::fmax(largest_, std::abs(size));
  }

  /// Counted from the start; NaN if it does not happen.
  double elapsed(double input) {
    // The last event is a good guess at how far to solve for the next.
    double length = std::max(next_length_, length_ / 64);
    for (;; length = std::min(std::max(kGrowth * length, 2 * length_), longest_)) {
      if (response_.is_over_budget()) return kNoValue;
      const Trajectory& trajectory = response_.solve(input, base_.start + length);
      const std::optional<double> time =
          target_ ? first_crossing(response_.observer(), trajectory, *target_, kExactTolerance)
                  : inflections_.find(trajectory);
      if (time) {
        next_length_ = std::min(1.25 * (*time - base_.start), longest_);
        return *time - base_.start;
      }
      const bool seen_all = length >= length_ || is_one_dimensional(*base_.model, base_.quantity);
      if (trajectory.return_code != ReturnCode::finished ||
          (seen_all && has_run_its_course(trajectory)))
        return kNoValue;
      if (length >= longest_) break;
    }
    gave_up_ |=
        std::min(response_.law().tails(input).below, response_.law().tails(input).above) > 1e-6;
    return kNoValue;
  }

  [[nodiscard]] double longest() const { return longest_; }
  /// The time at which some solution that was still changing was left.
  [[nodiscard]] std::optional<double> horizon() const {
    return gave_up_ ? std::optional(base_.start + longest_) : std::nullopt;
  }

 private:
  bool has_run_its_course(const Trajectory& trajectory) {
    std::array<double, 9> times = {};
    for (std::size_t k = 0; k < times.size(); ++k) {
      times[k] = Range{trajectory.span.start, trajectory.span.end}.at(
          std::sqrt(static_cast<double>(k) / 8));
    }
    const std::vector<double> values = response_.observer().sample(trajectory, times);
    Range late = Range::empty();
    for (std::size_t k = 4; k < values.size(); ++k) late.include(values[k]);
    const double last = std::abs(values.back());
    // Slow at the start is not settled: it may be leaving an unstable equilibrium.
    const double early = std::abs(values[1] - values[0]);
    const bool settled = late.width() <= 1e-6 * last && late.width() <= 1e-3 * early;
    double smallest = std::abs(values[0]);
    if (target_ && *target_ != 0) smallest = std::min(smallest, std::abs(*target_));
    const bool vanished = last < 1e-9 * smallest;
    return settled || vanished || !(last <= kOutOfSight * largest_);
  }

  const Problem& base_;
  InputResponse& response_;
  std::optional<double> target_;
  InflectionFinder inflections_;
  double length_;
  double longest_;
  double largest_;
  double next_length_ = length_;
  bool gave_up_ = false;
};

}  // namespace

std::optional<EventLaw> exact_event_law(const RandomProblem& problem, InputResponse& response,
                                        std::span<const double> splits,
                                        std::optional<double> target, Warnings& warnings) {
  const double start = problem.base.start;
  response.renew_budget();
  EventSearch search(problem, response, target);
  const TransformedLaw elapsed_times(
      response.law(), [&](double input) { return search.elapsed(input); }, 3 * kExactTolerance,
      splits);
  if (elapsed_times.unresolved() > 1e-6 || response.is_over_budget()) return std::nullopt;
  // Without a target nobody asked, and most models that never bend would carry the warning.
  if (const auto horizon = search.horizon();
      horizon && (target || elapsed_times.probability() > 0)) {
    warnings.push_back({"event-horizon", {{"t", *horizon}}});
  }
  EventLaw law{std::min(elapsed_times.probability(), 1.0)};
  if (law.probability > 1 - 1e-11) law.probability = 1;
  if (law.probability > 0) {
    const double mean = elapsed_times.expectation([](double elapsed) { return elapsed; });
    const double tail = (1 - problem.options.level) / 2;
    const double variance = elapsed_times.expectation(
        [&](double elapsed) { return (elapsed - mean) * (elapsed - mean); });
    // A moment that the very latest events still add to, as when a rate can be near 0, has no limit
    // in sight.
    const auto from_latest = [&](double order) {
      return elapsed_times.expectation([&](double elapsed) {
        return elapsed > search.longest() / 16 ? std::pow(elapsed, order) : 0;
      });
    };
    const bool cut_short =
        search.horizon() && search.longest() > 256 * problem.base.span().length();
    law.mean = cut_short && from_latest(1) > 1e-3 * mean ? kNoValue : start + mean;
    law.sd = cut_short && from_latest(2) > 1e-3 * variance ? kNoValue : std::sqrt(variance);
    law.interval = {start + elapsed_times.quantile(tail), start + elapsed_times.quantile(1 - tail)};
  }
  const double typical_duration = elapsed_times.quantile(0.5);
  for (const double time : problem.outputs()) {
    // Events are resolved to within a moment of the start, where the density is its limit from the
    // right.
    law.curve.pdf.push_back(elapsed_times.pdf(
        std::max(time - start, 1e-7 * (law.probability > 0 ? typical_duration : 0))));
    law.curve.cdf.push_back(elapsed_times.cdf(time - start));
  }
  return law;
}

}  // namespace poplab
