#include "web/view/mathematics/typesetter.hpp"

#include <algorithm>

#include "core/messages/spelling.hpp"
#include "web/view/mathematics/latex.hpp"

namespace poplab::view {
namespace {

using Binding = Typesetter::Binding;
using Piece = Typesetter::Piece;

constexpr std::size_t kLongestTypesetText = 3000;
/// A longer exponent is easier to read after `exp`.
constexpr std::size_t kLongestExponent = 48;

/// Only around these need a bracket grow. One that can is spaced more loosely.
bool is_tall(const std::string& latex) {
  return latex.find("\\frac") != std::string::npos || latex.find("\\begin") != std::string::npos;
}

std::string in_brackets(const std::string& latex, char opening = '(', char closing = ')') {
  if (!is_tall(latex)) return opening + latex + closing;
  return "\\left" + (opening + latex) + "\\right" + closing;
}

/// A condition that stands for 1 or 0 gets Iverson's square brackets.
Piece bound(const Piece& piece, Binding least) {
  if (piece.binding >= least) return piece;
  const bool is_number = piece.binding <= Binding::relation && least > Binding::relation;
  return {is_number ? in_brackets(piece.latex, '[', ']') : in_brackets(piece.latex)};
}

std::string as_number(const Piece& piece) { return bound(piece, Binding::sum).latex; }

bool is_digit(char c) { return c >= '0' && c <= '9'; }

Piece product_of(const Piece& first, const Piece& second) {
  const Piece left = bound(first, Binding::negative);
  Piece right = bound(second, Binding::product);
  if (left.latex == "1") return right;
  if (left.latex == "-1")
    return {"-" + right.latex, Binding::negative, false, right.ends_with_word};
  // Beside a number, a fraction would read as a mixed number.
  const bool needs_dot = is_digit(right.latex[0]) ||
                         (is_digit(left.latex.back()) && right.latex.starts_with("\\frac"));
  const char* sign = left.ends_with_word || right.begins_with_word ? "\\," : " ";
  return {left.latex + (needs_dot ? " \\cdot " : sign) + right.latex,
          std::min(left.binding, Binding::product), left.begins_with_word, right.ends_with_word};
}

Piece quotient_of(const Piece& above, const Piece& below) {
  const bool is_negative = above.binding == Binding::negative;
  return {(is_negative ? "-\\frac{" : "\\frac{") + as_number(above).substr(is_negative ? 1 : 0) +
              "}{" + as_number(below) + "}",
          is_negative ? Binding::negative : Binding::power};
}

Piece power_of(const Piece& base, const Piece& exponent) {
  const Piece whole = bound(base, Binding::atom);
  return {whole.latex + "^{" + as_number(exponent) + "}", Binding::power, whole.begins_with_word};
}

Piece cases_of(const Piece& condition, const Piece& yes, const Piece& no,
               const Language& language) {
  const std::string holds =
      condition.latex + (condition.binding > Binding::relation ? " \\ne 0" : "");
  return {"\\begin{cases} " + as_number(yes) + " & \\text{" + language("math.if") + " } " + holds +
              " \\\\ " + as_number(no) + " & \\text{" + language("math.otherwise") +
              "} \\end{cases}",
          Binding::sum};
}

const char* command_of(Op op) {
  switch (op) {
    case Op::exp: return "\\exp";
    case Op::log: return "\\ln";
    case Op::log2: return "\\log_{2}";
    case Op::log10: return "\\log_{10}";
    case Op::sin: return "\\sin";
    case Op::cos: return "\\cos";
    case Op::tan: return "\\tan";
    case Op::atan: return "\\arctan";
    case Op::tanh: return "\\tanh";
    case Op::min: return "\\min";
    default: return "\\max";
  }
}

}  // namespace

/// One expression. Operands come before what uses them, so it is a loop.
class Typesetter::Pass {
 public:
  Pass(const Typesetter& setter, std::span<const Term> terms) : setter_(setter), terms_(terms) {
    for (const Term& term : terms) pieces_.push_back(write(term));
  }

  [[nodiscard]] const Piece& whole() const { return pieces_.back(); }

 private:
  [[nodiscard]] const Piece& operand(const Term& term, std::size_t k) const {
    return pieces_[term.operands[k]];
  }

