#pragma once

#include <cstddef>
#include <vector>

#include "core/analyses/noise/exact/passage.hpp"

namespace poplab {

/// Round, evenly spaced times that show the bulk of a law.
std::vector<double> times_to_show(const PassageLaw& law, double start, std::size_t count);

/// The same, unless the density has an early peak that they would hide. They then grow by ratios.
std::vector<double> times_to_show(ExactPassage& passage, double start, std::size_t count);

}  // namespace poplab
