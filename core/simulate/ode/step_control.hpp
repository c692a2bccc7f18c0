#pragma once

#include <algorithm>
#include <limits>
#include <utility>

#include "core/model/machine/vector_math.hpp"
#include "core/simulate/past.hpp"

namespace poplab {

/// Where a solution stands in time, and how long its next step is. It works a stretch at a time,
/// each of which ends on a breakpoint.
class StepControl {
 public:
  void begin(TimeSpan span, double longest_step) {
    span_ = span;
    longest_step_ = longest_step;
    elapsed_ = 0;
    just_rejected_ = false;
  }

  /// Goes on from here towards `stop`, and forgets what earlier steps advised.
  void enter_stretch(double stop) {
    const double middle = elapsed_ + (stop - elapsed_) / 2;
    stop_ = stop;
    inside_ = {std::min(elapsed_ + time_resolution(elapsed_, span_), middle),
               std::max(stop - time_resolution(stop, span_), middle)};
    forget_advice();
  }
  void forget_advice() { last_advice_ = kInfinity; }

  [[nodiscard]] double elapsed() const { return elapsed_; }
  [[nodiscard]] double step() const { return step_; }
  /// The step before it was cut to end on a breakpoint.
  [[nodiscard]] double wanted() const { return wanted_; }
  [[nodiscard]] double room() const { return stop_ - elapsed_; }
  [[nodiscard]] bool lands() const { return step_ >= room(); }
  /// A breakpoint or a lag, and not the error, has set the step.
  [[nodiscard]] bool is_cut_short() const { return lands() || step_ > 0.99 * longest_step_; }
  [[nodiscard]] bool just_rejected() const { return just_rejected_; }
  [[nodiscard]] double shortest() const {
    return std::max(8 * std::numeric_limits<double>::epsilon() * elapsed_, 1e-30 * span_.length()) +
           std::numeric_limits<double>::denorm_min();
  }

  /// Just inside the stretch, so as to be on the right side of any jump.
  [[nodiscard]] Range inside() const { return inside_; }
  [[nodiscard]] double elapsed_at(double fraction) const {
    return std::clamp(elapsed_ + fraction * step_, inside_.lower, inside_.upper);
  }

  [[gnu::always_inline]] void plan(double wanted) {
    wanted_ = std::max(std::min(wanted, longest_step_), shortest());
    // The sum is rounded first, so that the step is exactly the distance between two knots.
    step_ = wanted_ * 1.05 >= room() ? room() : (elapsed_ + wanted_) - elapsed_;
    if (step_ < room()) wanted_ = lesser(wanted_, step_);
  }

  /// What to multiply a step by, from its error in error scales. The fifth root is read off the
  /// exponent, to within a few per cent: enough for this, and much cheaper than `pow`.
  static double factor_for(double error) {
    return 0.85 * from_bits(bits_of(1.0) / 5 * 6 - bits_of(error) / 5);
  }

  /// The step to follow one that has passed. An error that goes through 0 invites a step that would
  /// fail, so the last advice counts too.
  double advise(double factor) {
    const double advice = std::exchange(last_advice_, step_ * factor);
    return lesser(lesser(last_advice_, advice), just_rejected_ ? step_ : 5 * step_);
  }

  void advance() {
    elapsed_ = lands() ? stop_ : elapsed_ + step_;
    just_rejected_ = false;
  }
  void note_rejection() { just_rejected_ = true; }

 private:
  /// Of two positive numbers. V8 branches on a comparison of doubles, but not on one of integers.
  static double lesser(double a, double b) { return from_bits(std::min(bits_of(a), bits_of(b))); }

  TimeSpan span_;
  Range inside_;
  double stop_ = 0;
  double elapsed_ = 0;
  double step_ = 0;
  double wanted_ = 0;
  double last_advice_ = 0;  ///< The step that the error of the one before this suggested.
  double longest_step_ = 0;
  bool just_rejected_ = false;
};

}  // namespace poplab
