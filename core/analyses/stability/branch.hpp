#pragma once

#include <optional>

#include "core/analyses/stability/steady_field.hpp"

namespace poplab {

/// One equilibrium over all values of a delay. It leaves the field's parameters as it found them.
class Branch {
 public:
  Branch(SteadyField& field, State state, std::size_t parameter);
  Branch(const Branch&) = delete;
  Branch& operator=(const Branch&) = delete;
  ~Branch() { field_.set_parameters(given_); }

  /// Nothing where the equilibrium has ceased to exist, or a lag is negative.
  std::optional<LinearSystem> at(double delay);

  /// Whether it has all but vanished, or grown past all sense, short of the latest delay asked for.
  /// One that shrinks like exp(-m tau) never ends, but rounding would soon pass for a threshold.
  [[nodiscard]] bool has_faded() const { return has_faded_; }

 private:
  struct ContinuationPoint {
    double delay;
    State state;
    State slopes;  ///< By the delay, over the step that led here.
  };

  bool move_to(double delay);
  std::optional<ContinuationPoint> step_to(double delay, bool is_shortest);
  [[nodiscard]] bool is_fading() const;
  void set_delay(double delay);

  SteadyField& field_;
  std::vector<double> given_;
  std::size_t parameter_;
  ContinuationPoint here_;
  std::optional<ContinuationPoint> undelayed_;
  double end_ = kInfinity;  ///< It is known not to exist from this delay on.
  bool has_faded_ = false;
};

}  // namespace poplab
