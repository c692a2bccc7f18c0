#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "core/simulate/ode/breakpoints.hpp"
#include "core/simulate/ode/delay_iteration.hpp"
#include "core/simulate/ode/diagnosis.hpp"
#include "core/simulate/ode/dynamics.hpp"
#include "core/simulate/ode/stiffness.hpp"

namespace poplab {

/// One solution under way. Methods propose steps; the integrator judges them, keeps the accepted
/// ones, and decides when the solution ends.
class Integrator {
 public:
  Integrator(BreakpointSources& sources, const PastPrograms& programs, double tolerance);

  void begin(Dynamics& dynamics, std::span<const double> parameters, TimeSpan span);

  void limit_attempts(std::size_t most) { progress_.limit_attempts(most); }

  /// For a solution that is meant to be worse than another. A looser tolerance does not lengthen a
  /// step that a lag or a breakpoint cuts short, so such a step gets its greater error by hand.
  void exaggerate_errors() { exaggerates_ = true; }

  /// Frees a long solution, of which a block must not keep one in every lane.
  void release_if_large();

  [[nodiscard]] bool is_running() const { return running_; }
  /// An explicit method would need very many more steps.
  [[nodiscard]] bool is_stiff() const { return stiffness_.is_stiff(); }
  void doubt_stiffness() { stiffness_.doubt(); }
  [[nodiscard]] const Trajectory& trajectory() const { return trajectory_; }
  [[nodiscard]] Dynamics& dynamics() const { return *dynamics_; }
  [[nodiscard]] double tolerance() const { return tolerance_; }

  [[nodiscard]] std::size_t variable_count() const { return now_.size(); }
  /// As the dynamics hold them: some may be logarithms.
  [[nodiscard]] const ComponentState& now(std::size_t variable) const { return now_[variable]; }
  /// False at the start and after a breakpoint, where the rates may have jumped.
  [[nodiscard]] bool knows_slopes() const { return knows_slopes_; }
  [[nodiscard]] double step() const { return steps_.step(); }
  [[nodiscard]] double elapsed() const { return steps_.elapsed(); }
  [[nodiscard]] std::size_t delay_count() const { return past_.size(); }

  /// Gives `machine` the time and the past values at a fraction of the step. Its variables must
  /// already be in place, since a lag may read them.
  template <std::size_t Width>
  void load_time_and_past(Machine<Width>& machine, double fraction, std::size_t lane = 0) {
    const double elapsed = steps_.elapsed_at(fraction);
    machine.time()[lane] = trajectory_.span.start + elapsed;
    if (!sources_.empty())
      look_back(elapsed, machine.variable(0) + lane, machine.past(0) + lane, Width);
  }

  /// Where to write the times and the past values of a step's stages.
  struct Outlook {
    double* times;
    double* past;
    std::size_t between_stages;
    std::size_t between_delays;
  };

  /// The same for all the stages of a step at once, which is much quicker. It declines where a lag
  /// varies, or the step itself would be read.
  [[gnu::always_inline]] bool look_ahead(const StageTimes& fractions, Outlook outlook) {
    StageTimes elapsed_times;
    for (std::size_t k = 0; k < elapsed_times.size(); ++k)
      elapsed_times[k] = elapsed() + fractions[k] * step();
    const Range inside = steps_.inside();
    if (elapsed_times.front() < inside.lower ||
        elapsed_times[elapsed_times.size() - 2] > inside.upper)
      return false;
    elapsed_times.back() = std::min(elapsed_times.back(), inside.upper);
    for (std::size_t k = 0; dynamics_->uses_time() && k < elapsed_times.size(); ++k)
      outlook.times[k * outlook.between_stages] = trajectory_.span.start + elapsed_times[k];
    for (std::size_t j = 0; j < sources_.size(); ++j) {
      double* values = outlook.past + j * outlook.between_delays;
      if (!past_.values(j, elapsed_times, iteration_.earliest_overlap(), trajectory_, values,
                        outlook.between_stages))
        return false;
    }
    return true;
  }

