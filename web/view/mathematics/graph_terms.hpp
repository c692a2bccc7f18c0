#pragma once

#include <optional>
#include <vector>

#include "core/model/syntax/parser.hpp"

namespace poplab::view {

/// An expression that was derived from a model, as a syntax tree that a person might have written:
/// signs in front, numbers before parameters before variables, and one fraction bar to a term.
/// There is none if it would be too long to read. `graph` is the model's own, or has grown from it.
std::optional<std::vector<Term>> readable_terms(const Model& model, const Graph& graph, Expr root);

}  // namespace poplab::view
