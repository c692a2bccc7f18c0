#include "core/model/syntax/expansion.hpp"

#include <algorithm>
#include <map>

#include "core/messages/spelling.hpp"

namespace poplab {
namespace {

/// Functions that each call the next twice would otherwise take any time and memory.
constexpr std::size_t kMostExpandedTerms = 300'000;

class Expander {
 public:
  Expander(const std::vector<Statement>& statements, const Vocabulary& vocabulary)
      : vocabulary_(vocabulary) {
    for (const Statement& statement : statements) {
      const std::string& name = statement.name;
      has_bare_e_ |= has_bare_e(statement);
      if (statement.kind == Statement::Kind::difference) stepped_.insert(name);
      if (statement.kind == Statement::Kind::helper) helpers_.insert(name);
      if (statement.kind != Statement::Kind::function) continue;
      if (is_reserved(name)) refuse_at(statement.place, "reserved-name", {{"name", name}});
      if (!functions_.emplace(name, &statement).second || vocabulary.defined.contains(name))
        refuse_at(statement.place, "defined-twice", {{"name", name}});
    }
  }

  /// A function's own line comes out with its arguments as names.
  Statement run(const Statement& statement) {
    terms_.clear();
    const std::size_t whole = copy(statement, {});
    if (whole + 1 != terms_.size()) {
      const Place place = statement.terms.back().place;
      terms_.push_back({.kind = Term::Kind::number, .value = 1, .place = place});
      terms_.push_back({.kind = Term::Kind::operation,
                        .op = Op::multiply,
                        .operands = {whole, terms_.size() - 1},
                        .place = place});
    }
    return {statement.kind, statement.name, statement.place, std::move(terms_)};
  }

 private:
  [[nodiscard]] bool is_free_e(const Statement& source, const Term& term) const {
    return term.kind == Term::Kind::name && term.name == "e" && !vocabulary_.has("e") &&
           !is_listed("e", source.arguments);
  }

  [[nodiscard]] bool has_bare_e(const Statement& source) const {
    int bare = 0;
    for (const Term& term : source.terms) {
      if (is_free_e(source, term)) ++bare;
      if (term.op == Op::power && is_free_e(source, source.terms[term.operands[0]])) --bare;
    }
    return bare > 0;
  }

  std::size_t copy(const Statement& source, const std::vector<std::size_t>& arguments) {
    open_.push_back(&source);
    // Each `e` is passed over until it is known not to be the base of a power. Where a fit
    // estimates `e`, as in `e*N + e^2`, its power by a number is its own.
    std::vector<bool> is_base(source.terms.size());
    for (const Term& term : source.terms) {
      if (term.op == Op::power && is_free_e(source, source.terms[term.operands[0]])) {
        is_base[term.operands[0]] =
            !has_bare_e_ || source.terms[term.operands[1]].kind != Term::Kind::number;
      }
    }
    std::vector<std::size_t> images(source.terms.size());
    for (std::size_t k = 0; k < images.size(); ++k) {
      if (is_base[k]) continue;
      Term term = source.terms[k];
      if (term.op == Op::power && is_base[term.operands[0]]) {
        term.op = Op::exp;
        term.operands = {term.operands[1]};
      }
      for (std::size_t& operand : term.operands) operand = images[operand];
      const auto argument = static_cast<std::size_t>(
          std::find(source.arguments.begin(), source.arguments.end(), term.name) -
          source.arguments.begin());
      if (argument < source.arguments.size() && term.kind == Term::Kind::bracketed_name)
        refuse_at(term.place, "missing-multiplication", {{"hint", term.name + "*(…)"}});
      if (argument < source.arguments.size()) {
        images[k] = arguments.empty() ? add(std::move(term)) : arguments[argument];
      } else {
        images[k] = functions_.contains(term.name) ? call(term) : add(plainly(std::move(term)));
      }
    }
    open_.pop_back();
    return images.back();
  }

  std::size_t call(const Term& term) {
    const Statement& function = *functions_.at(term.name);
    if (term.operands.size() != function.arguments.size()) {
      refuse_at(
          term.place, "bad-call",
          {{"name", term.name}, {"example", term.name + "(" + join(function.arguments) + ")"}});
    }
    if (std::find(open_.begin(), open_.end(), &function) != open_.end())
      refuse_at(term.place, "circular.function", {{"name", term.name}});
    if (std::ssize(open_) > kDeepestNesting)
      refuse_at(term.place, "limit.nesting", {{"limit", double{kDeepestNesting}}});
    count(term.place);
    return copy(function, term.operands);
  }

  [[nodiscard]] Term plainly(Term term) const {
    std::string& name = term.name;
    if (term.kind == Term::Kind::name && name.ends_with("_t") && !vocabulary_.has(name) &&
        stepped_.contains(name.substr(0, name.size() - 2)))
      name.resize(name.size() - 2);
    const bool is_start = term.kind == Term::Kind::bracketed_name && term.operands.size() == 1 &&
                          terms_[term.operands[0]].kind == Term::Kind::number &&
                          terms_[term.operands[0]].value == 0 &&
                          vocabulary_.defined.contains(name) && !helpers_.contains(name);
    if (!is_start) return term;
    name += helpers_.contains(name + "(0)") ? "(0)" : "0";
    return {.kind = Term::Kind::name, .name = name, .place = term.place};
  }

  void count(const Place& place) {
    if (++written_ > kMostExpandedTerms)
      refuse_at(place, "limit.expansion", {{"limit", double{kMostExpandedTerms}}});
  }

  std::size_t add(Term term) {
    count(term.place);
    terms_.push_back(std::move(term));
    return terms_.size() - 1;
  }

  const Vocabulary& vocabulary_;
  std::map<std::string, const Statement*> functions_;
  NameSet stepped_;
  NameSet helpers_;
  bool has_bare_e_ = false;  ///< Somewhere it is not the base of a power.
  std::vector<const Statement*> open_;
  std::vector<Term> terms_;
  std::size_t written_ = 0;
};

}  // namespace

std::vector<Statement> expand(const std::vector<Statement>& statements,
                              const Vocabulary& vocabulary) {
  Expander expander(statements, vocabulary);
  std::vector<Statement> expanded;
  for (const Statement& statement : statements) {
    // One that is never called is still checked.
    Statement whole = expander.run(statement);
    if (statement.kind != Statement::Kind::function) expanded.push_back(std::move(whole));
  }
  return expanded;
}

}  // namespace poplab
