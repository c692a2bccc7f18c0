#include "core/simulate/ode/integrator.hpp"

#include <limits>
#include <utility>

#include "core/model/machine/vector_math.hpp"

namespace poplab {
namespace {

constexpr double kEpsilon = std::numeric_limits<double>::epsilon();
constexpr double kTiniest = 1e-300;
constexpr double kHugest = 1e300;
/// A population this far below its peak is cheaper and safer to follow in logarithms.
constexpr double kVanishing = 1e-10;
constexpr double kEscapeHaste = 1e9;
constexpr int kStiffSteps = 20;
/// A step longer than a lag must be repeated until it settles, at the cost of some eight plain
/// steps. Up to this many lags it is quicker to keep within them.
constexpr double kMostLagsInSpan = 300;
constexpr int kAttemptsBetweenChecks = 1000;

/// x^(-1/5) to within a few per cent, read off the exponent: enough to size a step, and much
/// cheaper than `pow`.
double inverse_fifth_root(double x) { return from_bits(bits_of(1.0) / 5 * 6 - bits_of(x) / 5); }

/// Of two positive numbers. V8 branches on a comparison of doubles, but not on one of integers.
double lesser(double a, double b) { return from_bits(std::min(bits_of(a), bits_of(b))); }

}  // namespace

Integrator::Integrator(BreakpointSources& sources, const PastPrograms& programs, double tolerance)
    : past_(programs),
      breakpoints_(sources, programs),
      tolerance_(tolerance),
      count_(programs.model.variables.size()),
      now_(count_),
      sources_(past_.size()),
      trial_(count_) {}

void Integrator::begin(Dynamics& dynamics, std::span<const double> parameters, TimeSpan span) {
  dynamics_ = &dynamics;
  past_.begin(trajectory_, parameters, span);
  if (dynamics.form() == Form::logarithmic) trajectory_.logarithmic = dynamics.factors();
  for (std::size_t i = 0; i < count_; ++i) {
    const bool is_logarithm = trajectory_.is_logarithmic(i);
    const double value = is_logarithm ? 0 : trajectory_.initial[i];
    now_[i] = {.value = value,
               .floor = kTiniest,
               .peak = std::abs(value),
               .is_logarithm = is_logarithm,
               .has_logarithm = dynamics.form() == Form::plain && dynamics.factors()[i]};
  }
  longest_step_ = kInfinity;
  for (std::size_t j = 0; j < past_.size(); ++j)
    longest_step_ = std::min(longest_step_, past_.constant_lag(j).value_or(0));
  if (longest_step_ * kMostLagsInSpan < span.length()) longest_step_ = kInfinity;
  future_.reset();
  elapsed_ = checkpoint_ = 0;
  patience_ = kStiffSteps;
  repeats_ = stiff_steps_ = attempts_ = rejections_ = 0;
  published_ = just_rejected_ = forgiving_ = false;
  running_ = trajectory_.return_code == ReturnCode::finished && span.length() > 0 && !now_.empty();
  if (!running_) return;
  take_levels();
  breakpoints_.begin(trajectory_, past_);
  enter_stretch();
  plan(span.length() / 16);
}

void Integrator::release_if_large() {
  constexpr std::size_t large = 10'000;
  if (trajectory_.pieces.capacity() > large) trajectory_ = {};
}

void Integrator::check_slopes() {
  knows_slopes_ = true;
  double wanted = wanted_step_;
  for (std::size_t i = 0; i < count_; ++i) {
    if (!std::isfinite(now_[i].slope) || !std::isfinite(now_[i].value)) {
      const bool at_zero = now_[i].value == 0 && dynamics_->factors()[i] && elapsed_ == 0;
      end(at_zero && dynamics_->form() == Form::plain ? ReturnCode::vanishing
                                                      : ReturnCode::undefined,
          i);
      return;
    }
    const double size = now_[i].is_logarithm ? 1 : std::abs(now_[i].value);
    if (size > 0 && now_[i].slope != 0)
      wanted = std::min(wanted, 0.05 * size / std::abs(now_[i].slope));
  }
  if (elapsed_ == 0 && attempts_ == 0) plan(wanted);
}

double Integrator::past_value(std::size_t delay, double elapsed, double present) {
  const double source = sources_[delay] = past_.lookup_time(delay, elapsed, trajectory_);
  if (source > elapsed && !future_) future_ = {delay, elapsed, elapsed - source};
  if (!(source < elapsed))
    return std::isnan(source) ? source : natural(past_.variable(delay), present);
  overlaps_ |= source > earliest_overlap_;
  return past_.value(delay, source, trajectory_);
}

double Integrator::natural(std::size_t variable, double stored) const {
  return now_[variable].is_logarithm ? trajectory_.initial[variable] * std::exp(stored) : stored;
}

double Integrator::publish_trial() {
  double change = published_ ? 0 : kInfinity;
  if (!published_) {
    trajectory_.knots.push_back(elapsed_ + step_);
    trajectory_.pieces.resize(trajectory_.pieces.size() + count_);
    published_ = true;
  }
  Quartic* pieces = &trajectory_.pieces[trajectory_.pieces.size() - count_];
  for (std::size_t i = 0; i < count_; ++i) {
    for (const double fraction : {0.5, 1.0}) {
      const double moved = value_of(trial_[i].piece, fraction) - value_of(pieces[i], fraction);
      const double ratio = std::abs(moved) / error_scale(i, trial_[i].end_value);
      if (!(ratio <= change)) change = ratio;
    }
    pieces[i] = trial_[i].piece;
  }
  return change;
}

void Integrator::withdraw_trial() {
  if (!published_) return;
  trajectory_.knots.pop_back();
  trajectory_.pieces.resize(trajectory_.pieces.size() - count_);
  published_ = false;
}

/// Returns whether the trial is fit to be judged.
bool Integrator::settle() {
  const double change = publish_trial();
  if (!(change <= 0.05)) {
    const bool converging = repeats_ == 0 || change < 0.7 * last_change_;
    last_change_ = change;
    if (converging && ++repeats_ < kMostRepeats) return false;
    // Feedback that a step cannot outrun limits it just as a fast rate of return does.
    note_stiffness(true);
    if (!(change <= 1)) return give_up_step(), false;
  }
  return true;
}

[[gnu::always_inline]] inline double Integrator::worst_error() const {
  double worst = 0;
  for (const Trial& trial : trial_) {
    const double ratio = trial.error / trial.error_scale;
    if (!std::isfinite(ratio + trial.end_value + trial.end_slope)) return kInfinity;
    worst = std::max(worst, ratio);
  }
  return worst;
}

void Integrator::judge() {
  if (!levels_.empty() && meets_level()) return;
  double error = worst_error();
  if (error > 1 && error < kInfinity && !escaping(kEscapeHaste)) {
    forgive_rounding();
    error = worst_error();
  }
  const double factor = 0.85 * inverse_fifth_root(error);
  if (error > 1 || future_) return reject(std::clamp(factor, 0.2, 0.9));
  // An error that passes through 0 invites a step that would fail, so the last advice counts too.
  const double advice = std::exchange(last_advice_, step_ * factor);
  accept(lesser(lesser(last_advice_, advice), just_rejected_ ? step_ : 5 * step_));
}

/// With a purely relative tolerance, a rate that is the small difference of large terms would be
/// asked for digits that it does not have.
[[gnu::noinline]] void Integrator::forgive_rounding() {
  // This is slow, and a step that is merely too long passes at its second try.
  if (!just_rejected_ && !forgiving_ && !is_stiff() && rejections_ % 16 != 15) return;
  forgiving_ = false;
  Machine<1> plain(dynamics_->rates());
  for (std::size_t i = 0; i < count_; ++i) *plain.variable(i) = now_[i].value;
  load_time_and_past(plain, 0);
  Machine<1, Inexact> rates(dynamics_->rates());
  const auto rounded = [](double value) { return Inexact(value, kEpsilon * std::abs(value)); };
  rates.set_parameters(trajectory_.parameters);
  for (std::size_t i = 0; i < count_; ++i) *rates.variable(i) = rounded(now_[i].value);
  for (std::size_t j = 0; j < past_.size(); ++j) *rates.past(j) = rounded(*plain.past(j));
  rates.value_at(rounded(*plain.time()));
  for (std::size_t i = 0; i < count_; ++i) {
    const double noise = 4 * step_ * rates.output(i)->error * trial_[i].damping;
    if (!std::isfinite(noise)) continue;
    forgiving_ |= noise > trial_[i].error_scale / 10;
    trial_[i].error_scale += noise;
  }
}

void Integrator::give_up_step() {
  if (!levels_.empty() && meets_level()) return;
  for (Trial& trial : trial_) trial.error = kInfinity;
  reject(0.4);
}

/// An estimate is some thirty times the true error. So this makes that a thousand times greater,
/// but no greater than in a step that uses its whole error scale.
[[gnu::noinline]] void Integrator::exaggerate() {
  for (Trial& trial : trial_) trial.end_value += std::min(30 * trial.error, trial.error_scale / 30);
}

[[gnu::always_inline]] inline void Integrator::accept(double next_step) {
  withdraw_trial();
  const bool lands = step_ >= breakpoints_.next() - elapsed_;
  if (exaggerates_ && (lands || step_ > 0.99 * longest_step_)) exaggerate();
  elapsed_ = lands ? breakpoints_.next() : elapsed_ + step_;
  trajectory_.make_room();
  trajectory_.knots.push_back(elapsed_);
  for (std::size_t i = 0; i < count_; ++i) {
    trajectory_.pieces.push_back(trial_[i].piece);
    now_[i].value = trial_[i].end_value;
    now_[i].slope = trial_[i].end_slope;
  }
  just_rejected_ = false;
  if (elapsed_ >= trajectory_.span.length()) {
    running_ = false;
    return;
  }
  check_sizes();
  if (lands) {
    breakpoints_.pass(elapsed_, trajectory_, past_);
    enter_stretch();
  }
  // A step cut short by a breakpoint says nothing against the longer one that was wanted.
  plan(lands && next_step >= step_ ? std::max(wanted_step_, next_step) : next_step);
  count_attempt();
}

[[gnu::noinline]] void Integrator::reject(double shrink) {
  withdraw_trial();
  if (future_) {
    trajectory_.end_early(ReturnCode::negative_lag, future_->elapsed, future_->delay, future_->lag);
    running_ = false;
    return;
  }
  ++rejections_;
  if (wanted_step_ <= shortest_step()) return handle_collapse();
  just_rejected_ = true;
  replan(step_ * shrink);
}

void Integrator::replan(double wanted) {
  plan(wanted);
  count_attempt();
}

double Integrator::shortest_step() const {
  return std::max(8 * kEpsilon * elapsed_, 1e-30 * trajectory_.span.length()) +
         std::numeric_limits<double>::denorm_min();
}

[[gnu::always_inline]] inline void Integrator::plan(double wanted) {
  wanted_step_ = std::max(std::min(wanted, longest_step_), shortest_step());
  const double room = breakpoints_.next() - elapsed_;
  // The sum is rounded first, so that the step is exactly the distance between two knots.
  step_ = wanted_step_ * 1.05 >= room ? room : (elapsed_ + wanted_step_) - elapsed_;
  if (step_ < room) wanted_step_ = lesser(wanted_step_, step_);
  earliest_overlap_ = elapsed_ + 1e-9 * step_;
  overlaps_ = false;
  repeats_ = 0;
}

[[gnu::noinline]] void Integrator::enter_stretch() {
  const double next = breakpoints_.next();
  const double middle = elapsed_ + (next - elapsed_) / 2;
  earliest_ = std::min(elapsed_ + time_resolution(elapsed_, trajectory_.span), middle);
  latest_ = std::max(next - time_resolution(next, trajectory_.span), middle);
  knows_slopes_ = false;
  last_advice_ = kInfinity;
}

[[gnu::always_inline]] inline void Integrator::check_sizes() {
  double largest = 0;
  for (std::size_t i = 0; i < count_; ++i) {
    const double size = std::abs(natural(i, now_[i].value));
    now_[i].peak = std::max(now_[i].peak, size);
    largest = std::max(largest, size);
    if (size > kHugest) return end(ReturnCode::overflow, i);
    if (size < kVanishing * now_[i].peak && now_[i].has_logarithm)
      return end(ReturnCode::vanishing, i);
  }
  if (trajectory_.pieces.size() >= kMostSteps) return end(ReturnCode::step_limit, 0);
  if (count_ == 1) return;
  // Down a chain of stages that start empty the k-th rises like t^k, whose relative error no
  // shorter step improves. Its first, negligible, values need not be right.
  for (std::size_t i = 0; i < count_; ++i) {
    const bool rising_from_zero =
        trajectory_.initial[i] == 0 && std::abs(now_[i].value) == now_[i].peak;
    now_[i].floor = kTiniest + (rising_from_zero ? 1e-40 * largest : 0);
  }
}

[[gnu::always_inline]] inline void Integrator::count_attempt() {
  if (!running_) return;
  if (static_cast<std::size_t>(++attempts_) > most_attempts_) return end(ReturnCode::step_limit, 0);
  if (attempts_ % kAttemptsBetweenChecks == 0) check_progress();
}

/// Ends a solution that chatters: many steps fail, and those that pass will never reach the end.
[[gnu::noinline]] void Integrator::check_progress() {
  const double pace = (elapsed_ - checkpoint_) / kAttemptsBetweenChecks;
  const double steps_to_go = (trajectory_.span.length() - elapsed_) / pace;
  // Where the layered form is still to be tried, there is no reason to be patient.
  const bool has_cure = dynamics_->has_thresholds() && dynamics_->form() != Form::layered;
  const double hopeless = has_cure ? 10.0 * kAttemptsBetweenChecks : 10.0 * kMostSteps;
  const bool speeding_up = elapsed_ > 2 * checkpoint_ || escaping(1e3);
  if (rejections_ > kAttemptsBetweenChecks / 5 && !speeding_up && steps_to_go > hopeless) {
    end(ReturnCode::stalled, 0);
  }
  checkpoint_ = elapsed_;
  rejections_ = 0;
}

/// A variable at its peak that grows by its own size in this share of the elapsed time, or faster.
[[gnu::noinline]] std::optional<std::size_t> Integrator::escaping(double haste) const {
  for (std::size_t i = 0; i < count_; ++i) {
    const double growth_rate = now_[i].is_logarithm ? now_[i].slope : now_[i].slope / now_[i].value;
    if (!(growth_rate * elapsed_ > haste) || std::abs(natural(i, now_[i].value)) < now_[i].peak)
      continue;
    // One that has only just left 0 grows as fast, relatively, but was not there a moment ago.
    std::size_t cursor = 0;
    if (trajectory_.value(i, elapsed_ * (1 - 1e-6), cursor) != 0) return i;
  }
  return std::nullopt;
}

/// No step is short enough: the solution escapes, leaves its equation's domain, or meets a jump
/// in its rate that only the state reveals.
void Integrator::handle_collapse() {
  if (const auto variable = escaping(kEscapeHaste)) return end(ReturnCode::blow_up, *variable);
  for (std::size_t i = 0; i < count_; ++i) {
    const Trial& trial = trial_[i];
    if (!std::isfinite(trial.end_value + trial.end_slope)) {
      if (land_on_zero()) return;
      const bool huge =
          std::max(std::abs(natural(i, now_[i].value)), std::abs(now_[i].slope)) > 1e280;
      return end(huge ? ReturnCode::overflow : ReturnCode::undefined, i);
    }
    const bool negligible =
        trial.error <= std::max(trial.error_scale, tolerance_ * now_[i].peak) ||
        (trajectory_.initial[i] == 0 && std::abs(trial.end_value) > now_[i].peak);
    if (!negligible) return end(ReturnCode::stalled, i);
  }
  accept(2 * step_);
}

/// `N' = -sqrt(N)` reaches 0 in a finite time and stays there, but a step past 0 is undefined.
bool Integrator::land_on_zero() {
  bool landed = false;
  for (std::size_t i = 0; i < count_; ++i) {
    const bool arriving = now_[i].value != 0 && !now_[i].is_logarithm &&
                          std::abs(now_[i].value) < tolerance_ * now_[i].peak &&
                          -now_[i].slope / now_[i].value * step_ > 1e-3;
    if (arriving) now_[i].value = 0;
    landed |= arriving;
  }
  if (landed) knows_slopes_ = false;
  return landed;
}

[[gnu::noinline]] void Integrator::end(ReturnCode why, std::size_t variable) {
  // The time of a singularity is known only to the tolerance, and the last values before it not at
  // all.
  const bool singular = why == ReturnCode::blow_up || why == ReturnCode::stalled;
  const double margin = singular ? std::min(100 * tolerance_, 1e-3) * elapsed_ : 0;
  trajectory_.end_early(why, elapsed_ - margin, variable, natural(variable, now_[variable].value));
  running_ = false;
}

}  // namespace poplab
