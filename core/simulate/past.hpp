#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "core/model/machine/machine.hpp"
#include "core/simulate/trajectory.hpp"

namespace poplab {

/// A model's lags and histories, compiled.
struct PastPrograms {
  explicit PastPrograms(const Model& source);

  const Model& model;
  Program lags;  ///< For each delay: its lag if that is constant, else the time looked up.
  /// For each variable: its history, or its initial value. Then the start lines.
  Program histories;
};

/// The elapsed times at which one step asks for the past, ascending.
using StageTimes = std::array<double, 5>;

/// Answers `x(t - lag)`, from the history or from a solution that may still be growing.
class Past {
 public:
  explicit Past(const PastPrograms& programs);

  /// Empties `trajectory` and gives it its parameters and initial values.
  void begin(Trajectory& trajectory, std::span<const double> parameters, TimeSpan span);
  /// Turns to a solution that has begun.
  void attach(const Trajectory& trajectory);

  [[nodiscard]] std::size_t size() const { return terms_.size(); }
  [[nodiscard]] std::size_t variable(std::size_t delay) const { return terms_[delay].variable; }
  [[nodiscard]] std::optional<double> constant_lag(std::size_t delay) const {
    return terms_[delay].lag;
  }

  /// Whether the lag of any delay, or of this one, depends on the variables.
  [[nodiscard]] bool reads_state() const { return reads_state_; }
  [[nodiscard]] bool reads_state(std::size_t delay) const { return terms_[delay].reads_state; }

  /// Calls `read(delay, source)` for each delay in turn, with the elapsed time that it looks up.
  /// That must return the delay's value, which later lags may need, as they may
  /// `present(variable)`.
  template <typename Present, typename Read>
  void look_back(double elapsed, const Trajectory& trajectory, const Present& present,
                 const Read& read) {
    for (std::size_t i = 0; reads_state_ && i < trajectory.initial.size(); ++i)
      *lags_.variable(i) = present(i);
    for (std::size_t j = 0; j < terms_.size(); ++j)
      *lags_.past(j) = read(j, lookup_time(j, elapsed, trajectory));
  }

  /// Writes every delay's value at a time of a finished solution, and perhaps what it looks up.
  void recall(double elapsed, const Trajectory& trajectory, double* values,
              double* sources = nullptr);

  /// How far such errors in the variables could move a lag, at the latest `look_back`.
  double lag_error(std::size_t delay, const Trajectory& trajectory, std::span<const double> errors);

  double value(std::size_t delay, double source, const Trajectory& trajectory) {
    Lookup& term = terms_[delay];
    if (source >= 0) return trajectory.value(term.variable, source, term.cursor);
    if (term.constant_history) return *term.constant_history;
    return histories_.value_at(trajectory.span.start + source, term.variable);
  }

  /// One delay's values for a whole step, `stride` apart. It declines unless the lag is constant
  /// and none of them is later than `latest`.
  [[gnu::always_inline]] bool values(std::size_t delay, const StageTimes& elapsed_times,
                                     double latest, const Trajectory& trajectory, double* results,
                                     std::size_t stride) {
    Lookup& term = terms_[delay];
    const double lag = term.lag.value_or(0);
    if (!(lag > 0) || elapsed_times.back() - lag > latest) return false;
    // Usually they fall in the step that the last ones ended in, or one of the next three.
    const std::size_t first = term.cursor;
    const std::size_t steps = trajectory.step_count();
    if (first >= steps || trajectory.is_logarithmic(term.variable))
      return far_values(delay, elapsed_times, trajectory, results, stride), true;
    const double* const knots = &trajectory.knots[first];
    const auto start_of = [&](std::size_t k) {
      if (first + k >= steps) return kInfinity;
      return knots[k];
    };
    const std::array starts = {start_of(1), start_of(2), start_of(3), start_of(4)};
    if (elapsed_times.front() - lag < knots[0] || elapsed_times.back() - lag >= starts[3])
      return far_values(delay, elapsed_times, trajectory, results, stride), true;
    const std::size_t count = trajectory.initial.size();
    const Quartic* const pieces = &trajectory.pieces[first * count + term.variable];
    std::size_t passed = 0;
    for (std::size_t k = 0; k < elapsed_times.size(); ++k) {
      const double source = elapsed_times[k] - lag;
      passed = 0;
      // Counted without branches, which could not be predicted here.
      for (std::size_t next = 0; next < 3; ++next) passed += source >= starts[next] ? 1 : 0;
      const double fraction = (source - knots[passed]) / (knots[passed + 1] - knots[passed]);
      results[k * stride] = value_of(pieces[passed * count], fraction);
    }
    term.cursor = first + passed;
    return true;
  }

 private:
  struct Lookup {
    std::size_t variable = 0;
    bool reads_state = false;
    std::optional<double> lag = {};
    std::optional<double> constant_history = {};
    std::size_t cursor = 0;
  };

  /// It is `elapsed` itself where the lag is only rounding.
  double lookup_time(std::size_t delay, double elapsed, const Trajectory& trajectory) {
    const std::optional<double>& lag = terms_[delay].lag;
    return lag ? elapsed - *lag : varying_lookup_time(delay, elapsed, trajectory.span.start);
  }

  void far_values(std::size_t delay, const StageTimes& elapsed_times, const Trajectory& trajectory,
                  double* results, std::size_t stride);
  double varying_lookup_time(std::size_t delay, double elapsed, double start);

  const Model* model_;
  const Program* lag_program_;
  Machine<1> lags_;
  Machine<1> histories_;
  std::vector<Lookup> terms_;
  bool reads_state_ = false;
};

/// Times closer than this to `elapsed` cannot be told from it.
inline double time_resolution(double elapsed, TimeSpan span) {
  return 16 * std::numeric_limits<double>::epsilon() *
         std::max({std::abs(elapsed), std::abs(span.start + elapsed), 1e-12 * span.length()});
}

}  // namespace poplab
