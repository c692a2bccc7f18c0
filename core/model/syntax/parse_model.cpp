// From syntax trees to a Model: what each name and bracket means, and which terms are noise.
#include <algorithm>
#include <map>
#include <numbers>
#include <utility>

#include "core/messages/spelling.hpp"
#include "core/model/model.hpp"
#include "core/model/symbolic/algebra.hpp"
#include "core/model/syntax/doubts.hpp"
#include "core/model/syntax/names.hpp"
#include "core/model/syntax/parser.hpp"

namespace poplab {
namespace {

constexpr std::size_t kLongestText = 100'000;

/// The value of a term: an ordinary expression, or a sum of multiples of `dt` and the noises.
struct Value {
  Expr plain = 0;
  std::map<std::string, Expr> differentials = {};
  bool mentions_time = false;  ///< Even where simplifying has removed it.

  [[nodiscard]] bool is_plain() const { return differentials.empty(); }
};

class ModelBuilder {
 public:
  explicit ModelBuilder(std::string_view text)
      : text_(text), statements_(parse_statements(text)), graph_(model_.graph) {}

  Model build() {
    if (statements_.empty()) refuse_at({}, "empty-model");
    names_ = declare_names(statements_, model_);
    helper_values_.resize(model_.helpers.size());
    for (const Statement* helper : helpers_in_order(statements_, names_)) define(*helper);
    for (const Statement& statement : statements_) {
      if (statement.kind != Statement::Kind::helper) define(statement);
    }
    for (Variable& variable : model_.variables) {
      variable.noise.resize(model_.noises.size(), graph_.constant(0));
      variable.initial_value = graph_.leaf(Op::parameter, variable.initial_parameter);
    }
    model_.warnings = doubtful_names(statements_, names_);
    for (Message& warning : instant_conditions(model_, equalities_))
      model_.warnings.push_back(std::move(warning));
    return std::move(model_);
  }

 private:
  [[nodiscard]] std::string typed(const Place& place) const {
    return excerpt(text_.substr(place.first_byte, place.end_byte - place.first_byte));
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
      case Statement::Kind::rate: model_.variables[index].rate = value.plain; break;
      case Statement::Kind::differential: set_differentials(model_.variables[index], value); break;
      case Statement::Kind::history:
        if (graph_[value.plain].uses_state) {
          refuse_at(statement.terms.back().place, "bad-history.state", {{"name", statement.name}});
        }
        model_.variables[index].history = value.plain;
        break;
    }
  }

  void set_differentials(Variable& variable, const Value& value) {
    variable.rate = graph_.constant(0);
    for (const auto& [name, factor] : value.differentials) {
      if (name == "dt") {
        variable.rate = factor;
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
    Value value;
    for (std::size_t i = 0; i < term.operands.size(); ++i) {
      operands[i] = values_[term.operands[i]].plain;
      value.mentions_time |= values_[term.operands[i]].mentions_time;
    }
    value.plain = graph_.make(term.op, operands[0], operands[1], operands[2]);
    if (term.op == Op::equal && graph_[value.plain].uses_time)
      equalities_.push_back({value.plain, typed(term.place), term.place});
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
    Value left = std::move(values_[term.operands.front()]);
    if (term.op == Op::negate) {
      for (auto& entry : left.differentials) entry.second = graph_.make(Op::negate, entry.second);
      return left;
    }
    if (term.operands.size() != 2) refuse_at(term.place, "bad-differential");
    Value right = std::move(values_[term.operands.back()]);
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
    if (known && inside.mentions_time && term.operands.size() == 1) {
      const auto [kind, index] = meaning->second;
      const bool now = inside.plain == graph_.leaf(Op::time);
      if (now && kind != Meaning::Kind::parameter) {
        return {.plain = named(term.name).plain,
                .mentions_time = kind == Meaning::Kind::helper && named(term.name).mentions_time};
      }
      if (kind == Meaning::Kind::variable) return {past_value(index, inside.plain, term.place)};
    }
    const std::string hint =
        term.name + "*(" + typed(statement.terms[term.operands[0]].place) + ")";
    if (!known && term.name.size() > 2) {
      if (const auto function = likely_meant(term.name, function_names())) {
        refuse_at(term.place, "unknown-function",
                  {{"name", term.name}, {"function", *function}, {"hint", hint}});
      }
    }
    if (inside.mentions_time && !graph_[inside.plain].uses_state) {
      refuse_at(term.place, "missing-multiplication.past", {{"name", term.name}, {"hint", hint}});
    }
    refuse_at(term.place, "missing-multiplication", {{"hint", hint}});
  }

  Expr past_value(std::size_t variable, Expr lookup_time, const Place& place) {
    if (graph_[lookup_time].uses_state)
      refuse_at(place, "state-dependent-lag", {{"term", typed(place)}});
    const auto [entry, is_new] =
        delay_indices_.try_emplace({variable, lookup_time}, model_.delays.size());
    if (is_new) {
      model_.delays.push_back(
          {variable, lookup_time, constant_lag(lookup_time), typed(place), place});
      if (const std::optional<Expr> lag = model_.delays.back().constant_lag) mark_lag(*lag);
    }
    return graph_.leaf(Op::past, entry->second);
  }

  /// The lag, if `lookup_time` is `t` plus terms that do not change. It is not computed as a
  /// difference of times, which would round a short lag away on an axis of calendar years.
  std::optional<Expr> constant_lag(Expr lookup_time) {
    const Expr time = graph_.leaf(Op::time);
    for (const Expr part : graph_.reachable({&lookup_time, 1})) {
      const Node node = graph_[part];
      const bool linear = node.op == Op::time || node.op == Op::negate ||
                          (node.op >= Op::add && node.op <= Op::divide);
      if (node.uses_time && !linear) return std::nullopt;
    }
    if (!graph_.is_constant(partial(graph_, lookup_time, time), 1)) return std::nullopt;
    return graph_.make(Op::negate, graph_.substitute(lookup_time, time, graph_.constant(0)));
  }

  void mark_lag(Expr lag) {
    const std::vector<Expr> parts = graph_.reachable({&lag, 1});
    const auto parameter = std::find_if(
        parts.begin(), parts.end(), [&](Expr part) { return graph_[part].op == Op::parameter; });
    if (parameter == parts.end()) return;
    const Node slope = graph_[partial(graph_, lag, *parameter)];
    const Expr at_zero = graph_.substitute(lag, *parameter, graph_.constant(0));
    if (slope.op == Op::constant && slope.value > 0 && graph_.is_constant(at_zero, 0)) {
      model_.parameters[graph_[*parameter].index].is_lag = true;
    }
  }

  std::string_view text_;
  std::vector<Statement> statements_;
  Model model_;
  Graph& graph_;
  Names names_;
  std::vector<Value> helper_values_;
  std::vector<Value> values_;  ///< Of the current statement's terms.
  std::vector<Equality> equalities_;
  std::map<std::pair<std::size_t, Expr>, std::size_t> delay_indices_;
};

}  // namespace

Model parse_model(std::string_view text) {
  if (text.size() > kLongestText) {
    throw Refusal("limit.model-text", {{"path", "model"}, {"limit", double{kLongestText} / 1000}});
  }
  return ModelBuilder(text).build();
}

}  // namespace poplab
