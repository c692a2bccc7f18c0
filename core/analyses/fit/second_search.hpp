#pragma once

#include "core/analyses/fit/local_minima.hpp"

namespace poplab {

/// Adds valleys by dearer means, for as long as the lowest leaves much unexplained or has seldom
/// been reached, within a fixed amount of work.
void search_again_if_doubtful(const FitProblem& problem, LocalMinima& found_minima);

}  // namespace poplab
