// With no noise at all, the ordinary solver gives the answer, as a law with no spread.
#pragma once

#include "core/analyses/noise/problem.hpp"

namespace poplab {

struct SurePath {
  std::vector<double> values;  ///< Over the question's times.
  Warnings warnings;
};

SurePath sure_path(const Question& question);

struct SurePassage {
  double age = kNoValue;  ///< NaN if it never comes.
  Side side = kLower;

  /// Nothing happens after `last_age`.
  [[nodiscard]] PassageLaw law(std::span<const double> ages, double last_age = kInfinity) const;
};

/// A one-variable model is followed until it passes or settles, any other to the last time.
SurePassage sure_passage(const Question& question, Range thresholds);

}  // namespace poplab
