#include "core/model/syntax/characters.hpp"

#include <array>

namespace poplab {
namespace {

constexpr char32_t kInvalid = 0xFFFD;

// In Unicode's order from α, where the final sigma has a place of its own.
constexpr std::array<std::string_view, 25> kGreek = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};

std::string two_byte_utf8(char32_t code) {
  return {static_cast<char>(0xC0U | (code >> 6U)), static_cast<char>(0x80U | (code & 0x3FU))};
}

bool within(char32_t code, char32_t first, char32_t last) { return code >= first && code <= last; }

}  // namespace

Character first_character(std::string_view text) {
  if (text.empty()) return {};
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t bytes = lead >= 0xF0 ? 4 : (lead >= 0xE0 ? 3 : 2);
  if (lead < 0xC2 || lead > 0xF4 || text.size() < bytes) return {kInvalid, 1};
  char32_t code = lead & (0x7FU >> bytes);
  for (std::size_t i = 1; i < bytes; ++i) {
    const auto next = static_cast<unsigned char>(text[i]);
    if ((next & 0xC0U) != 0x80U) return {kInvalid, 1};
    code = (code << 6U) | (next & 0x3FU);
  }
  return {code, bytes};
}

char32_t plain_form(char32_t code) {
  struct Variants {
    std::u32string_view typeset;
    char32_t plain;
  };
  static constexpr std::array<Variants, 12> table = {{
      {U"·×⋅∙•∗", '*'},
      {U"−–—‐‑", '-'},
      {U"÷∕⁄", '/'},
      {U"′’‘´", '\''},
      {U"\t\u00A0\u2002\u2003\u2009\u200A\u200B\u202F\uFEFF", ' '},
      {U"ˆ", '^'},
      {U"ℎ", 'h'},
      {U"µ", U'μ'},
      {U"ϵ", U'ε'},
      {U"ϕ", U'φ'},
      {U"ϑ", U'θ'},
      {U"∆", U'Δ'},
  }};
  if (within(code, ' ', '~')) return code;
  for (const Variants& row : table) {
    if (row.typeset.find(code) != std::u32string_view::npos) return row.plain;
  }
  if (within(code, U'𝐴', U'𝑍')) return code - U'𝐴' + 'A';
  if (within(code, U'𝑎', U'𝑧')) return code - U'𝑎' + 'a';
  if (within(code, U'𝛼', U'𝜔')) return code - U'𝛼' + U'α';
  return code;
}

std::optional<char> superscript(char32_t code) {
  const std::size_t place = std::u32string_view(U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻").find(code);
  if (place == std::u32string_view::npos) return std::nullopt;
  return std::string_view("0123456789-")[place];
}

std::string name_spelling(char32_t code) {
  code = plain_form(code);
  if (within(code, 'a', 'z') || within(code, 'A', 'Z') || within(code, '0', '9') || code == '_') {
    return {static_cast<char>(code)};
  }
  if (within(code, U'₀', U'₉')) return {static_cast<char>(code - U'₀' + '0')};
  if (within(code, U'α', U'ω')) return std::string(kGreek[code - U'α']);
  if (within(code, U'Α', U'Ω')) {
    std::string name(kGreek[code - U'Α']);
    name[0] = static_cast<char>(name[0] - 'a' + 'A');
    return name;
  }
  return within(code, U'À', U'ž') ? two_byte_utf8(code) : std::string();
}

std::string canonical_name(std::string_view name) {
  std::string canonical;
  while (!name.empty()) {
    const Character character = first_character(name);
    const std::string spelling = name_spelling(character.code);
    canonical += spelling.empty() ? name.substr(0, character.bytes) : std::string_view(spelling);
    name.remove_prefix(character.bytes);
  }
  return canonical;
}

std::optional<std::string> greek_letter(std::string_view name) {
  for (std::size_t i = kGreek.size(); i-- > 0;) {  // backwards, for the ordinary sigma
    if (kGreek[i] == name) return two_byte_utf8(static_cast<char32_t>(U'α' + i));
  }
  return std::nullopt;
}

}  // namespace poplab
