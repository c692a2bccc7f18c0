#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/model/syntax/place.hpp"

namespace poplab {

struct Token {
  enum class Kind {
    number,
    name,
    sign,
    superscript,
    command,  ///< Of LaTeX, without its backslash.
    end_of_statement,
  };
  Kind kind = Kind::end_of_statement;
  std::string text;  ///< In keyboard form: `tau` for `τ`, `^` for `**`.
  double value = 0;  ///< Of a number or a superscript.
  Place place;
  bool is_latex = false;    ///< Its whole line is.
  bool is_implied = false;  ///< A `*` between neighbours in LaTeX.

  [[nodiscard]] bool is(std::string_view sign) const { return kind == Kind::sign && text == sign; }
};

/// The tokens of a model's text. The last one always ends a statement. In a line of LaTeX, a name
/// is a run of letters and digits that is yet to be parted.
std::vector<Token> tokenize(std::string_view text);

}  // namespace poplab
