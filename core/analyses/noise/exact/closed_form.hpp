#pragma once

#include <optional>

#include "core/analyses/noise/problem.hpp"
#include "core/analyses/random/problem.hpp"

namespace poplab {

/// The law at each time of a diffusion that is normal, or whose logarithm is: Malthus, Gompertz,
/// Brownian motion and Ornstein-Uhlenbeck, however they are written. Nothing for any other.
std::optional<RandomAnswer> closed_form_law(const RandomProblem& problem, bool is_stratonovich);

}  // namespace poplab
