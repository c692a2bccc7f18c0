#pragma once

#include <vector>

#include "core/analyses/fit/edge_transition.hpp"
#include "core/analyses/fit/transition.hpp"

namespace poplab {

/// The likelihood of a series of counts. It starts with one step for each gap, and is refined at
/// chosen points only, so that between refinements it is a smooth function of the parameters.
class Likelihood {
 public:
  explicit Likelihood(const FitProblem& problem);

  [[nodiscard]] const std::vector<Gap>& gaps() const { return gaps_; }
  Transition& at(const ParameterValues& point);

  /// Minus its logarithm; infinite where the counts are impossible.
  double negative_log(const ParameterValues& point);
  /// Doubles the steps of each gap until that no longer matters. Returns whether any changed.
  bool refine(const ParameterValues& point);
  /// Of the logarithm, as of the last refinement; and whether that is within 0.01.
  [[nodiscard]] double error() const { return std::abs(error_); }
  [[nodiscard]] bool is_accurate() const;

 private:
  struct Plan {
    std::size_t steps = 1;
    bool is_near_zero = false;
    bool operator==(const Plan&) const = default;
  };

  double log_density(const Gap& gap, Plan plan);

  Transition transition_;
  EdgeTransition near_zero_;
  std::vector<Gap> gaps_;
  std::vector<Plan> plans_;
  double error_ = 0;
};

}  // namespace poplab
