#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "core/model/symbolic/inexact.hpp"
#include "core/simulate/ode/breakpoints.hpp"
#include "core/simulate/ode/dynamics.hpp"
#include "core/simulate/past.hpp"

namespace poplab {

/// What a method proposes for one variable over one step.
struct Trial {
  Quartic piece = {};
  double end_value = 0;
  double end_slope = 0;
  double error = 0;        ///< Its estimate, as a magnitude.
  double error_scale = 0;  ///< How large the error may be.
  double damping = 1;      ///< How much of an error in the rate survives the step.
};

/// Where one variable stands.
struct ComponentState {
  double value = 0;
  double slope = 0;
  double floor = 0;  ///< An absolute error that never matters.
  double peak = 0;   ///< Its greatest magnitude so far.
  bool is_logarithm = false;
  bool has_logarithm = false;  ///< It is not one, but could be followed as one.
};

/// The error that a variable, if it is no logarithm, may make in a step between two values.
inline double relative_error_scale(double tolerance, double start, double end, double floor) {
  return tolerance * std::max(std::abs(start), std::abs(end)) + floor;
}

/// One solution under way. Methods propose steps; the integrator sizes and judges them, keeps the
/// accepted ones, and decides when and why the solution ends.
class Integrator {
 public:
  Integrator(BreakpointSources& sources, const PastPrograms& programs, double tolerance);

  void begin(Dynamics& dynamics, std::span<const double> parameters, TimeSpan span);

  void limit_attempts(std::size_t most) { most_attempts_ = most; }

  /// For a solution that is meant to be worse than another. A looser tolerance does not lengthen a
  /// step that a lag or a breakpoint cuts short, so such a step gets its greater error by hand.
  void exaggerate_errors() { exaggerates_ = true; }

  /// Frees a long solution, of which a block must not keep one in every lane.
  void release_if_large();

  [[nodiscard]] bool is_running() const { return running_; }
  /// An explicit method would need very many more steps.
  [[nodiscard]] bool is_stiff() const { return stiff_steps_ >= patience_; }
  /// The implicit method gained nothing: return to the explicit one, and be slower to leave it.
  void doubt_stiffness() {
    stiff_steps_ = 0;
    patience_ *= 4;
  }
  [[nodiscard]] const Trajectory& trajectory() const { return trajectory_; }
  [[nodiscard]] Dynamics& dynamics() const { return *dynamics_; }
  [[nodiscard]] double tolerance() const { return tolerance_; }

  [[nodiscard]] std::size_t variable_count() const { return count_; }
  /// As the dynamics hold them: some may be logarithms.
  [[nodiscard]] const ComponentState& now(std::size_t variable) const { return now_[variable]; }
  /// False at the start and after a breakpoint, where the rates may have jumped.
  [[nodiscard]] bool knows_slopes() const { return knows_slopes_; }
  [[nodiscard]] double step() const { return step_; }
  [[nodiscard]] double elapsed() const { return elapsed_; }
  [[nodiscard]] std::size_t delay_count() const { return past_.size(); }

  /// Gives `machine` the time and the past values at a fraction of the step. Its variables must
  /// already be in place, since a lag of 0 reads them.
  template <typename AnyMachine>
  void load_time_and_past(AnyMachine& machine, double fraction, std::size_t lane = 0) {
    const double elapsed = elapsed_at(fraction);
    machine.time()[lane] = trajectory_.span.start + elapsed;
    for (std::size_t j = 0; j < sources_.size(); ++j)
      machine.past(j)[lane] = past_value(j, elapsed, machine.variable(past_.variable(j))[lane]);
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
      elapsed_times[k] = elapsed_ + fractions[k] * step_;
    if (elapsed_times.front() < earliest_ || elapsed_times[elapsed_times.size() - 2] > latest_)
      return false;
    elapsed_times.back() = std::min(elapsed_times.back(), latest_);
    for (std::size_t k = 0; dynamics_->uses_time() && k < elapsed_times.size(); ++k)
      outlook.times[k * outlook.between_stages] = trajectory_.span.start + elapsed_times[k];
    for (std::size_t j = 0; j < sources_.size(); ++j) {
      double* values = outlook.past + j * outlook.between_delays;
      if (!past_.values(j, elapsed_times, earliest_overlap_, trajectory_, values,
                        outlook.between_stages))
        return false;
    }
    return true;
  }

