#pragma once

#include <memory>
#include <vector>

#include "core/analyses/fuzzy/edge_sample.hpp"
#include "core/analyses/fuzzy/extension.hpp"
#include "core/analyses/fuzzy/model_response.hpp"
#include "core/analyses/fuzzy/problem.hpp"

namespace poplab {

/// Solutions are shared among this many times in a row.
inline constexpr std::size_t kTimesInBatch = 512;

/// The cuts over time that ordinary fuzzy inputs give. Ask for the times in order.
class Band {
 public:
  /// Inputs of no width become plain parameters.
  explicit Band(FuzzyProblem problem);

  [[nodiscard]] const FuzzyProblem& problem() const { return problem_; }

  /// At the levels asked for, from a few corners of each box: quick, and perhaps too narrow.
  Profile sketch(std::size_t time);
  /// At the levels asked for, by true extremes.
  Profile cuts(std::size_t time);
  Profile profile(std::size_t time, Sampling sampling);
  [[nodiscard]] bool may_fall_short() const {
    return (extension_ && extension_->may_fall_short()) || (edges_ && edges_->has_found_more());
  }

 private:
  ModelResponse& response_for(std::size_t time);
  Extension& extension_for(std::size_t time);
  [[nodiscard]] Profile nested(Profile cuts) const;

  FuzzyProblem problem_;
  std::vector<std::size_t> downwards_;  ///< The levels' indices, from the highest level.
  std::size_t batch_ = 0;
  std::unique_ptr<ModelResponse> response_;
  std::unique_ptr<Extension> extension_;
  std::optional<EdgeSample> edges_;
  std::vector<std::vector<const std::vector<double>*>> corners_;  ///< Their values, by level.
};

}  // namespace poplab
