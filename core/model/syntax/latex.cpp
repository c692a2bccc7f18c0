#include "core/model/syntax/latex.hpp"

#include <algorithm>
#include <cctype>

#include "core/messages/spelling.hpp"
#include "core/model/syntax/characters.hpp"
#include "core/model/syntax/library.hpp"
#include "core/model/syntax/parser.hpp"

namespace poplab {
namespace {

using Tokens = std::vector<Token>;
using TokenKind = Token::Kind;

struct SignCommand {
  std::string_view name;
  std::string_view sign;  ///< Empty for one that only affects the look.
};

constexpr std::array<SignCommand, 29> kSignCommands = {{
    {"cdot", "*"}, {"times", "*"}, {"div", "/"},     {"le", "<="},         {"leq", "<="},
    {"ge", ">="},  {"geq", ">="},  {"ne", "!="},     {"neq", "!="},        {"lt", "<"},
    {"gt", ">"},   {"left", ""},   {"right", ""},    {"big", ""},          {"Big", ""},
    {"bigg", ""},  {"Bigg", ""},   {"bigl", ""},     {"bigr", ""},         {"Bigl", ""},
    {"Bigr", ""},  {"biggl", ""},  {"biggr", ""},    {"displaystyle", ""}, {"textstyle", ""},
    {"quad", ""},  {"qquad", ""},  {"nonumber", ""}, {"notag", ""},
}};

bool is_greek(std::string name) {
  name[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(name[0])));
  return greek_letter(name).has_value();
}

bool is_name(const Token& token, std::string_view name) {
  return token.kind == TokenKind::name && token.text == name;
}

void append_tokens(Tokens& tokens, const Tokens& more) {
  tokens.insert(tokens.end(), more.begin(), more.end());
}

Token sign_at(const Place& place, std::string_view text) {
  return {TokenKind::sign, std::string(text), 0, place};
}

/// One statement. Commands and braces become signs and brackets, and runs of letters names.
class Translator {
 public:
  Translator(Tokens tokens, const Vocabulary& vocabulary)
      : tokens_(std::move(tokens)), vocabulary_(vocabulary) {}

  Tokens run() {
    Tokens plain;
    while (!at_end()) read_item(plain);
    while (!plain.empty() && (plain.back().is(",") || plain.back().is("."))) plain.pop_back();
    return plain;
  }

 private:
  [[nodiscard]] bool at_end() const { return next_ == tokens_.size(); }
  [[nodiscard]] bool at(std::string_view sign) const {
    return !at_end() && tokens_[next_].is(sign);
  }
  [[nodiscard]] Place last_place() const { return tokens_[next_ - 1].place; }

  void read_item(Tokens& plain) {
    if (++depth_ > kDeepestNesting)
      refuse_at(last_place(), "limit.nesting", {{"limit", double{kDeepestNesting}}});
    const Token token = tokens_[next_];
    if (token.is("{")) {
      add_bracketed(plain, argument(), token.place);
    } else {
      ++next_;
      read_after(token, plain);
    }
    --depth_;
  }

  void read_after(const Token& token, Tokens& plain) {
    if (token.kind == TokenKind::command) return read_command(token, plain);
    if (token.kind == TokenKind::name) return read_letters(token, plain);
    if (token.is("|")) return read_bar(token, plain);
    if (token.is("}")) refuse_at(token.place, "unopened-bracket");
    is_left_side_ = is_left_side_ && !token.is("=");
    plain.push_back(token);
    if (token.is("^") && at("{")) read_item(plain);
  }

  /// What stands between braces, or else the next item.
  Tokens argument() {
    if (at_end()) refuse_at(last_place(), "missing-operand", {{"after", tokens_.back().text}});
    Tokens inside;
    if (!at("{")) return read_item(inside), inside;
    const Place opening = tokens_[next_++].place;
    while (!at("}")) {
      if (at_end()) refuse_at(opening, "unclosed-bracket", {{"closing", "}"}});
      read_item(inside);
    }
    ++next_;
    return inside;
  }

  /// The same as typed, for a subscript or a word.
  Tokens raw_argument() {
    if (at_end()) refuse_at(last_place(), "missing-operand", {{"after", tokens_.back().text}});
    if (!at("{")) return {tokens_[next_++]};
    const Place opening = tokens_[next_].place;
    Tokens inside;
    int open = 0;
    do {
      if (at_end()) refuse_at(opening, "unclosed-bracket", {{"closing", "}"}});
      const Token& token = tokens_[next_++];
      open += token.is("{") ? 1 : (token.is("}") ? -1 : 0);
      if (!token.is("{") && !token.is("}") && !is_font(token)) inside.push_back(token);
    } while (open > 0);
    return inside;
  }

