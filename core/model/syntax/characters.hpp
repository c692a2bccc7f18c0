#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace poplab {

struct Character {
  char32_t code = 0;  ///< U+FFFD where the bytes are not UTF-8; 0 at the end of the text.
  std::size_t bytes = 0;
};

Character first_character(std::string_view text);

/// The keyboard's form of a sign or letter from a typeset page: `−` is `-`, an italic 𝑁 is `N`.
char32_t plain_form(char32_t code);

/// The digit or minus sign that a superscript stands for.
std::optional<char> superscript(char32_t code);

/// How a character is spelled in a name (`τ` is `tau`, `₀` is `0`); empty if it cannot be in one.
std::string name_spelling(char32_t code);

/// A name as the model knows it: `τ₁` is `tau1`.
std::string canonical_name(std::string_view name);

/// The letter for a name such as `tau`.
std::optional<std::string> greek_letter(std::string_view name);

}  // namespace poplab
