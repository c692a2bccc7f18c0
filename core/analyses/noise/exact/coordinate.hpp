#pragma once

#include "core/analyses/noise/problem.hpp"

namespace poplab {

/// Maps the variable's interval onto the whole line, with the start at y = 0. Towards either end
/// y is a logarithm, so powers of the variable become exponentials. For a population it is
/// ln(N/N0).
class Coordinate {
 public:
  struct Point {
    double value;
    double stretch;  ///< The derivative of the value by y.
    double bend;     ///< That of the logarithm of `stretch`.
  };

  Coordinate(Range space, double start);

  [[nodiscard]] Range space() const { return space_; }
  [[nodiscard]] Point at(double y) const;
  /// Infinite at an end and beyond it.
  [[nodiscard]] double y_of(double value) const;
  /// The logarithm of the distance from `centre`, even where the value itself overflows.
  [[nodiscard]] double log_distance(double y, double centre) const;

 private:
  [[nodiscard]] bool is_bounded(Side side) const { return std::isfinite(end_of(space_, side)); }

  Range space_;
  double start_;
  double scale_ = 1;
  double offset_ = 0;
};

}  // namespace poplab
