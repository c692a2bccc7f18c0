#pragma once

#include <memory>
#include <vector>

#include "core/analyses/fuzzy/model_response.hpp"
#include "core/numerics/chebyshev.hpp"

namespace poplab {

/// Solutions on one Chebyshev grid over the inputs' supports, shared by all times. Its degrees are
/// chosen so that the solutions it takes save as many as possible in the searches.
class TensorSample {
 public:
  /// The response must outlive it.
  explicit TensorSample(const ModelResponse& response);

  /// Whether it is fine enough to place the extremes at this time.
  [[nodiscard]] bool resolves(std::size_t time) const { return resolved_[time]; }
  /// A response with that one time.
  [[nodiscard]] std::unique_ptr<Response> interpolant(std::size_t time) const;

 private:
  const ModelResponse& response_;
  std::vector<ChebyshevGrid> grids_;
  std::vector<double> values_;
  std::vector<bool> logarithmic_;
  std::vector<bool> resolved_;
};

}  // namespace poplab
