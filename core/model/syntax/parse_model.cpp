// From syntax trees to a Model: what each name and bracket means, and which terms are noise.
#include <algorithm>
#include <map>
#include <numbers>
#include <utility>

#include "core/messages/spelling.hpp"
#include "core/model/model.hpp"
#include "core/model/syntax/characters.hpp"
#include "core/model/syntax/delay_table.hpp"
#include "core/model/syntax/doubts.hpp"
#include "core/model/syntax/expansion.hpp"
#include "core/model/syntax/library.hpp"
#include "core/model/syntax/names.hpp"
#include "core/model/syntax/slips.hpp"

namespace poplab {
namespace {

constexpr std::size_t kLongestText = 100'000;

/// The value of a term: an ordinary expression, or a sum of multiples of `dt` and the noises.
struct Value {
  Expr plain = 0;
  std::map<std::string, Expr> differentials = {};
  bool mentions_time = false;  ///< Even where simplifying has removed it.
  bool has_draw = false;

  [[nodiscard]] bool is_plain() const { return differentials.empty(); }
};

/// Whether a term begins `t -`. With a variable in it, any other bracket may be meant as a factor.
bool looks_back(const Statement& statement, std::size_t index) {
  Op last = Op::add;
  const Term* term = &statement.terms[index];
  while (term->kind == Term::Kind::operation && (term->op == Op::add || term->op == Op::subtract)) {
    last = term->op;
    term = &statement.terms[term->operands[0]];
  }
  return last == Op::subtract && term->kind == Term::Kind::name && term->name == "t";
}

class ModelBuilder {
 public:
  /// Unless it `keeps_draws`, each stands for its mean.
  ModelBuilder(std::string_view text, const std::vector<Statement>& statements,
               const Vocabulary& vocabulary, bool keeps_draws)
      : text_(text),
        statements_(statements),
        vocabulary_(vocabulary),
        keeps_draws_(keeps_draws),
        is_discrete_(std::any_of(
            statements.begin(), statements.end(),
            [](const Statement& each) { return each.kind == Statement::Kind::difference; })),
        graph_(model_.graph),
        delays_(model_) {}

  [[nodiscard]] bool has_draws() const { return has_draws_; }

  Model build() {
    if (statements_.empty()) refuse_at({}, "empty-model");
    names_ = declare_names(statements_, model_);
    helper_values_.resize(model_.helpers.size());
    right_sides_.resize(model_.variables.size());
    for (const Statement* helper : helpers_in_order(statements_, names_)) define(*helper);
    for (const Statement& statement : statements_) {
      if (statement.kind != Statement::Kind::helper) define(statement);
    }
    for (Variable& variable : model_.variables) {
      variable.noise.resize(model_.noises.size(), graph_.constant(0));
      variable.initial_value = graph_.leaf(Op::parameter, variable.initial_parameter);
    }
    take_right_sides();
    take_start_lines();
    model_.warnings = doubtful_names(statements_, names_);
    for (Message& warning : instant_conditions(model_, equalities_))
      model_.warnings.push_back(std::move(warning));
    return std::move(model_);
  }

 private:
  [[nodiscard]] std::string typed(const Place& place) const {
    return excerpt(text_.substr(place.first_byte, place.end_byte - place.first_byte));
  }

  void take_right_sides() {
    if (!is_discrete_) {
      model_.dynamics = Differential{right_sides_};
      return;
    }
    std::vector<Expr> changes = right_sides_;
    for (std::size_t i = 0; i < changes.size(); ++i)
      changes[i] = graph_.subtract(changes[i], Model::variable_leaf(i));
    model_.dynamics = Difference{right_sides_, changes};
  }

  /// They were defined as helpers, so that they may use helpers and each other in any order.
  void take_start_lines() {
    NameSet taken;
    for (Variable& variable : model_.variables) {
      const std::optional<std::size_t> helper = start_line_of(variable.name, names_);
      if (!helper) continue;
      const Value& value = helper_values_[*helper];
      const std::string& name = model_.helpers[*helper].name;
      if (graph_[value.plain].uses_state || value.has_draw) {
        const auto line = std::find_if(statements_.begin(), statements_.end(),
                                       [&](const Statement& each) { return each.name == name; });
        refuse_at(line->terms.back().place, "bad-start", {{"name", variable.name}});
      }
      variable.start = value.plain;
      taken.insert(name);
    }
    std::erase_if(model_.helpers,
                  [&](const Helper& helper) { return taken.contains(helper.name); });
  }

