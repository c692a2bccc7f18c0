#pragma once

#include "core/analyses/fit/problem.hpp"

namespace poplab {

/// Carries minima for the first `from` data on to all of them, a few data at a time, lowest first.
/// In chaos each step narrows the valleys by a like factor, so that a point which suits half the
/// data is in no valley of the whole.
std::vector<Minimum> extend_horizon(const FitProblem& problem, std::size_t from,
                                    std::vector<Minimum> minima);

}  // namespace poplab
