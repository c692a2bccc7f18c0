#include "core/model/syntax/parser.hpp"

#include <algorithm>
#include <array>
#include <initializer_list>
#include <utility>

#include "core/messages/spelling.hpp"
#include "core/model/syntax/latex.hpp"

namespace poplab {
namespace {

struct Function {
  std::string_view name;
  Op op;
  std::string_view example;
};

constexpr std::array<Function, 14> kFunctions = {{
    {"exp", Op::exp, "exp(x)"},
    {"log", Op::log, "log(x)"},
    {"ln", Op::log, "ln(x)"},
    {"log10", Op::log10, "log10(x)"},
    {"sqrt", Op::sqrt, "sqrt(x)"},
    {"abs", Op::abs, "abs(x)"},
    {"min", Op::min, "min(a, b)"},
    {"max", Op::max, "max(a, b)"},
    {"sin", Op::sin, "sin(x)"},
    {"cos", Op::cos, "cos(x)"},
    {"tan", Op::tan, "tan(x)"},
    {"tanh", Op::tanh, "tanh(x)"},
    {"floor", Op::floor, "floor(x)"},
    {"if", Op::select, "if(t < 10, a, b)"},
}};

/// Recursive descent, one method a level of precedence. Each returns the index of its term.
/// Whatever builds a term or a message is `noinline`: inside the recursion, its locals would take
/// stack at every level of nesting.
class Parser {
 public:
  Parser(std::string_view text, std::vector<Token> tokens, const Vocabulary& vocabulary)
      : text_(text), tokens_(std::move(tokens)), vocabulary_(vocabulary) {}

  std::vector<Statement> run() {
    std::vector<Statement> statements;
    for (; next_ < tokens_.size(); ++next_) {
      if (peek().kind != Token::Kind::end_of_statement) statements.push_back(statement());
    }
    return statements;
  }

 private:
  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }
  [[nodiscard]] const Token& previous() const { return tokens_[next_ - 1]; }
  const Token& take() { return tokens_[next_++]; }

  bool accept(std::string_view sign) {
    if (!peek().is(sign)) return false;
    ++next_;
    return true;
  }

  [[nodiscard]] std::string typed(const Place& place) const {
    return excerpt(text_.substr(place.first_byte, place.end_byte - place.first_byte));
  }

  Statement statement() {
    Statement result = left_side();
    terms_.clear();
    expression();
    if (peek().kind != Token::Kind::end_of_statement) refuse_stray_token();
    result.terms = std::move(terms_);
    const auto differential =
        std::find_if(result.terms.begin(), result.terms.end(),
                     [](const Term& term) { return is_differential(term.name); });
    if (differential == result.terms.end()) return result;
    if (result.kind != Statement::Kind::helper || result.name.size() < 2 || result.name[0] != 'd') {
      refuse_at(differential->place, "misplaced-differential", {{"name", differential->name}});
    }
    result.kind = Statement::Kind::differential;
    result.name.erase(0, 1);
    return result;
  }

  /// Books write `N'(t)` and `dN(t)/dt`.
  void skip_time_argument() {
    if (peek().is("(") && peek(1).text == "t" && peek(2).is(")")) next_ += 3;
  }

  /// `N(0)`, `N[t+1]` or `f(x, y)`.
  void read_left_bracket(Statement& result) {
    const auto closes = [&](std::size_t ahead) {
      return peek(ahead).is(peek().is("(") ? ")" : "]");
    };
    const auto is_number = [&](std::size_t ahead, double value) {
      return peek(ahead).kind == Token::Kind::number && peek(ahead).value == value;
    };
    const Arguments name = {{"name", result.name}};
    if (peek(1).kind == Token::Kind::number) {
      if (!is_number(1, 0) || !closes(2))
        refuse_at(result.place, "bad-statement.initial-value", name);
      next_ += 3;
      result.name += "(0)";
    } else if (peek(1).text == "t" && peek(2).is("+") && is_number(3, 1) && closes(4)) {
      next_ += 5;
      result.kind = Statement::Kind::difference;
    } else if (peek().is("[") || (peek(1).text == "t" && (peek(2).is("+") || peek(2).is("-")))) {
      refuse_at(result.place, "bad-statement.step", name);
    } else if (peek(1).text != "t" || !closes(2)) {
      result.kind = Statement::Kind::function;
      do {
        take();
        if (peek().kind != Token::Kind::name) refuse_at(peek().place, "bad-statement");
        if (is_listed(peek().text, result.arguments))
          refuse_at(peek().place, "defined-twice", {{"name", peek().text}});
        result.arguments.push_back(take().text);
      } while (peek().is(","));
      if (!accept(")")) refuse_at(peek().place, "bad-statement");
    }
  }

