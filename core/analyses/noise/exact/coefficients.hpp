#pragma once

#include <cstdint>

#include "core/analyses/noise/problem.hpp"
#include "core/model/machine/machine.hpp"
#include "core/model/symbolic/interval.hpp"

namespace poplab {

/// The drift f and the noises g of a one-variable model, as typed.
class Coefficients {
 public:
  explicit Coefficients(const Problem& problem);
  Coefficients(const Coefficients&) = delete;
  Coefficients& operator=(const Coefficients&) = delete;

  /// The methods below then describe this value of the variable.
  void move_to(double value);

  [[nodiscard]] std::size_t noise_count() const { return noise_count_; }
  double drift() { return *machine_.output(0); }
  double noise(std::size_t index) { return *machine_.output(1 + index); }
  double noise_slope(std::size_t index) { return *machine_.output(1 + noise_count_ + index); }
  /// The one noise that acts as all of them do.
  double total_noise();
  /// Differs between two values if a comparison, `min`, `max`, `abs` or `floor` switches between.
  std::uint64_t branch();

  /// The interval around `start` in which the noise does not vanish. It also ends at 0 where the
  /// equation is singular there, or undefined beyond.
  Range state_space(double start);

 private:
  double find_end(double start, Side side);
  std::optional<double> end_between(double from, double to);
  std::optional<double> turn_between(double from, double to);
  std::optional<double> touch_between(double from, double to);
  bool may_vanish(double from, double to);
  double size_at(double value);

  std::size_t noise_count_;
  Program program_;
  Machine<1> machine_;
  Machine<1, Interval> bounds_;
  std::vector<double> earlier_noise_;
};

}  // namespace poplab
