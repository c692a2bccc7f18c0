#pragma once

#include <vector>

#include "core/model/syntax/vocabulary.hpp"

namespace poplab {

/// Rewrites the lines of LaTeX as the tokens of plain text, with their places in the original.
std::vector<Token> without_latex(const std::vector<Token>& tokens, const Vocabulary& vocabulary);

}  // namespace poplab
