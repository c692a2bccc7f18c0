#pragma once

#include "core/model/symbolic/operation.hpp"

namespace poplab {

/// Bounds on a value over a range of inputs, for ruling out that anything happens in the range.
/// They are not rounded outwards: they bound what the program computes, not the real function.
/// Both ends are NaN where the value is nowhere defined.
struct Interval {
  double low = 0;
  double high = 0;

  Interval() = default;
  explicit Interval(double value) : low(value), high(value) {}
  Interval(double least, double greatest) : low(least), high(greatest) {}

  /// Takes one value, or none.
  [[nodiscard]] bool is_settled() const { return !(low < high); }
  [[nodiscard]] bool contains(double value) const { return low <= value && value <= high; }
};

Interval apply(Op op, Interval a, Interval b, Interval c);

}  // namespace poplab
