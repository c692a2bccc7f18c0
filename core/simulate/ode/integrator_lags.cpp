// How an integrator follows lags that depend on the state. A step must end wherever one of their
// look-ups crosses a kink in the past, and no lag may be negative by more than its error.
#include "core/numerics/roots.hpp"
#include "core/simulate/ode/integrator.hpp"

namespace poplab {
namespace {

/// A lag that touches 0 dips below it by the error that has built up, not that of one step.
constexpr double kBuiltUpErrors = 1000;
/// At loose tolerances, that would excuse a lag that is plainly negative.
constexpr double kMostBuiltUpError = 0.01;

}  // namespace

/// What each delay looks up along a trial, which has been published.
class Integrator::LookupPaths {
 public:
  /// The second shows which way a look-up sets out.
  static constexpr std::array<double, 8> kFractions = {0,       1.0 / 64, 1.0 / 6, 2.0 / 6,
                                                       3.0 / 6, 4.0 / 6,  5.0 / 6, 1};

  explicit LookupPaths(Integrator& integrator)
      : integrator_(integrator),
        stored_(integrator.now_.size()),
        values_(integrator.delay_count()) {
    for (const double fraction : kFractions) {
      source_at(0, fraction);
      samples_.insert(samples_.end(), integrator.sources_.begin(), integrator.sources_.end());
    }
  }

  [[nodiscard]] double sample(std::size_t delay, std::size_t k) const {
    return samples_[k * values_.size() + delay];
  }

  double source_at(std::size_t delay, double fraction) {
    for (std::size_t i = 0; i < stored_.size(); ++i)
      stored_[i] = value_of(integrator_.trial_[i].piece, fraction);
    integrator_.look_back(integrator_.steps_.elapsed_at(fraction), stored_.data(), values_.data(),
                          1);
    return integrator_.sources_[delay];
  }

  struct Exit {
    double fraction;
    double source;  ///< In the stretch that it enters.
  };

  /// Where a look-up first leaves a stretch, of those times that it goes over `slack` beyond it.
  std::optional<Exit> first_exit(std::size_t delay, Range stretch, double slack) {
    const auto beyond = [&](std::size_t k) {
      return std::max(sample(delay, k) - stretch.upper, stretch.lower - sample(delay, k));
    };
    std::size_t k = 0;
    while (k < kFractions.size() && !(beyond(k) > slack)) ++k;
    if (k == kFractions.size()) return std::nullopt;
    if (k == 0) return Exit{0, sample(delay, 0)};
    const bool rises = sample(delay, k) > stretch.upper;
    const double entered = rises ? stretch.upper : std::nextafter(stretch.lower, -kInfinity);
    const auto depth = [&](double source) { return rises ? entered - source : source - entered; };
    while (k > 0 && depth(sample(delay, k - 1)) <= slack) --k;
    if (k == 0 || depth(sample(delay, k)) > 0) return Exit{kFractions[k], entered};
    const auto depth_at = [&](double fraction) { return depth(source_at(delay, fraction)); };
    return Exit{sign_change(depth_at, kFractions[k - 1], kFractions[k]), entered};
  }