  Statement left_side() {
    if (peek().kind != Token::Kind::name) refuse_at(peek().place, "bad-statement");
    const Token& first = take();
    Statement result{Statement::Kind::helper, first.text, first.place, {}};
    if (first.text == "history" && peek().kind == Token::Kind::name) {
      result.kind = Statement::Kind::history;
      result.name = take().text;
    } else if (accept("'")) {
      if (peek().is("'")) refuse_at(peek().place, "bad-statement.order", {{"name", first.text}});
      result.kind = Statement::Kind::rate;
    } else if (peek().is("(") || peek().is("[")) {
      read_left_bracket(result);
    }
    skip_time_argument();
    if (result.kind == Statement::Kind::helper && first.text.size() > 1 && first.text[0] == 'd' &&
        peek().is("/") && peek(1).text == "dt") {
      next_ += 2;
      result.kind = Statement::Kind::rate;
      result.name.erase(0, 1);
    }
    result.place = spanning(first.place, previous().place);
    if (!accept("=")) refuse_at(peek().place, "bad-statement");
    return result;
  }

  std::size_t push(Term term) {
    terms_.push_back(std::move(term));
    return terms_.size() - 1;
  }

  [[gnu::noinline]] std::size_t number(double value, const Place& place) {
    return push({.kind = Term::Kind::number, .value = value, .place = place});
  }

  [[gnu::noinline]] std::size_t operation(Op op, std::initializer_list<std::size_t> operands,
                                          const Place& from) {
    return push({.kind = Term::Kind::operation,
                 .op = op,
                 .operands = operands,
                 .place = spanning(from, previous().place)});
  }

  /// A sign that the library writes out.
  [[gnu::noinline]] std::size_t library_sign(const char* sign,
                                             std::initializer_list<std::size_t> operands,
                                             const Place& from) {
    return push({.kind = Term::Kind::bracketed_name,
                 .name = sign,
                 .operands = operands,
                 .place = spanning(from, previous().place)});
  }

  /// `and`, `or` and `not` are operators unless they have a value or a line.
  [[nodiscard]] bool at_word(const char* word) const {
    return peek().kind == Token::Kind::name && peek().text == word && !vocabulary_.has(peek().text);
  }

  bool accept_logic(const char* word, const char* sign) {
    if (!at_word(word)) return accept(sign);
    ++next_;
    return true;
  }

  std::size_t expression() {
    const Place from = peek().place;
    std::size_t left = conjunction();
    while (accept_logic("or", "||")) left = library_sign("||", {left, conjunction()}, from);
    return left;
  }

  std::size_t conjunction() {
    const Place from = peek().place;
    std::size_t left = negation();
    while (accept_logic("and", "&&")) left = library_sign("&&", {left, negation()}, from);
    return left;
  }

  std::size_t negation() {
    const Place from = peek().place;
    std::size_t count = 0;
    while (accept_logic("not", "!")) ++count;
    std::size_t result = comparison();
    for (; count > 0; --count) result = library_sign("!", {result}, from);
    return result;
  }

  [[nodiscard]] bool at_comparison() const {
    const Token& token = peek();
    return token.is("<") || token.is("<=") || token.is(">") || token.is(">=") || token.is("==") ||
           token.is("!=");
  }

  [[gnu::noinline]] std::size_t compare(const Token& sign, std::size_t left, std::size_t right,
                                        const Place& from) {
    if (sign.text[0] == '>') std::swap(left, right);
    if (sign.text.size() == 1) return operation(Op::less, {left, right}, from);
    if (sign.is("<=") || sign.is(">=")) return operation(Op::less_equal, {left, right}, from);
    const std::size_t equal = operation(Op::equal, {left, right}, from);
    return sign.is("==") ? equal : operation(Op::subtract, {number(1, from), equal}, from);
  }

  /// As in mathematics, `a < t < b` holds when both parts do.
  std::size_t comparison() {
    const Place from = peek().place;
    std::size_t left = sum();
    std::size_t whole = left;
    for (bool first = true; at_comparison(); first = false) {
      const Token& sign = take();
      const std::size_t right = sum();
      const std::size_t link = compare(sign, left, right, from);
      whole = first ? link : operation(Op::multiply, {whole, link}, from);
      left = right;
    }
    return whole;
  }

