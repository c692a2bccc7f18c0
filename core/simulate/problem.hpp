#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "core/simulate/trajectory.hpp"

namespace poplab {

/// What every analysis of a model over time starts from.
struct Problem {
  std::shared_ptr<const Model> model;
  /// In the model's order. An uncertain one has its central value here.
  std::vector<double> parameters;
  std::size_t quantity = 0;  ///< The variable or helper that is reported.
  double start = 0;
  std::vector<double> times;  ///< In any order, none before the start.

  [[nodiscard]] TimeSpan span() const {
    TimeSpan whole = {start, start};
    for (const double time : times) whole.end = std::max(whole.end, time);
    return whole;
  }
};

/// A model with noise, and how its noise is read.
struct SdeProblem : Problem {
  bool is_stratonovich = false;
};

/// The parameters, with the initial values that a history supplies.
std::vector<double> with_initial_values(const Problem& problem);

/// The reported quantity at the start.
double starting_value(const Problem& problem);

}  // namespace poplab
