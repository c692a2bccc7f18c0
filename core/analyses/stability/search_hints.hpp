// Where a system's solutions go, which tells the search for its equilibria where to look.
#pragma once

#include <vector>

#include "core/analyses/stability/steady_field.hpp"

namespace poplab {

struct SearchHints {
  /// From the solution: its start, its end and the middle of its late swings.
  std::vector<State> landmarks;
  std::vector<bool> can_cross_zero;  ///< By variable, from some state or other.
  /// Some variable can take another below 0, as among displacements. A constant harvest is not
  /// that.
  bool is_coupled_through_zero = false;
  bool goes_below_zero = false;  ///< The solution does.
};

/// One variable needs no solution to be followed: it gets only `can_cross_zero`.
SearchHints search_hints_of(SteadyField& field);

}  // namespace poplab
