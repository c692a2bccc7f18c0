#pragma once

#include <span>

#include "core/simulate/ode/component_state.hpp"

namespace poplab {

/// A step that is longer than a lag reads its own polynomial. It is published at the end of the
/// trajectory, and repeated until it no longer changes.
class DelayIteration {
 public:
  enum class Verdict {
    settled,
    repeat,
    near,  ///< It has stopped converging, but within the error that it may make.
    diverged,
  };

  void begin_step(double elapsed, double step) {
    earliest_overlap_ = elapsed + 1e-9 * step;
    step_end_ = elapsed + step;
    overlaps_ = false;
    repeats_ = 0;
  }

  [[nodiscard]] double earliest_overlap() const { return earliest_overlap_; }
  void note_lookup(double source) { overlaps_ |= source > earliest_overlap_; }
  [[nodiscard]] bool overlaps() const { return overlaps_; }
  [[nodiscard]] bool is_slow() const { return repeats_ >= kMostRepeats / 2; }

  /// Returns how far the trial moved what was published before, in error scales.
  double publish(std::span<const Trial> trial, std::span<const ComponentState> now,
                 double tolerance, Trajectory& trajectory);
  void withdraw(Trajectory& trajectory) {
    if (!published_) return;
    trajectory.knots.pop_back();
    trajectory.pieces.resize(trajectory.pieces.size() - trajectory.initial.size());
    published_ = false;
  }

  /// From what `publish` returned.
  Verdict judge(double change);

 private:
  static constexpr int kMostRepeats = 10;

  double earliest_overlap_ = 0;
  double step_end_ = 0;
  double last_change_ = 0;
  int repeats_ = 0;
  bool overlaps_ = false;
  bool published_ = false;
};

}  // namespace poplab
