#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/numerics/moments.hpp"

namespace poplab {

/// The values of a sample that lie farthest from its middle. It arrives in parts, and the first
/// fixes the middle. NaN counts for nothing.
class SampleTail {
 public:
  void add(std::span<const double> values);

  /// Whether a larger sample would go on finding values that outweigh all the others. Then the
  /// variance is no guide to the error of the mean.
  [[nodiscard]] bool is_heavy() const;

 private:
  Moments moments_;
  double middle_ = 0;
  std::size_t untied_ = 0;  ///< With the middle. Where most have died out, the rest are the sample.
  double least_kept_ = 0;
  std::vector<double> distances_;
};

}  // namespace poplab
