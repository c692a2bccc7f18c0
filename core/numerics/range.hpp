#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

namespace poplab {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
/// Stands for a value that does not exist; results write it as `null`.
inline constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();

/// A closed interval.
struct Range {
  double lower = -kInfinity;
  double upper = kInfinity;

  static Range empty() { return {kInfinity, -kInfinity}; }

  [[nodiscard]] bool is_empty() const { return lower > upper; }
  [[nodiscard]] double width() const { return upper - lower; }
  [[nodiscard]] double middle() const { return lower + width() / 2; }
  [[nodiscard]] bool contains(double x) const { return lower <= x && x <= upper; }
  [[nodiscard]] double clamp(double x) const { return std::min(std::max(x, lower), upper); }
  /// The point a share of the way along; exactly the ends at 0 and 1.
  [[nodiscard]] double at(double share) const {
    return share >= 1 ? upper : lower + share * width();
  }

  /// Widens to hold `x`. A missing value leaves both ends missing.
  void include(double x) {
    if (std::isnan(x) || std::isnan(lower)) {
      lower = upper = kNoValue;
    } else {
      lower = std::min(lower, x);
      upper = std::max(upper, x);
    }
  }

  bool operator==(const Range&) const = default;
};

/// The least range that holds `range` and each of the values that is finite.
inline Range finite_range(std::span<const double> values, Range range = Range::empty()) {
  for (const double value : values) {
    if (std::isfinite(value)) range.include(value);
  }
  return range;
}

}  // namespace poplab