  static bool is_font(const Token& token) {
    return token.kind == TokenKind::command &&
           is_listed(token.text, {"mathrm", "text", "textrm", "mathit", "operatorname", "rm"});
  }

  void add_bracketed(Tokens& plain, const Tokens& inside, const Place& from) const {
    plain.push_back(sign_at(from, "("));
    append_tokens(plain, inside);
    plain.push_back(sign_at(last_place(), ")"));
  }

  void read_bar(const Token& bar, Tokens& plain) {
    if (open_bars_ > 0 && !plain.empty() && ends_operand(plain.back())) {
      --open_bars_;
      return plain.push_back(sign_at(bar.place, ")"));
    }
    ++open_bars_;
    plain.push_back({TokenKind::name, "abs", 0, bar.place});
    plain.push_back(sign_at(bar.place, "("));
  }

  void read_command(Token command, Tokens& plain) {
    std::string& name = command.text;
    if (const SignCommand* known = find_named(kSignCommands, name)) {
      if (!known->sign.empty()) plain.push_back(sign_at(command.place, known->sign));
      return;
    }
    if (is_listed(name, {"begin", "end", "label", "tag"})) return void(raw_argument());
    if (is_listed(name, {"frac", "dfrac", "tfrac"})) return read_fraction(command, plain);
    if (name == "sqrt") return read_root(command, plain);
    if (name == "dot") {
      append_tokens(plain, argument());
      if (at("_") && !plain.empty()) read_subscript(plain);
      return plain.push_back(sign_at(last_place(), "'"));
    }
    if (is_font(command)) {
      const Tokens word = raw_argument();
      if (word.size() != 1 || word[0].kind != TokenKind::name)
        refuse_at(command.place, "unknown-command", {{"name", name}});
      return add_name(word[0], plain);
    }
    if (name.size() > 3 && name.starts_with("var")) name.erase(0, 3);
    command.kind = TokenKind::name;
    if (is_greek(name)) return add_name(command, plain);
    if (!is_function(name) && !is_library_function(name))
      refuse_at(command.place, "unknown-command", {{"name", excerpt(name)}});
    if (name == "log" && at("_")) {
      ++next_;
      for (const Token& digits : raw_argument()) name += digits.text;
    }
    plain.push_back(command);
    read_bare_argument(plain);
  }

  /// `\ln N` is `ln(N)` where no other factor follows. Otherwise the parser asks for brackets.
  void read_bare_argument(Tokens& plain) {
    if (at_end() || tokens_[next_].kind == TokenKind::sign ||
        find_named(kSignCommands, tokens_[next_].text) != nullptr)
      return;
    const Place from = tokens_[next_].place;
    const bool is_fraction = tokens_[next_].text.ends_with("frac");
    const Tokens inside = argument();
    const bool is_last = at_end() || at("+") || at("-") || at(")") || at("]") || at("}") ||
                         at(",") || at(".") || tokens_[next_].text == "right";
    if (is_last && (inside.size() == 1 || is_fraction)) return add_bracketed(plain, inside, from);
    refuse_at(from, "bad-call",
              {{"name", plain.back().text}, {"example", plain.back().text + "(x)"}});
  }

  void read_fraction(const Token& command, Tokens& plain) {
    const bool was_left_side = std::exchange(is_left_side_, false);
    const Tokens above = argument();
    const Tokens below = argument();
    is_left_side_ = was_left_side;
    if (is_left_side_) {
      // A derivative. Its letters were parted before the model's names were known.
      std::string top;
      std::string bottom;
      for (std::size_t k = 0; k < above.size() && above[k].kind == TokenKind::name; ++k)
        top += above[k].text;
      for (const Token& token : below) bottom += token.text;
      if (top.size() < 2 || top[0] != 'd' || bottom != "dt")
        refuse_at(command.place, "bad-statement");
      plain.push_back({TokenKind::name, top.substr(1), 0, spanning(command.place, last_place())});
      return plain.push_back(sign_at(last_place(), "'"));
    }
    Tokens ratio;
    add_bracketed(ratio, above, command.place);
    ratio.push_back(sign_at(last_place(), "/"));
    add_bracketed(ratio, below, command.place);
    add_bracketed(plain, ratio, command.place);
  }

