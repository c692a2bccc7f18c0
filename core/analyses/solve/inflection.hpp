#pragma once

#include <cstddef>
#include <optional>

#include "core/model/symbolic/inexact.hpp"
#include "core/simulate/past.hpp"

namespace poplab {

/// Finds where the second derivative of a variable or helper first changes sign. The derivative
/// comes from the equations by the chain rule, with a bound on its error: at an equilibrium it is
/// all rounding, and its sign means nothing.
class InflectionFinder {
 public:
  /// `tolerance` is that of the solutions. The model must outlive the finder.
  InflectionFinder(const Model& model, std::size_t quantity, double tolerance);
  InflectionFinder(const InflectionFinder&) = delete;
  InflectionFinder& operator=(const InflectionFinder&) = delete;

  /// The time of the first inflection after the start.
  std::optional<double> find(const Trajectory& trajectory);

 private:
  double curvature(const Trajectory& trajectory, double elapsed);
  /// 1 or -1 where the sign of the curvature is beyond doubt, else 0.
  int certain_sign(const Trajectory& trajectory, double elapsed);
  bool is_mostly_rounding(Inexact slope);
  std::array<double, 3> past_jet(const Trajectory& trajectory, std::size_t delay);

  const Model& model_;
  std::size_t quantity_;
  double tolerance_;
  PastPrograms past_programs_;
  Past past_;
  Program curvature_program_;
  Program history_program_;
  Machine<1> curvature_;
  Machine<1, Inexact> bounded_curvature_;
  Machine<1> histories_;
  std::vector<double> sources_;  ///< What each delay looked up for the latest curvature.
  std::size_t cursor_ = 0;
  std::size_t past_cursor_ = 0;
  bool uses_interpolant_ = false;
};

}  // namespace poplab