  void define(const Statement& statement) {
    values_.clear();
    for (const Term& term : statement.terms) values_.push_back(evaluate(term, statement));
    const Value& value = values_.back();
    const std::size_t index = names_.at(statement.name).index;
    switch (statement.kind) {
      case Statement::Kind::helper:
        model_.helpers[index].value = value.plain;
        helper_values_[index] = value;
        break;
      case Statement::Kind::rate:
      case Statement::Kind::difference: right_sides_[index] = value.plain; break;
      case Statement::Kind::function: break;  // written out already
      case Statement::Kind::differential: set_differentials(index, value); break;
      case Statement::Kind::history:
        if (graph_[value.plain].uses_state || value.has_draw) {
          refuse_at(statement.terms.back().place, "bad-history.state", {{"name", statement.name}});
        }
        model_.variables[index].history = value.plain;
        break;
    }
  }

  void set_differentials(std::size_t index, const Value& value) {
    Variable& variable = model_.variables[index];
    right_sides_[index] = graph_.constant(0);
    for (const auto& [name, factor] : value.differentials) {
      if (name == "dt") {
        right_sides_[index] = factor;
        continue;
      }
      std::vector<std::string>& noises = model_.noises;
      const auto noise =
          static_cast<std::size_t>(std::find(noises.begin(), noises.end(), name) - noises.begin());
      if (noise == noises.size()) noises.push_back(name);
      variable.noise.resize(noises.size(), graph_.constant(0));
      variable.noise[noise] = factor;
    }
  }

  Value evaluate(const Term& term, const Statement& statement) {
    if (term.kind == Term::Kind::number) return {graph_.constant(term.value)};
    if (term.kind == Term::Kind::name) return named(term.name);
    if (!std::all_of(term.operands.begin(), term.operands.end(),
                     [&](std::size_t operand) { return values_[operand].is_plain(); })) {
      return combine_differentials(term, statement);
    }
    if (term.kind == Term::Kind::bracketed_name) return bracketed(term, statement);
    Operands operands = {};
    Value value = gather_operands(term, operands);
    value.plain = graph_.make(term.op, operands[0], operands[1], operands[2]);
    if (is_discrete_) value.plain = without_cancellation(value.plain);
    if (term.op == Op::equal && graph_[value.plain].uses_time)
      equalities_.push_back({value.plain, typed(term.place), term.place});
    return value;
  }

  /// A parasitoid's `1 - exp(-a*P)` would round to 0 at a deep trough, and never recover. It is
  /// computed by exp(x) - 1 = tanh(x/2) (exp(x) + 1).
  Expr without_cancellation(Expr expr) {
    if (graph_[expr].op != Op::subtract) return expr;
    const Operands sides = graph_[expr].operands;
    const bool is_reversed = graph_.is_constant(sides[0], 1);
    const Expr power = sides[is_reversed ? 1 : 0];
    if (graph_[power].op != Op::exp || !(is_reversed || graph_.is_constant(sides[1], 1)))
      return expr;
    const Expr half =
        graph_.multiply(graph_.constant(is_reversed ? -0.5 : 0.5), graph_[power].operands[0]);
    return graph_.multiply(graph_.make(Op::tanh, half), graph_.add(power, graph_.constant(1)));
  }

  /// Returns what any of them has.
  Value gather_operands(const Term& term, Operands& operands) const {
    Value all;
    for (std::size_t i = 0; i < term.operands.size(); ++i) {
      const Value& value = values_[term.operands[i]];
      operands[i] = value.plain;
      all.mentions_time |= value.mentions_time;
      all.has_draw |= value.has_draw;
    }
    return all;
  }

  Value library_call(const LibraryFunction& function, const Term& term) {
    if (term.operands.size() != function.argument_count()) {
      refuse_at(term.place, "bad-call",
                {{"name", term.name},
                 {"example", term.name + "(" + std::string(function.arguments) + ")"}});
    }
    Operands operands = {};
    Value value = gather_operands(term, operands);
    value.plain = function.value(graph_, operands);
    if (!function.draw) return value;
    if (!is_discrete_) refuse_at(term.place, "misplaced-draw", {{"name", term.name}});
    has_draws_ = value.has_draw = true;
    if (!keeps_draws_) return value;
    value.plain = graph_.leaf(Op::variable, model_.variables.size() + model_.draws.size());
    model_.draws.push_back({*function.draw, {operands[0], operands[term.operands.size() - 1]}});
    return value;
  }

  Value named(const std::string& name) {
    if (name == "t") return {.plain = graph_.leaf(Op::time), .mentions_time = true};
    if (name == "pi") return {graph_.constant(std::numbers::pi)};
    if (is_differential(name)) return {.differentials = {{name, graph_.constant(1)}}};
    const auto [kind, index] = names_.at(name);
    if (kind == Meaning::Kind::helper) return helper_values_[index];
    return {graph_.leaf(kind == Meaning::Kind::variable ? Op::variable : Op::parameter, index)};
  }

