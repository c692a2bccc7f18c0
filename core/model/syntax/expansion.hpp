#pragma once

#include <vector>

#include "core/model/syntax/parser.hpp"

namespace poplab {

/// Writes out the calls of the model's own functions, and drops their lines. It also gives `e^x`,
/// `N(0)` and `N_t` their plain forms. Refuses a function that calls itself.
std::vector<Statement> expand(const std::vector<Statement>& statements,
                              const Vocabulary& vocabulary);

}  // namespace poplab