  void read_root(const Token& command, Tokens& plain) {
    Tokens order;
    if (at("[")) {
      for (++next_; !at("]"); append_tokens(order, argument())) {
      }
      ++next_;
    }
    Tokens inside = argument();
    if (!order.empty()) {
      inside.push_back(sign_at(command.place, ","));
      inside.push_back({TokenKind::number, "1", 1, command.place});
      inside.push_back(sign_at(command.place, "/"));
      add_bracketed(inside, order, command.place);
    }
    plain.push_back({TokenKind::name, order.empty() ? "sqrt" : "pow", 0, command.place});
    add_bracketed(plain, inside, command.place);
  }

  [[nodiscard]] bool is_whole(const std::string& name) const {
    return vocabulary_.has(name) || (is_differential_ && is_differential(name));
  }

  /// Each letter is a name, but for the longest runs that are known.
  void read_letters(const Token& run, Tokens& plain) {
    constexpr std::size_t longest_name = 40;
    const std::string& text = run.text;
    if (is_left_side_ && plain.empty() && depth_ == 1) {
      is_differential_ = text.size() > 1 && text[0] == 'd';
      return add_name(run, plain);
    }
    const bool is_call = !at_end() && (at("(") || at("{") || tokens_[next_].text == "left");
    if (is_function(text) || is_greek(text) || (is_call && is_library_function(text)))
      return add_name(run, plain);
    for (std::size_t first = 0; first < text.size();) {
      std::size_t letter = first_character(std::string_view(text).substr(first)).bytes;
      while (first + letter < text.size() &&
             std::isdigit(static_cast<unsigned char>(text[first + letter])) != 0)
        ++letter;
      std::size_t length = std::max(letter, std::min(text.size() - first, longest_name));
      while (length > letter && !is_whole(text.substr(first, length))) --length;
      Token name = run;
      name.text = text.substr(first, length);
      first += length;
      if (first == text.size()) return add_name(name, plain);
      plain.push_back(std::move(name));
    }
  }

  void add_name(const Token& name, Tokens& plain) {
    plain.push_back(name);
    if (at("_")) read_subscript(plain);
  }

  /// `N_{t-1}` is a time, `N_0` a start, and any other subscript a part of the name.
  void read_subscript(Tokens& plain) {
    ++next_;
    const std::string stem = plain.back().text;
    Tokens inside;
    if (!at_end() && tokens_[next_].kind == TokenKind::name &&
        !vocabulary_.has(stem + "_" + tokens_[next_].text)) {
      // Without braces it is one letter, as in `N_tP_t`.
      Token& run = tokens_[next_];
      const std::size_t letter = first_character(run.text).bytes;
      inside = {run};
      inside[0].text.resize(letter);
      if (run.text.erase(0, letter).empty()) ++next_;
    } else {
      inside = raw_argument();
    }
    if (!inside.empty() && is_name(inside[0], "t") && !vocabulary_.has(stem + "_t")) {
      if (inside.size() == 1) return;
      plain.push_back(sign_at(inside[0].place, "["));
      append_tokens(plain, inside);
      return plain.push_back(sign_at(last_place(), "]"));
    }
    std::string suffix;
    for (const Token& token : inside) {
      if (token.kind == TokenKind::sign && !token.is(","))
        refuse_at(token.place, "stray-sign.subscript");
      if (!token.is(",")) suffix += token.text;
    }
    const bool is_joined =
        !vocabulary_.has(stem + "_" + suffix) &&
        (vocabulary_.has(stem + suffix) || (suffix == "0" && vocabulary_.defined.contains(stem)));
    plain.back().text = stem + (is_joined ? "" : "_") + suffix;
    plain.back().place = spanning(plain.back().place, last_place());
  }

  Tokens tokens_;
  const Vocabulary& vocabulary_;
  std::size_t next_ = 0;
  int depth_ = 0;
  int open_bars_ = 0;
  bool is_left_side_ = true;
  bool is_differential_ = false;  ///< The left side is like `dN`.
};

}  // namespace

std::vector<Token> without_latex(const std::vector<Token>& tokens, const Vocabulary& vocabulary) {
  Tokens plain;
  Tokens statement;
  for (const Token& token : tokens) {
    if (token.kind != TokenKind::end_of_statement) {
      (token.is_latex ? statement : plain).push_back(token);
      continue;
    }
    const Tokens line = Translator(std::exchange(statement, {}), vocabulary).run();
    bool is_right_side = false;
    for (std::size_t k = 0; k < line.size(); ++k) {
      if (is_right_side && lacks_times_sign(line, k, vocabulary)) {
        plain.push_back(sign_at(line[k].place, "*"));
        plain.back().is_implied = true;
      }
      is_right_side = is_right_side || line[k].is("=");
      plain.push_back(line[k]);
    }
    plain.push_back(token);
  }
  return plain;
}

}  // namespace poplab
