#include "core/model/syntax/slips.hpp"

#include <algorithm>

#include "core/model/syntax/characters.hpp"
#include "core/model/syntax/library.hpp"
#include "core/model/syntax/parser.hpp"

namespace poplab {

namespace {

constexpr std::size_t kLongestHint = 300;

/// The right side of the statement that holds this place. Nothing in LaTeX, which needs no signs.
std::span<const Token> right_side_at(const std::vector<Token>& tokens, double line, double column) {
  const auto is_end = [](const Token& token) {
    return token.kind == Token::Kind::end_of_statement;
  };
  const auto here = std::find_if(tokens.begin(), tokens.end(), [&](const Token& token) {
    return token.place.line == line && token.place.column >= column;
  });
  if (here == tokens.end() || here->is_latex) return {};
  auto first = here;
  while (first != tokens.begin() && !first[-1].is("=") && !is_end(first[-1])) --first;
  return {&*first, static_cast<std::size_t>(std::find_if(here, tokens.end(), is_end) - first)};
}

std::string with_times_signs(std::string_view text, std::span<const Token> typed,
                             const Vocabulary& vocabulary) {
  std::vector<Token> tokens(typed.begin(), typed.end());
  std::string mended;
  for (std::size_t k = 0; k < tokens.size(); ++k) {
    Token& token = tokens[k];
    const std::size_t gap = k == 0 ? token.place.first_byte : tokens[k - 1].place.end_byte;
    const bool is_product = k > 0 && lacks_times_sign(tokens, k, vocabulary);
    mended += is_product ? "*" : text.substr(gap, token.place.first_byte - gap);
    const bool is_free = token.kind == Token::Kind::name && !vocabulary.has(token.text) &&
                         !is_reserved(token.text) && !is_library_function(token.text);
    const std::optional<std::string> product =
        is_free ? as_product(token.text, vocabulary) : std::nullopt;
    // A divisor or an exponent must stay in one piece.
    const bool is_bound = k > 0 && (tokens[k - 1].is("/") || tokens[k - 1].is("^"));
    if (!product) {
      mended += text.substr(token.place.first_byte, token.place.end_byte - token.place.first_byte);
    } else {
      mended += is_bound ? "(" + *product + ")" : *product;
      token.text = product->substr(product->rfind('*') + 1);
    }
  }
  return mended;
}

}  // namespace

Refusal with_whole_hint(const Refusal& refusal, std::string_view text, const NameSet& valued) {
  Message message = refusal.message();
  if ((message.code() != "missing-multiplication" && message.code() != "joined-names") ||
      !message.wording_case().empty())
    return refusal;
  const auto named = [&](std::string_view name) -> auto& {
    return std::find_if(message.arguments.begin(), message.arguments.end(),
                        [&](const Argument& each) { return each.name == name; })
        ->value;
  };
  const std::vector<Token> tokens = tokenize(text);
  Vocabulary vocabulary{valued};
  vocabulary.add_left_sides(tokens);
  const std::span<const Token> typed =
      right_side_at(tokens, std::get<double>(named("line")), std::get<double>(named("column")));
  if (typed.empty() || typed.size() > kLongestHint) return refusal;
  const std::string mended = with_times_signs(text, typed, vocabulary);
  // A fit finds slips among names that have no value, which this cannot.
  const std::string own = std::get<std::string>(named("hint"));
  if (mended.size() > kLongestHint ||
      (message.code() == "joined-names" && mended.find(own) == std::string::npos))
    return refusal;
  named("hint") = mended;
  return Refusal(std::move(message));
}

std::optional<std::string> as_product(const std::string& name, const Vocabulary& vocabulary) {
  std::vector<std::string> known(vocabulary.defined.begin(), vocabulary.defined.end());
  known.insert(known.end(), vocabulary.valued.begin(), vocabulary.valued.end());
  return as_product(name, Model(), known);
}

std::optional<std::string> as_product(const std::string& name, const Model& model,
                                      const std::vector<std::string>& given) {
  constexpr std::size_t longest = 40;
  if (name.size() > longest || greek_letter(name)) return std::nullopt;
  std::vector<std::string> known = model.quantity_names();
  known.insert(known.end(), given.begin(), given.end());
  known.insert(known.end(), {"t", "pi", "dt", "dW"});
  // products[k] spells the first k letters, where some run of known names does.
  std::vector<std::string> products(name.size() + 1);
  for (std::size_t k = 0; k < name.size(); ++k) {
    if (k > 0 && products[k].empty()) continue;
    for (const std::string& part : known) {
      if (part.empty() || part == name || name.compare(k, part.size(), part) != 0) continue;
      std::string& longer = products[k + part.size()];
      if (longer.empty()) longer = k == 0 ? part : products[k] + "*" + part;
    }
  }
  return products.back().empty() ? std::nullopt : std::optional(products.back());
}

bool lacks_dt(const std::string& name, const Model& model) {
  return std::any_of(model.helpers.begin(), model.helpers.end(),
                     [&](const Helper& helper) { return helper.name == "d" + name; });
}

}  // namespace poplab
