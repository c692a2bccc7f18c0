#pragma once

#include <functional>

#include "core/simulate/past.hpp"

namespace poplab {

/// Takes a difference equation from step to step. The model, which may be one with its `draws`,
/// must outlive it.
class Stepper {
 public:
  /// The value of the model's k-th draw at the present step, from its arguments.
  using Drawer = std::function<double(std::size_t k, double first, double second)>;

  explicit Stepper(const Model& model, std::size_t quantity = 0);
  Stepper(const Stepper&) = delete;
  Stepper& operator=(const Stepper&) = delete;

  void begin(std::span<const double> parameters, TimeSpan span);
  /// Computes the quantity at the present step, and the next values. Returns false if the
  /// trajectory has ended early.
  bool evaluate(const Drawer& drawer = {});
  /// Moves on to those next values, times `factor` unless they are whole numbers.
  void advance(double factor = 1);

  [[nodiscard]] std::size_t step() const { return trajectory_.knots.size() - 2; }
  double quantity() { return *machine_.output(count_); }
  Trajectory& trajectory() { return trajectory_; }

 private:
  const Model& model_;
  std::size_t count_;  ///< Of the variables.
  PastPrograms past_programs_;
  Past past_;
  Program program_;  ///< The next values, the quantity, and the arguments of each draw.
  Machine<1> machine_;
  /// For each draw, whether its arguments need one that was made since the program last ran.
  std::vector<bool> needs_run_;
  Trajectory trajectory_;
};

}  // namespace poplab