 private:
  Integrator& integrator_;
  std::vector<double> stored_;
  std::vector<double> values_;
  std::vector<double> samples_;  ///< Fraction by fraction, then delay by delay.
};

void Integrator::anchor_lookups() {
  for (std::size_t i = 0; i < now_.size(); ++i) trial_[i].piece = {now_[i].value};
  const LookupPaths paths(*this);
  for (std::size_t j = 0; j < past_.size(); ++j) {
    if (!past_.reads_state(j)) continue;
    breakpoints_.search_history(paths.sample(j, 0), trajectory_);
    breakpoints_.kinks().move(j, paths.sample(j, 0));
  }
  // The steps have not begun, so what a lag of the time alone has seen is no verdict yet.
  future_.reset();
  iteration_.begin_step(elapsed(), step());
}

/// Returns whether the trial is fit to be judged. If not, it has been discarded.
bool Integrator::follows_lookups(bool is_accurate) {
  publish_trial();
  LookupPaths paths(*this);
  for (std::size_t j = 0; j < past_.size(); ++j) {
    // A wild trial may look back so far that the history there could not be searched.
    const double farthest = is_accurate ? -kInfinity : paths.sample(j, 0) - 100 * step();
    for (std::size_t k = 0; past_.reads_state(j) && k < LookupPaths::kFractions.size(); ++k)
      breakpoints_.search_history(std::max(paths.sample(j, k), farthest), trajectory_);
  }
  return !meets_kink(paths, is_accurate) && !(is_accurate && meets_negative_lag(paths));
}

bool Integrator::meets_kink(LookupPaths& paths, bool is_accurate) {
  Kinks& kinks = breakpoints_.kinks();
  const double resolution = 4 * time_resolution(elapsed() + step(), trajectory_.span);
  double earliest = 1;
  std::vector<std::pair<std::size_t, double>> leaving_now;
  for (std::size_t j = 0; j < past_.size(); ++j) {
    if (!past_.reads_state(j)) continue;
    const double source = paths.sample(j, 0);
    // Overshooting a jump by this much is an error well within the tolerance.
    const double slack = 0.1 * tolerance_ * std::min(std::abs(elapsed() - source), step()) +
                         resolution + time_resolution(source, trajectory_.span);
    const Range stretch = kinks.stretch(j);
    const double depth = std::min(source - stretch.lower, stretch.upper - source);
    if (depth > 10 * slack) kinks.note_clear(j);
    const auto exit = paths.first_exit(j, stretch, slack);
    if (!exit) continue;
    earliest = std::min(earliest, exit->fraction);
    if (exit->fraction == 0) leaving_now.emplace_back(j, exit->source);
  }
  const double wait = std::max(earliest * step(), resolution);
  if (leaving_now.empty()) {
    if (wait >= step() - resolution) return false;
    // The trial knew nothing of what lies beyond, so the next one may have to aim again.
    iteration_.withdraw(trajectory_);
    steps_.enter_stretch(elapsed() + wait);
    replan(is_accurate ? steps_.wanted() : std::max(wait, step() / 2));
    return true;
  }
  iteration_.withdraw(trajectory_);
  for (const auto& [delay, source] : leaving_now) {
    breakpoints_.add(elapsed(), kinks.move(delay, source) - 1);
    if (kinks.is_trapped(delay)) return end(ReturnCode::stalled, past_.variable(delay)), true;
  }
  pass_breakpoints();
  // Shorter, in case it was a wild trial that showed the look-up leaving.
  replan(0.7 * steps_.wanted());
  return true;
}

bool Integrator::meets_negative_lag(LookupPaths& paths) {
  for (std::size_t k = 0; k < LookupPaths::kFractions.size(); ++k) {
    const double fraction = LookupPaths::kFractions[k];
    for (std::size_t j = 0; j < past_.size(); ++j) {
      if (!past_.reads_state(j) || !(paths.sample(j, k) > steps_.elapsed_at(fraction))) continue;
      const auto lag_at = [&](double where) {
        return steps_.elapsed_at(where) - paths.source_at(j, where);
      };
      const double lag = lag_at(fraction);
      const double share = std::min(kBuiltUpErrors * tolerance_, kMostBuiltUpError);
      std::vector<double> errors;
      errors.reserve(now_.size());
      for (std::size_t i = 0; i < now_.size(); ++i) {
        const double end_value = natural_value(trajectory_, i, trial_[i].end_value);
        errors.push_back(share * std::max(now_[i].peak, std::abs(end_value)));
      }
      if (-lag <= past_.lag_error(j, trajectory_, errors)) continue;
      future_ = {j, elapsed() + step() * sign_change(lag_at, 0, fraction), lag};
      reject(1);
      return true;
    }
  }
  return false;
}

}  // namespace poplab
