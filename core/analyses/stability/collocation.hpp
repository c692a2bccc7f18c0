#pragma once

#include <cstddef>
#include <vector>

#include "core/analyses/stability/linear_system.hpp"

namespace poplab {

/// The eigenvalues with Im z >= 0 of the system with every lag at 0.
std::vector<Complex> undelayed_roots(const LinearSystem& system);

/// Guesses at the roots near 0: the eigenvalues of the system with its past held at `degree + 1`
/// Chebyshev points. None if that matrix would be too large.
std::vector<Complex> collocation_guesses(const LinearSystem& system, std::size_t degree);

}  // namespace poplab