  std::size_t sum() {
    const Place from = peek().place;
    std::size_t left = product();
    while (peek().is("+") || peek().is("-")) {
      const Op op = take().is("+") ? Op::add : Op::subtract;
      left = operation(op, {left, product()}, from);
    }
    return left;
  }

  [[nodiscard]] bool at_operand() const {
    if (at_word("and") || at_word("or") || at_word("not")) return false;
    return peek().kind == Token::Kind::name || peek().kind == Token::Kind::number ||
           peek().is("(") || peek().is("[");
  }

  std::size_t product() {
    const Place from = peek().place;
    std::size_t left = signed_power();
    Place last_factor = spanning(from, previous().place);
    bool dividing = false;
    while (peek().is("*") || peek().is("/") || peek().is("%") || at_operand()) {
      if (peek().is("%")) {
        check_per_cent();
        left = library_sign("%", {left, signed_power()}, from);
        dividing = true;
        continue;
      }
      if (dividing && peek().is_implied) refuse_implied_divisor(last_factor);
      if (at_operand()) {
        check_unsigned_product(dividing, from, last_factor);
        dividing = false;
      } else {
        dividing = take().is("/");
      }
      const Place factor_start = peek().place;
      left = operation(dividing ? Op::divide : Op::multiply, {left, signed_power()}, from);
      last_factor = spanning(factor_start, previous().place);
    }
    return left;
  }

  [[gnu::noinline]] void check_per_cent() {
    const Token& before = previous();
    const Place place = take().place;
    if (before.kind == Token::Kind::number && before.place.end_byte == place.first_byte)
      refuse_at(place, "stray-sign.per-cent", {{"hint", format_number(before.value / 100, 15)}});
  }

  /// Books mean `a/bc` as `a/(b*c)`, and programs as `(a/b)*c`.
  [[noreturn, gnu::noinline]] void refuse_implied_divisor(const Place& divisor) {
    const std::string first =
        previous().kind == Token::Kind::name ? previous().text : typed(divisor);
    const Place place = take().place;
    const std::string second = peek().kind == Token::Kind::name ? peek().text : "(…)";
    refuse_at(
        place, "ambiguous-product",
        {{"one", "…/(" + first + "*" + second + ")"}, {"other", "…/" + first + "*" + second}});
  }

  /// Only a number multiplies without a sign, and only where nobody could read it another way.
  [[gnu::noinline]] void check_unsigned_product(bool dividing, const Place& from,
                                                const Place& last_factor) {
    const bool after_number = previous().kind == Token::Kind::number;
    const bool before_number = peek().kind == Token::Kind::number;
    const bool in_exponent = after_exponent_ == next_;
    if (after_number && !before_number && !dividing && !in_exponent) return;
    const std::string number = typed(previous().place);
    const std::string whole = typed(spanning(from, previous().place));
    const Place start = peek().place;
    const std::string right = typed(terms_[primary()].place);
    if (!after_number || before_number) {
      refuse_at(start, "missing-multiplication", {{"hint", typed(last_factor) + "*" + right}});
    }
    const std::string before =
        whole.substr(0, whole.size() - std::min(whole.size(), number.size()));
    refuse_at(start, "ambiguous-product",
              {{"one", before + "(" + number + "*" + right + ")"},
               {"other", "(" + whole + ")*" + right}});
  }

  std::size_t signed_power() {
    if (++depth_ > kDeepestNesting + 1) refuse_nesting();
    const Place from = peek().place;
    std::size_t result = 0;
    if (accept("-")) {
      result = operation(Op::negate, {signed_power()}, from);
    } else {
      result = accept("+") ? signed_power() : power();
    }
    --depth_;
    return result;
  }

  std::size_t power() {
    const Place from = peek().place;
    std::size_t base = primary();
    if (peek().kind == Token::Kind::superscript) {
      const Token& exponent = take();
      base = operation(Op::power, {base, number(exponent.value, exponent.place)}, from);
    }
    if (!accept("^")) return base;
    const std::size_t exponent = signed_power();
    after_exponent_ = next_;
    return operation(Op::power, {base, exponent}, from);
  }

  std::size_t primary() {
    if (!at_operand()) refuse_missing_operand();
    const Token& token = take();
    if (token.kind == Token::Kind::number) return number(token.value, token.place);
    if (token.kind == Token::Kind::name) return named(token);
    const std::size_t inner = expression();
    close_bracket(token);
    terms_[inner].place = spanning(token.place, previous().place);
    return inner;
  }

