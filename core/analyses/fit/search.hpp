#pragma once

#include "core/analyses/fit/problem.hpp"

namespace poplab {

/// The lowest minimum of the problem's `Misfit` that many starts can find. Of equally low ones it
/// is the nearest to the first guesses. Its cost is infinite if no trial had a value at all data.
Minimum lowest_minimum(const FitProblem& problem);

/// Whether the other unknowns can make up for this one being ten times as large.
bool fits_as_well_at_tenfold(const FitProblem& problem, const Minimum& best, std::size_t unknown);

}  // namespace poplab
