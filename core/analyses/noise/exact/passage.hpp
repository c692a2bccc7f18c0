#pragma once

#include <memory>

#include "core/analyses/noise/problem.hpp"

namespace poplab {

/// The first passage of a diffusion to either end of `thresholds`, which hold its start strictly
/// inside. An infinite end is no threshold. What cannot be computed accurately is NaN, with a
/// warning.
class ExactPassage {
 public:
  ExactPassage(const SdeProblem& problem, Range thresholds);
  ExactPassage(const ExactPassage&) = delete;
  ExactPassage& operator=(const ExactPassage&) = delete;
  ~ExactPassage();

  /// All but `pdf` and `cdf`.
  [[nodiscard]] const PassageLaw& summary() const { return summary_; }
  PassageLaw law(std::span<const double> elapsed_times);

 private:
  struct Workspace;

  void summarize(Range thresholds);

  std::unique_ptr<Workspace> workspace_;
  PassageLaw summary_;
};

}  // namespace poplab
