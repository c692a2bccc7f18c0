// Sampled once a year, a cycle of 1.1 years looks like one of 11. Such an alias can fit better than
// the true curve by luck, so a search must know it when it meets it.
#pragma once

#include "core/analyses/fit/problem.hpp"
#include "core/model/machine/machine.hpp"
#include "core/simulate/observer.hpp"
#include "core/simulate/simulator.hpp"

namespace poplab {

/// Tells cycles that are too short for the data to show. The problem must outlive it.
class AliasDetector {
 public:
  explicit AliasDetector(const FitProblem& problem);

  /// Whether the unknowns make a sine or cosine of the time that short. It solves nothing.
  [[nodiscard]] bool has_fast_sine(const ParameterValues& point) const;
  /// Whether the solution swings that quickly of its own accord.
  bool swings_between_data(const ParameterValues& point);

 private:
  const FitProblem& problem_;
  double shortest_cycle_;
  bool may_swing_;
  Program phases_;
  std::unique_ptr<Simulator> simulator_;
  Observer observer_;
};

}  // namespace poplab
