#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/simulate/past.hpp"

namespace poplab {

/// Reads a variable or a helper off solutions of one model, which must outlive it.
class Observer {
 public:
  Observer(const Model& model, std::size_t quantity);
  Observer(const Observer&) = delete;
  Observer& operator=(const Observer&) = delete;

  /// Writes its value at each time, `stride` apart; NaN where the solution has none.
  void sample(const Trajectory& trajectory, std::span<const double> times, double* values,
              std::size_t stride = 1);
  std::vector<double> sample(const Trajectory& trajectory, std::span<const double> times);

  /// Ascending times, close enough together to show each swing of the quantity. Where only the
  /// steps count, they are the steps.
  [[nodiscard]] std::vector<double> probe_times(const Trajectory& trajectory) const;

 private:
  double helper_at(const Trajectory& trajectory, double time, double elapsed);

  const Model& model_;
  std::size_t quantity_;
  PastPrograms past_programs_;
  Past past_;
  Program program_;
  Machine<1> machine_;
  std::size_t cursor_ = 0;
};

}  // namespace poplab
