// The shape of a sample that arrives in parts. The first part sets the scale; the rest is counted.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/numerics/range.hpp"

namespace poplab {

std::vector<double> finite_values(std::span<const double> values);

/// Equal bins over the bulk of the sample. NaN counts for nothing.
class Histogram {
 public:
  void add(std::span<const double> values);

  /// Both are empty while the values do not vary.
  [[nodiscard]] std::vector<double> edges() const;
  [[nodiscard]] std::vector<double> densities() const;

 private:
  Range range_ = Range::empty();
  std::vector<double> counts_;
  double total_ = 0;
};

/// The distribution function and the density at given points. NaN counts towards the total alone,
/// as an event that did not happen.
class SampleCurve {
 public:
  /// `expected` is the final size of the sample: the more values, the narrower the smoothing.
  /// Of values that lie whole steps apart, the density is the share at each.
  SampleCurve(std::vector<double> points, std::size_t expected, bool is_discrete = false);

  void add(std::span<const double> values);

  [[nodiscard]] std::vector<double> cdf() const;
  /// The share of the sample in a window around each point, over the window's width.
  [[nodiscard]] std::vector<double> pdf() const;

 private:
  void choose_windows(std::vector<double> first);
  /// The share at or below each threshold.
  [[nodiscard]] std::vector<double> shares() const;
  [[nodiscard]] std::size_t place_of(double x) const;

  std::vector<double> points_;
  double expected_;
  bool is_discrete_;
  double reach_ = 0;  ///< Half the width of a window.
  std::vector<double> thresholds_;
  std::vector<double> counts_;
  Range seen_ = Range::empty();
  double total_ = 0;
};

}  // namespace poplab