  [[nodiscard]] Piece write(const Term& term) const {
    if (term.kind == Term::Kind::number) return setter_.number(term.value, 12);
    if (term.kind == Term::Kind::name) return setter_.name(term.name);
    if (term.kind == Term::Kind::bracketed_name) return bracketed(term);
    if (is_comparison(term.op)) return comparison(term);
    const Piece& a = operand(term, 0);
    const Piece& b = operand(term, term.operands.size() - 1);
    switch (term.op) {
      case Op::negate:
        return {"-" + bound(a, Binding::product).latex, Binding::negative, false, a.ends_with_word};
      case Op::add:
      case Op::subtract: return sum(term);
      case Op::multiply: return is_chain(term) ? chain(term) : product_of(a, b);
      case Op::divide: return quotient_of(a, b);
      case Op::power: return power_of(a, b);
      case Op::select: return cases_of(a, operand(term, 1), b, setter_.language_);
      case Op::sqrt: return {"\\sqrt{" + as_number(a) + "}", Binding::power};
      case Op::abs: return {"\\left|" + as_number(a) + "\\right|"};
      case Op::floor: return {"\\left\\lfloor " + as_number(a) + "\\right\\rfloor"};
      default: break;
    }
    const bool is_short = a.latex.size() <= kLongestExponent && !is_tall(a.latex);
    if (term.op == Op::exp && is_short && setter_.may_use_e_) return power_of({"e"}, a);
    return call(command_of(term.op), term);
  }

  [[nodiscard]] Piece call(const std::string& function, const Term& term) const {
    std::vector<std::string> arguments;
    arguments.reserve(term.operands.size());
    for (const std::size_t index : term.operands) arguments.push_back(as_number(pieces_[index]));
    const std::string list = join(arguments, setter_.language_("number.separator"));
    // LaTeX puts a space before a bracket that can grow, as if it were a factor.
    return {function + (is_tall(list) ? "\\!" : "") + in_brackets(list), Binding::power};
  }

  /// The parser writes `a != b` as 1 less `a == b`, with all three beginning at one place.
  [[nodiscard]] bool is_inequality(const Term& term) const {
    if (term.op != Op::subtract) return false;
    const Term& equality = terms_[term.operands[1]];
    return equality.op == Op::equal && term.place.end_byte > 0 &&
           terms_[term.operands[0]].place.first_byte == equality.place.first_byte;
  }

  [[nodiscard]] Piece sum(const Term& term) const {
    if (is_inequality(term)) return comparison(terms_[term.operands[1]], true);
    const bool is_addition = term.op == Op::add;
    const Piece& right = operand(term, 1);
    const bool is_loose = is_addition && right.binding == Binding::sum && right.latex[0] != '-';
    return {as_number(operand(term, 0)) + (is_addition ? " + " : " - ") +
                (is_loose ? right : bound(right, Binding::product)).latex,
            Binding::sum};
  }

  /// The parser turns `a > b` round. Their places tell.
  [[nodiscard]] bool is_turned(const Term& term) const {
    return terms_[term.operands[0]].place.first_byte > terms_[term.operands[1]].place.first_byte;
  }

  [[nodiscard]] Piece comparison(const Term& term, bool is_denied = false) const {
    const bool turned = is_turned(term);
    const char* sign = is_denied ? " \\ne " : " = ";
    if (term.op == Op::less) sign = turned ? " > " : " < ";
    if (term.op == Op::less_equal) sign = turned ? " \\ge " : " \\le ";
    return {
        as_number(operand(term, turned ? 1 : 0)) + sign + as_number(operand(term, turned ? 0 : 1)),
        Binding::relation};
  }

  /// The parser writes `a < b < c` as a product of comparisons that begin at one place.
  [[nodiscard]] bool is_chain(const Term& term) const {
    const Term& last = terms_[term.operands[1]];
    return is_comparison(last.op) && term.place.end_byte > 0 &&
           operand(term, 0).binding == Binding::relation &&
           terms_[term.operands[0]].place.first_byte == last.place.first_byte;
  }

  [[nodiscard]] Piece chain(const Term& term) const {
    const Term& last = terms_[term.operands[1]];
    const std::size_t shared = as_number(operand(last, is_turned(last) ? 1 : 0)).size();
    return {operand(term, 0).latex + operand(term, 1).latex.substr(shared), Binding::relation};
  }

