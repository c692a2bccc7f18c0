#include "core/model/syntax/lexer.hpp"

#include <fast_float/fast_float.h>

#include <cmath>
#include <utility>

#include "core/messages/spelling.hpp"
#include "core/model/syntax/characters.hpp"

namespace poplab {
namespace {

bool is_digit(char32_t code) { return code >= '0' && code <= '9'; }

bool is_letter(char32_t code) {
  return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z');
}

/// Whether the line with which the text begins has a sign that only LaTeX uses.
bool begins_with_latex(std::string_view text) {
  return text.substr(0, text.find_first_of("#\n\r")).find_first_of("\\{") !=
             std::string_view::npos ||
         text.substr(std::min(text.find_first_not_of(' '), text.size())).starts_with('$');
}

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text), is_latex_(begins_with_latex(text)) {}

  std::vector<Token> run() {
    while (next_ < text_.size()) read_token();
    begin_token();
    emit(Token::Kind::end_of_statement);
    return std::move(tokens_);
  }

 private:
  [[nodiscard]] char32_t peek(std::size_t ahead = 0) const {
    std::string_view rest = text_.substr(next_);
    for (; ahead > 0; --ahead) rest.remove_prefix(first_character(rest).bytes);
    return plain_form(first_character(rest).code);
  }

  char32_t take() {
    const char32_t code = peek();
    next_ += first_character(text_.substr(next_)).bytes;
    ++column_;
    return code;
  }

  void begin_token() { start_ = {line_, column_, 1, next_, next_}; }

  [[nodiscard]] Place place() const {
    return {line_, start_.column, std::max(1, column_ - start_.column), start_.first_byte, next_};
  }

  [[nodiscard]] std::string typed() const {
    return excerpt(text_.substr(start_.first_byte, next_ - start_.first_byte));
  }

  void emit(Token::Kind kind, std::string text = {}, double value = 0) {
    tokens_.push_back({kind, std::move(text), value, place(), is_latex_});
  }

  void read_token() {
    begin_token();
    const char32_t code = peek();
    if (code == ' ' || (is_latex_ && (code == '$' || code == '~')) ||
        (code == '&' && peek(1) == '=')) {
      take();
    } else if (code == '#') {
      while (next_ < text_.size() && peek() != '\n' && peek() != '\r') take();
    } else if (code == '\n' || code == '\r' || code == ';') {
      read_end_of_statement();
    } else if (is_digit(code) || (code == '.' && is_digit(peek(1)))) {
      read_number();
    } else if (superscript(code)) {
      std::string digits;
      while (superscript(peek())) digits += superscript(take()).value_or('0');
      emit(Token::Kind::superscript, digits, parse_number(digits));
    } else if (is_latex_ && read_latex()) {
      return;
    } else if (!name_spelling(code).empty()) {
      std::string name;
      while (!name_spelling(peek()).empty()) name += name_spelling(take());
      emit(Token::Kind::name, name);
    } else {
      std::string sign = read_sign();
      emit(Token::Kind::sign, std::move(sign));
    }
  }

  void read_end_of_statement() {
    const char32_t code = take();
    emit(Token::Kind::end_of_statement);
    if (code == ';') return;
    if (code == '\r' && peek() == '\n') take();
    ++line_;
    column_ = 1;
    is_latex_ = begins_with_latex(text_.substr(next_));
  }

  /// Returns false at what is read as in plain text.
  bool read_latex() {
    const auto is_latin = [](char32_t code) {
      return code != '_' && code < U'Α' && !name_spelling(code).empty();
    };
    const char32_t code = peek();
    std::string text;
    if (code == '\\') {
      read_command();
    } else if (code == '&' && peek(1) != '&') {
      take();
    } else if (code >= U'Α' && code <= U'ω' && !name_spelling(code).empty()) {
      text = name_spelling(take());
      emit(Token::Kind::command, text);
    } else if (is_latin(code)) {
      while (is_latin(peek()) || (peek() >= U'₀' && peek() <= U'₉')) text += name_spelling(take());
      emit(Token::Kind::name, text);
    } else if (std::u32string_view(U"{}_.|").find(code) != std::u32string_view::npos) {
      text = static_cast<char>(take());
      emit(Token::Kind::sign, text);
    } else {
      return false;
    }
    return true;
  }

  void read_command() {
    take();
    std::string name;
    while (is_letter(peek())) name += static_cast<char>(take());
    if (!name.empty()) return emit(Token::Kind::command, name);
    // `\,` and its kin are spaces; `\(` and `\[` only open the mathematics.
    if (std::u32string_view(U"\\{},;:! ()[]").find(peek()) == std::u32string_view::npos)
      refuse_at(place(), "unknown-character", {{"text", typed()}});
    const char32_t code = take();
    if (code == '\\') emit(Token::Kind::end_of_statement);
    if (code == '{' || code == '}') emit(Token::Kind::sign, code == '{' ? "(" : ")");
  }

  void read_number() {
    std::string digits;
    // In LaTeX a full stop may end the sentence.
    while (is_digit(peek()) || (peek() == '.' && (!is_latex_ || is_digit(peek(1)))))
      digits += static_cast<char>(take());
    const bool signed_exponent = (peek(1) == '-' || peek(1) == '+') && is_digit(peek(2));
    if ((peek() == 'e' || peek() == 'E') && (is_digit(peek(1)) || signed_exponent)) {
      digits += static_cast<char>(take());
      digits += static_cast<char>(take());
      while (is_digit(peek()) || peek() == '.') digits += static_cast<char>(take());
    }
    emit(Token::Kind::number, digits, parse_number(digits));
  }

  [[nodiscard]] double parse_number(const std::string& digits) const {
    double value = 0;
    const char* end = digits.data() + digits.size();
    const auto parsed = fast_float::from_chars(digits.data(), end, value);
    if (parsed.ptr != end || parsed.ec != std::errc() || !std::isfinite(value)) {
      refuse_at(place(), "bad-number", {{"text", typed()}});
    }
    return value;
  }

  std::string read_sign() {
    const char32_t code = take();
    if (code == U'≤') return "<=";
    if (code == U'≥') return ">=";
    if (code == U'≠') return "!=";
    if (code == '*' && peek() == '*') {
      take();
      return "^";
    }
    if ((code == '&' || code == '|') && peek() == code) {
      take();
      return code == '&' ? "&&" : "||";
    }
    if (std::u32string_view(U"<>=!").find(code) != std::u32string_view::npos && peek() == '=') {
      take();
      return {static_cast<char>(code), '='};
    }
    if (std::u32string_view(U"+-*/^()[],'<>=!%").find(code) == std::u32string_view::npos) {
      refuse_at(place(), "unknown-character", {{"text", typed()}});
    }
    return {static_cast<char>(code)};
  }

  std::string_view text_;
  bool is_latex_;
  std::size_t next_ = 0;
  int line_ = 1;
  int column_ = 1;
  Place start_;
  std::vector<Token> tokens_;
};

}  // namespace

std::vector<Token> tokenize(std::string_view text) { return Lexer(text).run(); }

}  // namespace poplab
