#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/model/syntax/place.hpp"

namespace poplab {

struct Token {
  enum class Kind { number, name, sign, superscript, end_of_statement };
  Kind kind = Kind::end_of_statement;
  std::string text;  ///< In keyboard form: `tau` for `τ`, `^` for `**`.
  double value = 0;  ///< Of a number or a superscript.
  Place place;

  [[nodiscard]] bool is(std::string_view sign) const { return kind == Kind::sign && text == sign; }
};

/// The tokens of a model's text. The last one always ends a statement.
std::vector<Token> tokenize(std::string_view text);

}  // namespace poplab
