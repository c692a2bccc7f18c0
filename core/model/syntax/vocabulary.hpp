#pragma once

#include <vector>

#include "core/model/model.hpp"
#include "core/model/syntax/lexer.hpp"

namespace poplab {

/// The names that have a value or a line. It settles what has two readings, before parsing.
struct Vocabulary {
  NameSet valued;
  NameSet defined = {};    ///< Variables and helpers.
  NameSet functions = {};  ///< The model's own.

  [[nodiscard]] bool has(const std::string& name) const {
    return valued.contains(name) || defined.contains(name) || functions.contains(name);
  }
  /// Adds what the left sides name. It refuses nothing: that is for the parser.
  void add_left_sides(const std::vector<Token>& tokens);
};

bool ends_operand(const Token& token);

/// Whether, read as in a book, the token at `index` is a factor beside the one before: not the
/// bracket of a function or of a past time.
bool lacks_times_sign(std::span<const Token> tokens, std::size_t index,
                      const Vocabulary& vocabulary);

}  // namespace poplab
