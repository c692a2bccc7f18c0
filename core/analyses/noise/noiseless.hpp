// With no noise at all, the ordinary solver gives the answer, as a law with no spread.
#pragma once

#include "core/analyses/noise/problem.hpp"

namespace poplab {

struct SurePath {
  std::vector<double> values;  ///< Over the problem's times.
  Warnings warnings;
};

SurePath sure_path(const Problem& problem);

struct SurePassage {
  double elapsed = kNoValue;  ///< NaN if it never comes.
  Side side = kLower;

  /// Nothing happens after `last_elapsed`.
  [[nodiscard]] PassageLaw law(std::span<const double> elapsed_times,
                               double last_elapsed = kInfinity) const;
};

/// A one-variable model is followed until it passes or settles, any other to the last time.
SurePassage sure_passage(const Problem& problem, Range thresholds);

}  // namespace poplab
