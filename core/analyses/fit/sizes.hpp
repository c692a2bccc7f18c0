#pragma once

#include "core/analyses/fit/problem.hpp"

namespace poplab {

/// What gives a variable that is not counted its size: the data, or its own start if that is known.
/// They differ where a few cases are counted in a huge population.
enum class Anchor { data, starts };

/// The problem with the likely magnitude of each unknown filled in.
///
/// They are the magnitudes that best balance the equations: the terms of a sum are alike, the
/// argument of `exp` is small, and a variable grows or falls a few times over the span of the data.
/// So they follow the units of the data and of the time, whatever the parameters are called.
FitProblem with_sizes(FitProblem problem, Anchor anchor = Anchor::data);

}  // namespace poplab