  std::size_t named(const Token& name) {
    const Function* function = find_named(kFunctions, name.text);
    std::vector<std::size_t> operands;
    if (peek().is("(") ||
        (peek().is("[") && (function != nullptr || peek(1).text == "t" || peek(1).text == "0")))
      operands = bracketed_list();
    return function != nullptr ? call(*function, name, operands) : mention(name, operands);
  }

  [[gnu::noinline]] std::size_t mention(const Token& name,
                                        const std::vector<std::size_t>& operands) {
    return push({.kind = operands.empty() ? Term::Kind::name : Term::Kind::bracketed_name,
                 .name = name.text,
                 .operands = operands,
                 .place = spanning(name.place, previous().place)});
  }

  std::vector<std::size_t> bracketed_list() {
    const Token& opening = take();
    std::vector<std::size_t> operands = {expression()};
    while (accept(",")) operands.push_back(expression());
    close_bracket(opening);
    return operands;
  }

  [[gnu::noinline]] std::size_t call(const Function& function, const Token& name,
                                     const std::vector<std::size_t>& operands) {
    const std::size_t wanted = operand_count(function.op);
    if (operands.size() < wanted || (operands.size() > wanted && wanted != 2)) {
      refuse_at(name.place, "bad-call",
                {{"name", name.text}, {"example", std::string(function.example)}});
    }
    if (wanted == 1) return operation(function.op, {operands[0]}, name.place);
    if (wanted == 3)
      return operation(function.op, {operands[0], operands[1], operands[2]}, name.place);
    std::size_t extreme = operands[0];
    for (std::size_t i = 1; i < operands.size(); ++i) {
      extreme = operation(function.op, {extreme, operands[i]}, name.place);
    }
    return extreme;
  }

  [[gnu::noinline]] void close_bracket(const Token& opening) {
    const std::string closing = opening.is("(") ? ")" : "]";
    if (accept(closing)) return;
    if (peek().kind != Token::Kind::end_of_statement && !peek().is(")") && !peek().is("]")) {
      refuse_stray_token();
    }
    refuse_at(opening.place, "unclosed-bracket", {{"closing", closing}});
  }

  [[noreturn, gnu::noinline]] void refuse_nesting() const {
    refuse_at(peek().place, "limit.nesting", {{"limit", double{kDeepestNesting}}});
  }

  [[noreturn, gnu::noinline]] void refuse_missing_operand() const {
    const bool ended = peek().kind == Token::Kind::end_of_statement;
    refuse_at((ended ? previous() : peek()).place, "missing-operand",
              {{"after", typed(previous().place)}});
  }

  [[noreturn]] void refuse_stray_token() const {
    const Token& token = peek();
    if (token.is(")") || token.is("]")) refuse_at(token.place, "unopened-bracket");
    if (token.is("=")) refuse_at(token.place, "stray-sign.equals");
    if (token.is("'")) refuse_at(token.place, "stray-sign.prime");
    if (token.is(",") && previous().kind == Token::Kind::number &&
        peek(1).kind == Token::Kind::number) {
      refuse_at(token.place, "decimal-comma", {{"hint", previous().text + "." + peek(1).text}});
    }
    refuse_at(token.place, "stray-sign", {{"text", typed(token.place)}});
  }

  std::string_view text_;
  std::vector<Token> tokens_;
  const Vocabulary& vocabulary_;
  std::vector<Term> terms_;
  std::size_t next_ = 0;
  std::size_t after_exponent_ = 0;  ///< The token that follows the latest `^` and its exponent.
  int depth_ = 0;
};

}  // namespace

std::vector<Statement> parse_statements(std::string_view text, Vocabulary& vocabulary) {
  std::vector<Token> tokens = tokenize(text);
  if (std::any_of(tokens.begin(), tokens.end(),
                  [](const Token& token) { return token.is_latex; })) {
    // The first reading is only for the names on the left, which keep runs of letters whole.
    Vocabulary draft = vocabulary;
    draft.add_left_sides(without_latex(tokens, vocabulary));
    tokens = without_latex(tokens, draft);
  }
  vocabulary.add_left_sides(tokens);
  return Parser(text, std::move(tokens), vocabulary).run();
}

bool is_differential(std::string_view name) {
  return name == "dt" || (name.starts_with("dW") &&
                          name.find_first_not_of("0123456789", 2) == std::string_view::npos);
}

bool is_function(std::string_view name) { return find_named(kFunctions, name) != nullptr; }

bool is_reserved(const std::string& name) {
  return name == "t" || name == "pi" || is_differential(name) || is_function(name);
}

std::vector<std::string> function_names() { return names_of(kFunctions); }

}  // namespace poplab
