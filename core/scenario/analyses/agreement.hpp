// Holds a simulation against the exact law of the same quantity.
#pragma once

#include <optional>

#include "core/analyses/random/monte_carlo.hpp"
#include "core/scenario/results/law_result.hpp"

namespace poplab {

/// The first time at which the two differ by more than chance can explain.
std::optional<double> first_disagreement(const RandomProblem& problem,
                                         const std::optional<results::Law>& exact,
                                         const MonteCarloAnswer& sample);

/// Adds `heavy-tail`, unless it is there, if the sample has missed most of the exact variance.
void warn_of_unseen_tail(const RandomProblem& problem, const std::optional<results::Law>& exact,
                         const MonteCarloAnswer& sample, Warnings& warnings);

}  // namespace poplab