  /// Where in this step the latest look-up of a delay fell, as a fraction; 0 if before it.
  [[nodiscard]] double lookup_fraction(std::size_t delay) const {
    return std::clamp((sources_[delay] - elapsed()) / step(), 0.0, 1.0);
  }
  [[nodiscard]] bool has_state_lags() const { return past_.reads_state(); }
  [[nodiscard]] std::size_t delayed_variable(std::size_t delay) const {
    return past_.variable(delay);
  }

  /// Records the rates at the present. The first ones also size the first step.
  template <std::size_t Width>
  void take_slopes(Machine<Width>& machine, std::size_t lane = 0) {
    for (std::size_t i = 0; i < now_.size(); ++i) now_[i].slope = machine.output(i)[lane];
    check_slopes();
  }

  std::span<Trial> trial() { return trial_; }
  /// The error that a variable may make in a step that ends at `end_value`.
  [[nodiscard]] double error_scale(std::size_t variable, double end_value) const {
    return error_scale_of(now_[variable], tolerance_, end_value);
  }

  /// Lets look-ups inside this step read the trial. Returns how far that moved them, in error
  /// scales.
  double publish_trial() { return iteration_.publish(trial_, now_, tolerance_, trajectory_); }
  /// For an explicit method: repeats a step that overlaps until it settles, then judges it.
  /// `stiff` says that the step is longer than the fastest time of return.
  void settle_and_judge(bool stiff) {
    if (iteration_.overlaps() && !future_ && !settle()) return;
    stiffness_.note(stiff || iteration_.is_slow(), steps_);
    judge();
  }
  void judge();
  /// The method has no trial to offer at this size of step.
  void give_up_step();
  void count_evaluations(std::size_t count) { trajectory_.evaluations += count; }

 private:
  /// From the variables as they are stored to the past values; both lists are `stride` apart.
  void look_back(double elapsed, const double* stored, double* values, std::size_t stride);
  [[nodiscard]] double natural(std::size_t variable) const {
    return natural_value(trajectory_, variable, now_[variable].value);
  }
  [[nodiscard]] double worst_error() const;
  void check_slopes();
  bool settle();
  void forgive_rounding();
  void exaggerate();
  void accept(double next_step);
  void reject(double shrink);
  void plan(double wanted);
  void replan(double wanted);
  void pass_breakpoints();
  void check_sizes();
  void count_attempt();
  void check_progress();
  void handle_collapse();
  bool land_on_zero();
  void end(ReturnCode why, std::size_t variable);

  // In integrator_levels.cpp.
  void take_levels();
  bool meets_level();
  bool holds(std::size_t level);
  void approach(std::size_t level, double wait);

  // In integrator_lags.cpp.
  class LookupPaths;
  void anchor_lookups();
  bool follows_lookups(bool is_accurate);
  bool meets_kink(LookupPaths& paths, bool is_accurate);
  bool meets_negative_lag(LookupPaths& paths);

  struct FutureLookup {
    std::size_t delay;
    double elapsed;
    double lag;
  };

  double tolerance_;
  Dynamics* dynamics_ = nullptr;
  Trajectory trajectory_;
  Past past_;
  Breakpoints breakpoints_;
  StepControl steps_;
  DelayIteration iteration_;
  StiffnessDetector stiffness_;
  ProgressMonitor progress_;

  std::vector<ComponentState> now_;
  std::vector<Trial> trial_;
  std::vector<double> sources_;  ///< The elapsed time that each delay last looked up.
  std::vector<double> levels_;   ///< The value of each of the dynamics' levels.
  std::optional<FutureLookup> future_;

  bool running_ = false;
  bool knows_slopes_ = false;
  bool exaggerates_ = false;
  bool forgiving_ = false;  ///< Rounding mattered when it was last measured.
};

}  // namespace poplab
