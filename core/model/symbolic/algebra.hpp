#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "core/model/symbolic/graph.hpp"

namespace poplab {

/// The chain rule: the rate of change of each root, given that of every leaf but the constants.
std::vector<Expr> differentiate(Graph& graph, std::span<const Expr> roots,
                                const std::function<Expr(Expr leaf)>& leaf_rate);

/// Partial derivatives with respect to one leaf.
std::vector<Expr> partials(Graph& graph, std::span<const Expr> roots, Expr leaf);
Expr partial(Graph& graph, Expr root, Expr leaf);

/// `root / leaf` with the leaf cancelled, where every term of `root` has it as a factor.
std::optional<Expr> cancel_factor(Graph& graph, Expr root, Expr leaf);

/// The same expressions with each run of sums, products and quotients by constant terms gathered
/// into `a*u + b`. That is quicker, but rounds differently: `1 - N/K` need no longer be 0 at `K`.
std::vector<Expr> with_constants_gathered(Graph& graph, std::span<const Expr> roots);

}  // namespace poplab
