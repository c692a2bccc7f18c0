#include "core/simulate/ode/integrator.hpp"

#include <limits>

#include "core/model/symbolic/inexact.hpp"

namespace poplab {
namespace {

constexpr double kEpsilon = std::numeric_limits<double>::epsilon();
constexpr double kTiniest = 1e-300;
constexpr double kHugest = 1e300;
/// A population this far below its peak is cheaper and safer to follow in logarithms.
constexpr double kVanishing = 1e-10;
/// A step longer than a lag must be repeated until it settles, at the cost of some eight plain
/// steps. Up to this many lags it is quicker to keep within them.
constexpr double kMostLagsInSpan = 300;

}  // namespace

Integrator::Integrator(BreakpointSources& sources, const PastPrograms& programs, double tolerance)
    : tolerance_(tolerance),
      past_(programs),
      breakpoints_(sources, programs),
      now_(programs.model.variables.size()),
      trial_(now_.size()),
      sources_(past_.size()) {}

void Integrator::begin(Dynamics& dynamics, std::span<const double> parameters, TimeSpan span) {
  dynamics_ = &dynamics;
  past_.begin(trajectory_, parameters, span);
  if (dynamics.form() == Form::logarithmic) trajectory_.logarithmic = dynamics.factors();
  for (std::size_t i = 0; i < now_.size(); ++i) {
    const bool is_logarithm = trajectory_.is_logarithmic(i);
    const double value = is_logarithm ? 0 : trajectory_.initial[i];
    now_[i] = {.value = value,
               .floor = kTiniest,
               .peak = std::abs(value),
               .is_logarithm = is_logarithm,
               .has_logarithm = dynamics.form() == Form::plain && dynamics.factors()[i]};
  }
  double longest_step = kInfinity;
  for (std::size_t j = 0; j < past_.size(); ++j)
    longest_step = std::min(longest_step, past_.constant_lag(j).value_or(0));
  if (longest_step * kMostLagsInSpan < span.length()) longest_step = kInfinity;
  steps_.begin(span, longest_step);
  iteration_ = {};
  stiffness_ = {};
  progress_.begin();
  future_.reset();
  knows_slopes_ = forgiving_ = false;
  running_ = trajectory_.return_code == ReturnCode::finished && span.length() > 0 && !now_.empty();
  if (!running_) return;
  take_levels();
  breakpoints_.begin(trajectory_, past_);
  steps_.enter_stretch(breakpoints_.next());
  plan(span.length() / 16);
  if (past_.reads_state()) anchor_lookups();
}

void Integrator::release_if_large() {
  constexpr std::size_t large = 10'000;
  if (trajectory_.pieces.capacity() > large) trajectory_ = {};
}

void Integrator::check_slopes() {
  knows_slopes_ = true;
  double wanted = steps_.wanted();
  for (std::size_t i = 0; i < now_.size(); ++i) {
    if (!std::isfinite(now_[i].slope) || !std::isfinite(now_[i].value)) {
      const bool at_zero = now_[i].value == 0 && dynamics_->factors()[i] && elapsed() == 0;
      end(at_zero && dynamics_->form() == Form::plain ? ReturnCode::vanishing
                                                      : ReturnCode::undefined,
          i);
      return;
    }
    const double size = now_[i].is_logarithm ? 1 : std::abs(now_[i].value);
    if (size > 0 && now_[i].slope != 0)
      wanted = std::min(wanted, 0.05 * size / std::abs(now_[i].slope));
  }
  if (elapsed() == 0 && progress_.attempts() == 0) plan(wanted);
}

void Integrator::look_back(double elapsed, const double* stored, double* values,
                           std::size_t stride) {
  const auto present = [&](std::size_t i) {
    return natural_value(trajectory_, i, stored[i * stride]);
  };
  past_.look_back(elapsed, trajectory_, present, [&](std::size_t j, double source) {
    sources_[j] = source;
    if (past_.reads_state(j)) {
      // A stage may stray anywhere, so the sign of such a lag is judged on the finished step.
      source = breakpoints_.kinks().confine(j, source);
    } else if (source > elapsed && !future_) {
      future_ = {j, elapsed, elapsed - source};
    }
    if (!(source < elapsed))
      return values[j * stride] = std::isnan(source) ? source : present(past_.variable(j));
    iteration_.note_lookup(source);
    return values[j * stride] = past_.value(j, source, trajectory_);
  });
}

/// Returns whether the trial is fit to be judged.
bool Integrator::settle() {
  using Verdict = DelayIteration::Verdict;
  const Verdict verdict = iteration_.judge(publish_trial());
  if (verdict == Verdict::settled || verdict == Verdict::repeat) return verdict == Verdict::settled;
  // Feedback that a step cannot outrun limits it just as a fast rate of return does.
  stiffness_.note(true, steps_);
  if (verdict == Verdict::diverged) give_up_step();
  return verdict == Verdict::near;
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
  if (error > 1 && error < kInfinity &&
      !escaping_variable(now_, trajectory_, elapsed(), kEscapeHaste)) {
    forgive_rounding();
    error = worst_error();
  }
  if (past_.reads_state() && error < kInfinity && !future_ && !follows_lookups(error <= 1)) return;
  const double factor = StepControl::factor_for(error);
  if (error > 1 || future_) return reject(std::clamp(factor, 0.2, 0.9));
  accept(steps_.advise(factor));
}

/// With a purely relative tolerance, a rate that is the small difference of large terms would be
/// asked for digits that it does not have.
[[gnu::noinline]] void Integrator::forgive_rounding() {
  // This is slow, and a step that is merely too long passes at its second try.
  if (!steps_.just_rejected() && !forgiving_ && !is_stiff() && progress_.rejections() % 16 != 15)
    return;
  forgiving_ = false;
  Machine<1> plain(dynamics_->rates());
  for (std::size_t i = 0; i < now_.size(); ++i) *plain.variable(i) = now_[i].value;
  load_time_and_past(plain, 0);
  Machine<1, Inexact> rates(dynamics_->rates());
  const auto rounded = [](double value) { return Inexact(value, kEpsilon * std::abs(value)); };
  rates.set_parameters(trajectory_.parameters);
  for (std::size_t i = 0; i < now_.size(); ++i) *rates.variable(i) = rounded(now_[i].value);
  for (std::size_t j = 0; j < past_.size(); ++j) *rates.past(j) = rounded(*plain.past(j));
  rates.value_at(rounded(*plain.time()));
  for (std::size_t i = 0; i < now_.size(); ++i) {
    const double noise = 4 * step() * rates.output(i)->error * trial_[i].damping;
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
  iteration_.withdraw(trajectory_);
  const bool lands = steps_.lands();
  if (exaggerates_ && steps_.is_cut_short()) exaggerate();
  steps_.advance();
  trajectory_.make_room();
  trajectory_.knots.push_back(elapsed());
  for (std::size_t i = 0; i < now_.size(); ++i) {
    trajectory_.pieces.push_back(trial_[i].piece);
    now_[i].value = trial_[i].end_value;
    now_[i].slope = trial_[i].end_slope;
  }
  if (elapsed() >= trajectory_.span.length()) {
    running_ = false;
    return;
  }
  check_sizes();
  if (lands) pass_breakpoints();
  // A step cut short by a breakpoint says nothing against the longer one that was wanted.
  plan(lands && next_step >= step() ? std::max(steps_.wanted(), next_step) : next_step);
  count_attempt();
}

[[gnu::noinline]] void Integrator::reject(double shrink) {
  iteration_.withdraw(trajectory_);
  if (future_) {
    trajectory_.end_early(ReturnCode::negative_lag, future_->elapsed, future_->delay, future_->lag);
    running_ = false;
    return;
  }
  progress_.count_rejection();
  if (steps_.wanted() <= steps_.shortest()) return handle_collapse();
  steps_.note_rejection();
  replan(step() * shrink);
}

void Integrator::replan(double wanted) {
  plan(wanted);
  count_attempt();
}

[[gnu::always_inline]] inline void Integrator::plan(double wanted) {
  steps_.plan(wanted);
  iteration_.begin_step(elapsed(), step());
}

[[gnu::noinline]] void Integrator::pass_breakpoints() {
  breakpoints_.pass(elapsed(), trajectory_, past_);
  steps_.enter_stretch(breakpoints_.next());
  knows_slopes_ = false;
}

[[gnu::always_inline]] inline void Integrator::check_sizes() {
  double largest = 0;
  for (std::size_t i = 0; i < now_.size(); ++i) {
    const double size = std::abs(natural(i));
    now_[i].peak = std::max(now_[i].peak, size);
    largest = std::max(largest, size);
    if (size > kHugest) return end(ReturnCode::overflow, i);
    if (size < kVanishing * now_[i].peak && now_[i].has_logarithm)
      return end(ReturnCode::vanishing, i);
  }
  if (trajectory_.pieces.size() >= kMostSteps) return end(ReturnCode::step_limit, 0);
  if (now_.size() == 1) return;
  // Down a chain of stages that start empty the k-th rises like t^k, whose relative error no
  // shorter step improves. Its first, negligible, values need not be right.
  for (std::size_t i = 0; i < now_.size(); ++i) {
    const bool rising_from_zero =
        trajectory_.initial[i] == 0 && std::abs(now_[i].value) == now_[i].peak;
    now_[i].floor = kTiniest + (rising_from_zero ? 1e-40 * largest : 0);
  }
}

[[gnu::always_inline]] inline void Integrator::count_attempt() {
  if (!running_) return;
  if (!progress_.count_attempt()) return end(ReturnCode::step_limit, 0);
  if (progress_.is_check_due()) check_progress();
}

[[gnu::noinline]] void Integrator::check_progress() {
  const bool is_escaping = escaping_variable(now_, trajectory_, elapsed(), 1e3).has_value();
  const bool has_cure = dynamics_->has_thresholds() && dynamics_->form() != Form::layered;
  if (progress_.is_chattering(elapsed(), trajectory_.span.length(), is_escaping, has_cure))
    end(ReturnCode::stalled, 0);
}

void Integrator::handle_collapse() {
  const auto failure = diagnose_collapse(now_, trial_, trajectory_, elapsed(), tolerance_);
  if (!failure) return accept(2 * step());
  const bool left_domain =
      failure->why == ReturnCode::undefined || failure->why == ReturnCode::overflow;
  if (!left_domain || !land_on_zero()) end(failure->why, failure->variable);
}

/// `N' = -sqrt(N)` reaches 0 in a finite time and stays there, but a step past 0 is undefined.
bool Integrator::land_on_zero() {
  bool landed = false;
  for (std::size_t i = 0; i < now_.size(); ++i) {
    const bool arriving = now_[i].value != 0 && !now_[i].is_logarithm &&
                          std::abs(now_[i].value) < tolerance_ * now_[i].peak &&
                          -now_[i].slope / now_[i].value * step() > 1e-3;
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
  const double margin = singular ? std::min(100 * tolerance_, 1e-3) * elapsed() : 0;
  trajectory_.end_early(why, elapsed() - margin, variable, natural(variable));
  running_ = false;
}

}  // namespace poplab
