#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/numerics/range.hpp"

namespace poplab {

/// A value for each of a model's parameters, in its order.
using ParameterValues = std::vector<double>;

/// A parameter to estimate.
struct Unknown {
  std::size_t parameter = 0;
  bool is_positive = false;
  double guess = kNoValue;
  /// Its likely magnitude.
  double size = 1;
  /// It is added to the time, so its magnitude says only where the calendar begins.
  bool is_date = false;
};

/// How an optimiser moves the unknowns from one point, in steps that have no unit. Moving by
/// factors crosses orders of magnitude quickly but never changes a sign, so a search uses both.
class Coordinates {
 public:
  enum class Moves { by_factors, across_zero };

  Coordinates(const std::vector<Unknown>& unknowns, Moves moves, ParameterValues origin)
      : unknowns_(unknowns), moves_(moves), origin_(std::move(origin)) {}

  /// The change of an unknown in a small step, for each unit of that step.
  [[nodiscard]] double unit(std::size_t axis) const {
    const Unknown& unknown = unknowns_[axis];
    const double value = origin_[unknown.parameter];
    if (is_logarithmic(axis)) return value;
    return unknown.is_date ? unknown.size : std::max(std::abs(value), unknown.size / 10);
  }

  [[nodiscard]] ParameterValues moved(std::span<const double> steps) const {
    ParameterValues point = origin_;
    for (std::size_t axis = 0; axis < steps.size(); ++axis) move(point, axis, steps[axis]);
    return point;
  }

  [[nodiscard]] ParameterValues moved_along(std::size_t axis, double step) const {
    ParameterValues point = origin_;
    move(point, axis, step);
    return point;
  }

  /// An unknown that runs away stops short of overflow, so that it can still be examined.
  [[nodiscard]] bool is_within_reach(const ParameterValues& point) const {
    return std::all_of(unknowns_.begin(), unknowns_.end(), [&](const Unknown& unknown) {
      const double size = std::abs(point[unknown.parameter]);
      return size < 1e250 && (size > 1e-280 || !unknown.is_positive);
    });
  }

 private:
  [[nodiscard]] bool is_logarithmic(std::size_t axis) const {
    const Unknown& unknown = unknowns_[axis];
    return unknown.is_positive ||
           (moves_ == Moves::by_factors && !unknown.is_date && origin_[unknown.parameter] != 0);
  }

  void move(ParameterValues& point, std::size_t axis, double step) const {
    double& value = point[unknowns_[axis].parameter];
    value = is_logarithmic(axis) ? value * std::exp(step) : value + step * unit(axis);
  }

  const std::vector<Unknown>& unknowns_;
  Moves moves_;
  ParameterValues origin_;
};

struct Minimum {
  ParameterValues point;
  double cost = kInfinity;
  bool has_converged = false;
};

}  // namespace poplab
