#pragma once

#include "core/analyses/fuzzy/problem.hpp"

namespace poplab {

/// Extends the real part of the rightmost root at the largest equilibrium. Nothing unless the model
/// is autonomous with one variable, and has such an equilibrium for some of the inputs.
std::optional<FuzzyStability> fuzzy_stability(const FuzzyProblem& problem, bool& may_fall_short);

void append(Packet& packet, const FuzzyStability& stability);
FuzzyStability read_stability(PacketReader& reader);

}  // namespace poplab
