#include "core/model/syntax/vocabulary.hpp"

#include <algorithm>

#include "core/model/syntax/library.hpp"
#include "core/model/syntax/parser.hpp"

namespace poplab {

void Vocabulary::add_left_sides(const std::vector<Token>& tokens) {
  const auto is_end = [](const Token& token) {
    return token.kind == Token::Kind::end_of_statement;
  };
  for (auto first = tokens.begin(); first != tokens.end();) {
    const auto end = std::find_if(first, tokens.end(), is_end);
    const std::span<const Token> line(&*first, static_cast<std::size_t>(end - first));
    first = end + 1;
    if (line.size() < 2 || line[0].kind != Token::Kind::name || line[1].kind == Token::Kind::name)
      continue;
    const std::string& name = line[0].text;
    const bool has_arguments = line.size() > 3 && line[1].is("(") &&
                               line[2].kind == Token::Kind::name &&
                               (line[2].text != "t" || line[3].is(","));
    const bool is_change =
        name[0] == 'd' && std::any_of(line.begin() + 1, line.end(), [](const Token& token) {
          return is_differential(token.text);
        });
    (has_arguments ? functions : defined).insert(is_change ? name.substr(1) : name);
  }
}

bool ends_operand(const Token& token) {
  return token.kind == Token::Kind::sign ? token.is(")") || token.is("]")
                                         : token.kind != Token::Kind::end_of_statement;
}

bool lacks_times_sign(std::span<const Token> tokens, std::size_t index,
                      const Vocabulary& vocabulary) {
  const Token& before = tokens[index - 1];
  const Token& token = tokens[index];
  const auto is_word = [&](const Token& each) {
    return (each.text == "and" || each.text == "or" || each.text == "not") &&
           !vocabulary.has(each.text);
  };
  if (!ends_operand(before) || is_function(before.text) || is_word(before) || is_word(token))
    return false;
  if (token.kind == Token::Kind::number) return before.kind != Token::Kind::number;
  if (token.kind == Token::Kind::name) return true;
  if (!token.is("(") && !token.is("[")) return false;
  if (before.kind != Token::Kind::name) return true;
  if (vocabulary.functions.contains(before.text) ||
      (is_library_function(before.text) && !vocabulary.defined.contains(before.text)))
    return false;
  const std::span<const Token> inside = tokens.subspan(index + 1);
  if (inside.size() < 2) return true;
  const bool is_alone = inside[1].is(")") || inside[1].is("]");
  if (is_alone && (inside[0].text == "t" || inside[0].text == "0")) return false;
  return !(vocabulary.defined.contains(before.text) && inside[0].text == "t");
}

}  // namespace poplab