  /// Where in this step the latest look-up of a delay fell, as a fraction; 0 if before it.
  [[nodiscard]] double lookup_fraction(std::size_t delay) const {
    return std::max(0.0, (sources_[delay] - elapsed_) / step_);
  }
  [[nodiscard]] std::size_t delayed_variable(std::size_t delay) const {
    return past_.variable(delay);
  }
  /// Whether a past value was read from inside this step, which is not yet known.
  [[nodiscard]] bool overlaps() const { return overlaps_; }

  /// Records the rates at the present. The first ones also size the first step.
  template <typename AnyMachine>
  void take_slopes(AnyMachine& machine, std::size_t lane = 0) {
    for (std::size_t i = 0; i < now_.size(); ++i) now_[i].slope = machine.output(i)[lane];
    check_slopes();
  }

  std::span<Trial> trial() { return trial_; }
  /// The error that a variable may make in a step that ends at `end_value`.
  [[nodiscard]] double error_scale(std::size_t variable, double end_value) const {
    const ComponentState& now = now_[variable];
    return now.is_logarithm ? tolerance_
                            : relative_error_scale(tolerance_, now.value, end_value, now.floor);
  }

  /// Lets look-ups inside this step read the trial. Returns how far that moved them, in error
  /// scales.
  double publish_trial();
  /// For an explicit method: repeats a step that overlaps until it settles, then judges it.
  /// `stiff` says that the step is longer than the fastest time of return.
  void settle_and_judge(bool stiff) {
    if (overlaps_ && !future_ && !settle()) return;
    note_stiffness(stiff || repeats_ >= kMostRepeats / 2);
    judge();
  }
  void judge();
  /// The method has no trial to offer at this size of step.
  void give_up_step();
  void count_evaluations(std::size_t count) { trajectory_.evaluations += count; }

 private:
  static constexpr int kMostRepeats = 10;

  /// Just inside the stretch between breakpoints, so as to be on the right side of any jump.
  [[nodiscard]] double elapsed_at(double fraction) const {
    return std::clamp(elapsed_ + fraction * step_, earliest_, latest_);
  }
  double past_value(std::size_t delay, double elapsed, double present);
  [[nodiscard]] double natural(std::size_t variable, double stored) const;
  [[nodiscard]] double worst_error() const;
  void check_slopes();
  bool settle();
  void forgive_rounding();
  void exaggerate();
  void accept(double next_step);
  void reject(double shrink);
  void plan(double wanted);
  void replan(double wanted);
  void enter_stretch();
  void withdraw_trial();
  void check_sizes();
  void count_attempt();
  void check_progress();
  void note_stiffness(bool stiff) {
    constexpr double few_steps = 100;
    const bool counts = stiff && breakpoints_.next() - elapsed_ > few_steps * step_;
    stiff_steps_ = counts ? stiff_steps_ + 2 : std::max(0, stiff_steps_ - 1);
  }
  [[nodiscard]] double shortest_step() const;
  void handle_collapse();
  bool land_on_zero();
  void take_levels();
  bool meets_level();
  bool holds(std::size_t level);
  void approach(std::size_t level, double wait);
  void end(ReturnCode why, std::size_t variable);
  [[nodiscard]] std::optional<std::size_t> escaping(double haste) const;

  struct FutureLookup {
    std::size_t delay;
    double elapsed;
    double lag;
  };

  Past past_;
  Breakpoints breakpoints_;
  double tolerance_;
  std::size_t count_;  ///< Of the variables.
  Dynamics* dynamics_ = nullptr;
  Trajectory trajectory_;

  std::vector<ComponentState> now_;
  std::vector<double> sources_;  ///< The elapsed time that each delay last looked up.
  std::vector<Trial> trial_;
  std::vector<double> levels_;  ///< The value of each of the dynamics' levels.
  std::optional<FutureLookup> future_;

  std::size_t most_attempts_ = 3 * kMostSteps;
  double elapsed_ = 0;
  double step_ = 0;
  double wanted_step_ = 0;  ///< Before it was cut to end on a breakpoint.
  double last_advice_ = 0;  ///< The step that the error of the one before this suggested.
  double longest_step_ = 0;
  double earliest_ = 0;
  double latest_ = 0;
  double earliest_overlap_ = 0;
  double last_change_ = 0;
  double checkpoint_ = 0;
  int repeats_ = 0;
  int stiff_steps_ = 0;
  int patience_ = 0;
  int attempts_ = 0;
  int rejections_ = 0;
  bool running_ = false;
  bool knows_slopes_ = false;
  bool overlaps_ = false;
  bool published_ = false;
  bool just_rejected_ = false;
  bool exaggerates_ = false;
  bool forgiving_ = false;  ///< Rounding mattered when it was last measured.
};

}  // namespace poplab
