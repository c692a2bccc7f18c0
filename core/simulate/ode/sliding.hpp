#pragma once

#include <cstddef>
#include <vector>

#include "core/model/model.hpp"

namespace poplab {

/// A value of one variable at which a comparison switches, as 0 is in `N' = r*N - H*(N > 0)`.
struct Level {
  std::size_t variable = 0;
  Expr value = 0;  ///< Of the parameters alone.

  bool operator==(const Level&) const = default;
};

/// The levels of the comparisons in `rates`. A comparison that has none offers 0 for each of its
/// variables. `factors` marks those that are factors of their own rates, and so never reach 0.
std::vector<Level> find_levels(Graph& graph, const std::vector<Expr>& rates,
                               const std::vector<bool>& factors);

/// The same rates, except exactly on a level. One that the rates on both sides push towards holds
/// its variable, and the other rates are then the mixture of the two sides that does so (Filippov).
std::vector<Expr> with_sliding(Graph& graph, std::vector<Expr> rates,
                               const std::vector<Level>& levels);

}  // namespace poplab
