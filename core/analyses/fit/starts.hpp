#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "core/analyses/fit/problem.hpp"

namespace poplab {

/// Points to start a search from, spread around the unknowns' sizes. They come from a fixed
/// stream, so a fit repeats exactly. Each `batch` has other points.
std::vector<ParameterValues> draw_starts(const FitProblem& problem, std::size_t count,
                                         std::uint32_t batch = 0);

/// `otherwise`, with the user's first guesses in place.
ParameterValues with_guesses(const FitProblem& problem, ParameterValues otherwise);

/// Of the points that a symmetry of the model makes equally good, the one that people would write:
/// a width or a noise positive, and an Allee threshold `A` below `K`. First guesses overrule that.
ParameterValues plainest_twin(const FitProblem& problem, ParameterValues point,
                              const std::function<double(const ParameterValues&)>& cost);

/// The indices of the finite costs, least cost first.
std::vector<std::size_t> ranked(const std::vector<double>& costs);

}  // namespace poplab