  [[nodiscard]] Piece bracketed(const Term& term) const {
    const std::string& name = term.name;
    const Piece& a = operand(term, 0);
    const Piece& b = operand(term, term.operands.size() - 1);
    const auto condition = [](const Piece& piece) { return bound(piece, Binding::relation).latex; };
    if (name == "&&") return {condition(a) + " \\land " + condition(b), Binding::logic};
    if (name == "||") return {condition(a) + " \\lor " + condition(b), Binding::logic};
    if (name == "!") return {"\\lnot" + in_brackets(a.latex), Binding::relation};
    if (name == "%") {
      return {in_brackets(bound(a, Binding::product).latex + " \\bmod " +
                          bound(b, Binding::power).latex)};
    }
    if (setter_.indexed_.contains(name)) return setter_.name(name, as_number(a));
    if (name == "atan") return call(command_of(Op::atan), term);
    if (name == "ifelse" && term.operands.size() == 3)
      return cases_of(a, operand(term, 1), b, setter_.language_);
    if (is_one_letter(name)) return call(setter_.name(name).latex, term);
    Piece piece = call("\\text{" + latex_text(name) + "}", term);
    piece.begins_with_word = true;
    return piece;
  }

  const Typesetter& setter_;
  std::span<const Term> terms_;
  std::vector<Piece> pieces_;
};

Piece Typesetter::name(const std::string& typed, const std::string& index) const {
  if (const auto found = pieces_.find(typed); found != pieces_.end()) return found->second;
  if (is_differential(typed))
    return {"d" + latex_name(typed.substr(1)), Binding::power, true, true};
  const auto other = renamed_.find(typed);
  const std::string& shown = other != renamed_.end() ? other->second : typed;
  const bool is_word = !is_one_letter(shown);
  return {latex_name(shown, index.empty() && indexed_.contains(typed) ? "t" : index), Binding::atom,
          is_word, is_word};
}

Piece Typesetter::number(double value, int digits) const {
  std::string latex = latex_number(value, language_, digits);
  const Binding binding =
      latex.find("times") == std::string::npos ? Binding::atom : Binding::product;
  return {std::move(latex), value < 0 ? Binding::negative : binding};
}

void Typesetter::substitute(const std::string& name, double value) {
  substitute(name, number(value, 6));
}

Piece Typesetter::piece(std::span<const Term> terms) const { return Pass(*this, terms).whole(); }

std::string Typesetter::expression(std::span<const Term> terms) const {
  return as_number(piece(terms));
}

std::string Typesetter::expression(const std::string& text) const {
  Vocabulary vocabulary;
  return expression(parse_statements("y = " + text, vocabulary)[0].terms);
}

std::string Typesetter::statement(const Statement& statement) const {
  using Kind = Statement::Kind;
  const std::string right = " &= " + expression(statement.terms);
  const std::string& defined = statement.name;
  const std::string differential = (is_one_letter(defined) ? "d" : "d\\,") + latex_name(defined);
  switch (statement.kind) {
    case Kind::rate: return "\\frac{" + differential + "}{dt}" + right;
    case Kind::differential: return differential + right;
    case Kind::difference: return latex_name(defined, "t+1") + right;
    case Kind::history:
      return latex_name(defined) + "(t)" + right + " \\quad \\text{" + language_("math.before") +
             "}";
    case Kind::function: {
      std::vector<std::string> arguments = statement.arguments;
      for (std::string& argument : arguments) argument = latex_name(argument);
      return latex_name(defined) + "(" + join(arguments, language_("number.separator")) + ")" +
             right;
    }
    case Kind::helper: break;
  }
  if (defined.ends_with("(0)"))
    return latex_name(defined.substr(0, defined.size() - 3), "0") + right;
  return latex_name(defined) + right;
}

std::vector<std::string> typeset_model(std::string_view text, const NameSet& valued,
                                       const Language& language) {
  if (text.size() > kLongestTypesetText) return {};
  try {
    const Model model = parse_model(text, valued);
    Vocabulary vocabulary{valued};
    const std::vector<Statement> statements = parse_statements(text, vocabulary);
    Typesetter setter(language);
    if (vocabulary.has("e")) setter.reserve_e();
    for (const Variable& variable : model.variables) {
      if (model.is_discrete()) setter.index_by_time(variable.name);
    }
    std::vector<std::string> lines;
    lines.reserve(statements.size());
    for (const Statement& statement : statements) {
      // A function's arguments hide the variables.
      const bool is_function = statement.kind == Statement::Kind::function;
      Typesetter plain(language);
      plain.reserve_e();
      lines.push_back((is_function ? plain : setter).statement(statement));
    }
    return lines;
  } catch (const Refusal&) {
    return {};  // computing the scenario gives the message
  }
}

}  // namespace poplab::view
