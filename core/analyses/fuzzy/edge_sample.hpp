// A map folds its inputs, so its extremes can lie in layers far thinner than a lattice's spacing.
// Such layers cross the edges of the box, and a map is cheap enough to sample those densely.
#pragma once

#include "core/analyses/fuzzy/extension.hpp"
#include "core/analyses/fuzzy/model_response.hpp"

namespace poplab {

/// An independent check of an extension's cuts. The response must outlive it.
class EdgeSample {
 public:
  explicit EdgeSample(ModelResponse& response) : response_(response) {}

  /// The extension's cut, widened to any value on the edges that it missed.
  Range checked_cut(Extension& extension, std::size_t time, double level);
  /// A search that missed one extreme may have missed others.
  [[nodiscard]] bool has_found_more() const { return has_found_more_; }

 private:
  const std::vector<Range>& extremes_at(double level);

  ModelResponse& response_;
  std::map<double, std::vector<Range>> extremes_;  ///< By level, then by time.
  bool has_found_more_ = false;
};

}  // namespace poplab
