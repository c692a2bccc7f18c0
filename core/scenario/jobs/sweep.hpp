#pragma once

#include "core/scenario/jobs/task.hpp"

namespace poplab {

/// Repeats the scenario's analysis for each value of its `sweep`, a value to a piece.
std::unique_ptr<Task> open_sweep(const Json& scenario);

/// The scenarios of a sweep, one for each value.
class SweepPlan {
 public:
  /// The scenario must outlive the plan.
  explicit SweepPlan(const Json& scenario);

  [[nodiscard]] const std::string& over() const { return over_; }
  [[nodiscard]] const Json& values() const { return *values_; }
  [[nodiscard]] Json scenario_for(std::size_t index) const;

 private:
  void drop_others_parameters(Json& single) const;

  const Json& scenario_;
  std::string over_;
  std::shared_ptr<const Json> values_;
  std::vector<std::string>
      used_by_any_;  ///< The parameters of all the models, in a sweep of models.
};

}  // namespace poplab
