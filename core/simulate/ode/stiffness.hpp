#pragma once

#include <algorithm>

#include "core/simulate/ode/step_control.hpp"

namespace poplab {

/// Decides when an explicit method should give way to the implicit one.
class StiffnessDetector {
 public:
  [[nodiscard]] bool is_stiff() const { return score_ >= patience_; }

  /// `stiff` says that stability, and not accuracy, has limited a step.
  void note(bool stiff, const StepControl& steps) {
    const bool counts = stiff && steps.room() > kFewSteps * steps.step();
    score_ = counts ? score_ + 2 : std::max(0, score_ - 1);
  }

  /// The implicit method gained nothing: return to the explicit one, and be slower to leave it.
  void doubt() {
    score_ = 0;
    patience_ *= 4;
  }

 private:
  /// So near a breakpoint, a change of method could not pay for itself.
  static constexpr double kFewSteps = 100;

  int score_ = 0;
  int patience_ = 20;
};

}  // namespace poplab
