#pragma once

#include <optional>
#include <vector>

#include "core/analyses/stability/steady_field.hpp"

namespace poplab {

inline constexpr std::size_t kMostEquilibria = 1000;

struct Equilibrium {
  State state;
  bool is_multiple = false;  ///< The Jacobian is singular, so 0 is a characteristic root.
};

struct Equilibria {
  std::vector<Equilibrium> points;  ///< Ascending in the first variable, then in the next.
  std::vector<Range> range = {};    ///< For each variable: it holds these and no others.
  bool has_continuum = false;       ///< A whole line of them, of which only some are listed.
  bool may_be_incomplete = false;
  bool is_endless = false;  ///< They go on past the chosen range, so none is the largest.
  /// A place where the one rate changes sign by a jump, which is no equilibrium.
  std::optional<double> jump = {};
};

/// All equilibria with each variable in its range. An infinite end is chosen from the parameters
/// and the initial values, and moved out if an equilibrium lies beyond it.
Equilibria find_equilibria(SteadyField& field, const std::vector<Range>& wanted);

/// For one variable: interval arithmetic rules out most of the range, so that none is missed.
Equilibria search_line(SteadyField& field, Range range);
/// For several: Newton's method from 0, from the `landmarks`, and from many starts that are mostly
/// in `likely` but also across `range`.
Equilibria search_box(SteadyField& field, const std::vector<Range>& range,
                      const std::vector<Range>& likely, const std::vector<State>& landmarks);

}  // namespace poplab
