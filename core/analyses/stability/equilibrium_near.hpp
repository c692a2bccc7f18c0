#pragma once

#include <optional>
#include <vector>

#include "core/analyses/stability/equilibria.hpp"

namespace poplab {

/// The equilibrium that Newton's method reaches from `start`. A variable that is a factor of its
/// rate is held at 0 if it starts there; otherwise the factor is cancelled, so that the search is
/// not drawn to 0. `sizes` are typical of the variables.
std::optional<Equilibrium> equilibrium_near(SteadyField& field, State start, const State& sizes);

}  // namespace poplab
