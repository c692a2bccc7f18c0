// Why a solution cannot go on.
#pragma once

#include <optional>
#include <span>

#include "core/simulate/ode/component_state.hpp"

namespace poplab {

/// Counts the steps that are tried, and notices a solution that chatters: many of them fail, and
/// those that pass will never reach the end.
class ProgressMonitor {
 public:
  void begin() {
    checkpoint_ = 0;
    attempts_ = rejections_ = 0;
  }
  void limit_attempts(std::size_t most) { most_attempts_ = most; }

  [[nodiscard]] std::size_t attempts() const { return attempts_; }
  /// Since the last check.
  [[nodiscard]] std::size_t rejections() const { return rejections_; }
  void count_rejection() { ++rejections_; }
  void forget_rejections() { rejections_ = 0; }
  /// Returns whether it is within the limit.
  bool count_attempt() { return ++attempts_ <= most_attempts_; }

  [[nodiscard]] bool is_check_due() const { return attempts_ % kAttemptsBetweenChecks == 0; }
  /// Where `has_cure`, another form of the equations is still to be tried, and there is no reason
  /// to be patient.
  bool is_chattering(double elapsed, double end, bool is_escaping, bool has_cure);

 private:
  static constexpr std::size_t kAttemptsBetweenChecks = 1000;

  std::size_t most_attempts_ = 3 * kMostSteps;
  std::size_t attempts_ = 0;
  std::size_t rejections_ = 0;
  double checkpoint_ = 0;
};

/// The haste of a variable that is about to escape to infinity.
inline constexpr double kEscapeHaste = 1e9;

/// A variable at its peak that grows by its own size `haste` times over in the elapsed time.
std::optional<std::size_t> escaping_variable(std::span<const ComponentState> now,
                                             const Trajectory& trajectory, double elapsed,
                                             double haste);

struct Failure {
  ReturnCode why;
  std::size_t variable;
};

/// Where no step is short enough: the solution escapes, leaves its equation's domain, or meets a
/// jump in its rate that only the state reveals. There is no failure if the trial's error is
/// negligible after all.
std::optional<Failure> diagnose_collapse(std::span<const ComponentState> now,
                                         std::span<const Trial> trial, const Trajectory& trajectory,
                                         double elapsed, double tolerance);

}  // namespace poplab
