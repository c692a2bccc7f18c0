// What the analyses that simulate share: their options, and the law of a quantity as a result has
// it.
#pragma once

#include "core/analyses/random/monte_carlo.hpp"
#include "core/scenario/read/setting.hpp"
#include "core/scenario/results/law_result.hpp"
#include "core/simulate/sde/simulation.hpp"

namespace poplab {

/// About how many numbers the snapshots of a result hold.
inline constexpr double kSnapshotNumbers = 9000;

/// Those of `replicates`, `seed`, `target`, `moments` and `density` that are given.
RandomOptions read_random_options(const Setting& setting, const Field& options,
                                  std::size_t default_replicates = RandomOptions().replicates);
RandomProblem read_random_problem(const Setting& setting, const Field& options);

/// Refuses a model with no variables, or one that cannot start.
Simulation read_simulation(const Setting& setting, const Field& scenario,
                           const RandomOptions& options);
std::size_t read_path_count(const Field& options);

results::Law describe_law(const RandomProblem& problem, const RandomAnswer& answer);
/// With `standard_error` and `replicates`.
results::Law describe_sample(const RandomProblem& problem, const MonteCarloAnswer& answer);

}  // namespace poplab
