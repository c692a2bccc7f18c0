#include "core/model/syntax/lexer.hpp"

#include <fast_float/fast_float.h>

#include <cmath>
#include <utility>

#include "core/messages/spelling.hpp"
#include "core/model/syntax/characters.hpp"

namespace poplab {
namespace {

bool is_digit(char32_t code) { return code >= '0' && code <= '9'; }

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text) {}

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
    tokens_.push_back({kind, std::move(text), value, place()});
  }

  void read_token() {
    begin_token();
    const char32_t code = peek();
    if (code == ' ') {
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
  }

  void read_number() {
    std::string digits;
    while (is_digit(peek()) || peek() == '.') digits += static_cast<char>(take());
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
    if (std::u32string_view(U"<>=!").find(code) != std::u32string_view::npos && peek() == '=') {
      take();
      return {static_cast<char>(code), '='};
    }
    if (std::u32string_view(U"+-*/^()[],'<>=").find(code) == std::u32string_view::npos) {
      refuse_at(place(), "unknown-character", {{"text", typed()}});
    }
    return {static_cast<char>(code)};
  }

  std::string_view text_;
  std::size_t next_ = 0;
  int line_ = 1;
  int column_ = 1;
  Place start_;
  std::vector<Token> tokens_;
};

}  // namespace

std::vector<Token> tokenize(std::string_view text) { return Lexer(text).run(); }

}  // namespace poplab