  /// Differentials may be added to each other, and multiplied or divided by ordinary values.
  Value combine_differentials(const Term& term, const Statement& statement) {
    Value left = values_[term.operands.front()];
    if (term.op == Op::negate) {
      for (auto& entry : left.differentials) entry.second = graph_.make(Op::negate, entry.second);
      return left;
    }
    if (term.operands.size() != 2) refuse_at(term.place, "bad-differential");
    Value right = values_[term.operands.back()];
    if (term.op == Op::add || term.op == Op::subtract) {
      if (left.is_plain() || right.is_plain()) {
        const Place& bare = statement.terms[term.operands[left.is_plain() ? 0 : 1]].place;
        refuse_at(bare, "bad-differential.missing", {{"term", typed(bare)}});
      }
      for (const auto& [name, factor] : right.differentials) {
        Expr& total = left.differentials.try_emplace(name, graph_.constant(0)).first->second;
        total = graph_.make(term.op, total, factor);
      }
      return left;
    }
    if (term.op == Op::multiply && left.is_plain()) std::swap(left, right);
    if ((term.op != Op::multiply && term.op != Op::divide) || !right.is_plain()) {
      refuse_at(term.place, "bad-differential");
    }
    for (auto& entry : left.differentials) {
      entry.second = graph_.make(term.op, entry.second, right.plain);
    }
    return left;
  }

  Value bracketed(const Term& term, const Statement& statement) {
    const Value& inside = values_[term.operands[0]];
    const auto meaning = names_.find(term.name);
    const bool known = meaning != names_.end();
    const bool has_line = known && meaning->second.kind != Meaning::Kind::parameter;
    if (const LibraryFunction* function = has_line ? nullptr : library_function(term.name))
      return library_call(*function, term);
    if (!has_line || !inside.mentions_time || term.operands.size() != 1)
      refuse_bracket(term, statement);
    Value value = named(term.name);
    if (inside.plain == graph_.leaf(Op::time)) return value;
    if (inside.has_draw || value.has_draw)
      refuse_at(term.place, "misplaced-draw.past", {{"term", typed(term.place)}});
    if (graph_[inside.plain].uses_state && !looks_back(statement, term.operands[0]))
      refuse_at(term.place, "state-dependent-lag", {{"term", typed(term.place)}});
    value.plain = delays_.at_time(value.plain, inside.plain, typed(term.place), term.place);
    return value;
  }

  [[noreturn]] void refuse_bracket(const Term& term, const Statement& statement) const {
    const Value& inside = values_[term.operands[0]];
    const std::string hint =
        term.name + "*(" + typed(statement.terms[term.operands[0]].place) + ")";
    const Arguments arguments = {{"name", term.name}, {"hint", hint}};
    const bool is_strange = !names_.contains(term.name) && !vocabulary_.has(term.name) &&
                            !as_product(term.name, vocabulary_) && !greek_letter(term.name);
    const NameSet& own = vocabulary_.functions;
    if (const auto meant =
            is_strange ? function_meant(term.name, {own.begin(), own.end()}) : std::nullopt)
      refuse_at(term.place, "unknown-function",
                {{"name", term.name}, {"function", *meant}, {"hint", hint}});
    if (is_strange && term.name.size() > 2)
      refuse_at(term.place, "unknown-function.none", arguments);
    if (inside.mentions_time && !graph_[inside.plain].uses_state)
      refuse_at(term.place, "missing-multiplication.past", arguments);
    refuse_at(term.place, "missing-multiplication", {{"hint", hint}});
  }

  std::string_view text_;
  const std::vector<Statement>& statements_;
  const Vocabulary& vocabulary_;
  bool keeps_draws_;
  bool is_discrete_;
  bool has_draws_ = false;
  Model model_;
  Graph& graph_;
  DelayTable delays_;
  Names names_;
  std::vector<Expr> right_sides_;  ///< Of each variable: its rate, or its next value.
  std::vector<Value> helper_values_;
  std::vector<Value> values_;  ///< Of the current statement's terms.
  std::vector<Equality> equalities_;
};

}  // namespace

Model parse_model(std::string_view text, const NameSet& valued) {
  if (text.size() > kLongestText) {
    throw Refusal("limit.model-text", {{"path", "model"}, {"limit", double{kLongestText} / 1000}});
  }
  Vocabulary vocabulary{valued};
  try {
    const std::vector<Statement> parsed = parse_statements(text, vocabulary);
    const std::vector<Statement> statements = expand(parsed, vocabulary);
    ModelBuilder builder(text, statements, vocabulary, false);
    Model model = builder.build();
    if (builder.has_draws())
      model.with_draws =
          std::make_shared<Model>(ModelBuilder(text, statements, vocabulary, true).build());
    return model;
  } catch (const Refusal& refusal) {
    throw with_whole_hint(refusal, text, valued);
  }
}

}  // namespace poplab
