#pragma once

#include <span>
#include <vector>

#include "core/model/machine/program.hpp"
#include "core/simulate/trajectory.hpp"

namespace poplab {

/// An expression of the time and the parameters that is constant between jumps, such as `t < 60`.
/// Interval arithmetic rules out the stretches without a jump, so none is missed, however short
/// the pulse that it begins.
class Switch {
 public:
  Switch(const Graph& graph, Expr piecewise_constant);

  /// The times of its jumps, ascending, each to within the resolution of `whole`.
  const std::vector<double>& jumps(std::span<const double> parameters, TimeSpan window,
                                   TimeSpan whole);
  /// Whether the latest search ruled out every other time.
  [[nodiscard]] bool is_certain() const { return certain_; }

 private:
  void search(std::span<const double> parameters, TimeSpan whole);

  Program program_;
  // Replicates mostly ask the same question, so the latest answer is kept.
  std::vector<double> problem_;
  TimeSpan window_;
  std::vector<double> jumps_;
  bool certain_ = true;
};

/// The comparisons, `floor`, `abs`, `min` and `max` in `roots` that depend on the time and not on
/// the state, each as an expression that jumps when it does.
std::vector<Switch> switches_in(Graph& graph, std::span<const Expr> roots);

/// Switches that jump at the peaks and troughs of the parts of `roots` that depend on the time and
/// not on the state. A step that ends on a peak cannot overlook a smooth, narrow pulse.
std::vector<Switch> turning_points_in(Graph& graph, std::span<const Expr> roots);

}  // namespace poplab
