#pragma once

#include <optional>
#include <vector>

#include "core/simulate/ode/fixed_step.hpp"
#include "core/simulate/problem.hpp"
#include "core/simulate/simulator.hpp"

namespace poplab {

struct SolveOptions {
  double tolerance = kDefaultTolerance;
  std::optional<FixedStep> fixed_step = {};
  std::vector<bool> positive =
      {};  ///< By parameter. A variable with such a start must stay above 0.
  std::size_t most_step_rows = 100'000;
  std::optional<double> target = {};
  double horizon = kInfinity;  ///< A peak or the target counts only up to this time.
};

struct TimedValue {
  double t = 0;
  double value = 0;
};

/// What a fixed-step method computed: the start and each step, the last of which may pass the end.
struct Steps {
  std::size_t every = 1;  ///< Above 1 where there are too many steps to keep them all.
  std::vector<double> t;
  std::vector<std::vector<double>> series;
};

struct SolveAnswer {
  /// For each variable and then each helper, its value at each time; NaN where it has none.
  std::vector<std::vector<double>> series;
  std::optional<TimedValue> inflection;
  Warnings warnings;
  std::optional<Steps> steps = {};
  std::optional<TimedValue> peak = {};
  std::optional<double> target_time = {};
};

/// The `solve` analysis. Refuses a negative lag, and a rate that is undefined at the start.
SolveAnswer solve(const Problem& problem, const SolveOptions& options = {});

}  // namespace poplab
