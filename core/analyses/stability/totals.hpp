#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/analyses/stability/linear_system.hpp"
#include "core/model/model.hpp"

namespace poplab {

/// A weighted sum of the variables that never changes, as S + I + R.
struct Total {
  std::vector<double> weights;
  std::size_t leader = 0;  ///< Its weight is 1 here, and 0 in every other total.
  double value = 0;        ///< At the start.
};

/// A basis of them all, or none where nothing at all changes. Every start must be in `parameters`.
std::vector<Total> conserved_totals(const Model& model, std::span<const double> parameters);

/// The system for the disturbances that keep the totals, which have no leaders among their
/// variables.
LinearSystem within_totals(const LinearSystem& system, std::span<const Total> totals);

}  // namespace poplab
