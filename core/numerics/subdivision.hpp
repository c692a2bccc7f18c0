// Adaptive splitting. A visitor either keeps a piece and returns nothing, or returns its halves,
// which are then visited in its place.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "core/numerics/range.hpp"

namespace poplab {

template <typename Piece>
using Halves = std::optional<std::array<Piece, 2>>;

inline Halves<Range> halves_at(Range range, double middle) {
  return std::array{Range{range.lower, middle}, Range{middle, range.upper}};
}

/// Depth first, so that the pieces are kept in their order. The visitor is also told how many
/// splits made the piece.
template <typename Piece, typename Visitor>
void subdivide_in_order(const Piece& piece, const Visitor& visit, int depth = 0) {
  if (const Halves<Piece> halves = visit(piece, depth)) {
    for (const Piece& half : *halves) subdivide_in_order(half, visit, depth + 1);
  }
}

/// Breadth first, so that a budget which runs out has been spent evenly.
void subdivide_evenly(std::vector<Range> ranges, const std::function<Halves<Range>(Range)>& visit);

}  // namespace poplab
