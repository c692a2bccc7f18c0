#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/model/symbolic/graph.hpp"
#include "core/model/syntax/place.hpp"

namespace poplab {

struct Variable {
  std::string name;
  Place place = {};              ///< Of its equation's left side.
  std::vector<Expr> noise = {};  ///< The factor of each of the model's noises.
  std::optional<Expr> history = {};
  std::optional<Expr> start = {};     ///< From a line such as `x(0) = ...`.
  std::size_t initial_parameter = 0;  ///< `x0`, for the variable `x`.
  Expr initial_value = 0;             ///< That parameter, as an expression.
};

struct Helper {
  std::string name;
  Expr value = 0;
};

struct Parameter {
  std::string name;
  std::optional<Place> first_use = {};         ///< None for an initial value that no line names.
  std::optional<std::size_t> initial_of = {};  ///< The variable that starts from it.
  bool is_lag = false;                         ///< Some lag is a positive multiple of it.
  /// An initial value that the history supplies when it is not given, or is given as NaN.
  bool is_optional = false;
  /// An optional initial value that a start line supplies, and that nobody may give or see.
  bool is_derived = false;
};

/// A past value, `x(t - lag)`: the leaf `Op::past` with this delay's index. The lag may read the
/// variables, and the delays that come before this one.
struct Delay {
  std::size_t variable = 0;
  Expr lookup_time = 0;              ///< The time that is looked up.
  std::optional<Expr> constant_lag;  ///< `t - lookup_time`, if it has only parameters.
  std::string text;                  ///< As typed.
  Place place;
};

/// A random number that is made afresh at each step. The k-th is the leaf `Op::variable` whose
/// index is k past the model's variables.
struct Draw {
  enum class Family { normal, lognormal, uniform, poisson, binomial };
  Family family = Family::normal;
  std::array<Expr, 2> arguments = {};  ///< They may use earlier draws.
};

/// Equations in continuous time. Each list here is parallel to the variables.
struct Differential {
  std::vector<Expr> rates;
};

/// Equations in steps of 1.
struct Difference {
  std::vector<Expr> next_values;
  std::vector<Expr> changes;  ///< The next values less the present ones.
};

/// Equation text, understood. A model with helpers alone is a plain formula.
struct Model {
  Graph graph;
  std::vector<Variable> variables;
  std::variant<Differential, Difference> dynamics;
  std::vector<Helper> helpers;
  std::vector<Parameter> parameters;  ///< In order of appearance, then the initial values.
  std::vector<Delay> delays;
  std::vector<std::string> noises;
  /// A model that was written with draws has their means in their place, and here its twin, in
  /// which they are `draws`. The two have the same variables, helpers, parameters and delays.
  std::shared_ptr<const Model> with_draws;
  std::vector<Draw> draws;
  Warnings warnings;  ///< Of text that is legal, but seldom meant.

  /// These two throw for the other kind of model, so that a step is never taken for a derivative.
  [[nodiscard]] const std::vector<Expr>& rates() const {
    return std::get<Differential>(dynamics).rates;
  }
  [[nodiscard]] const std::vector<Expr>& next_values() const {
    return std::get<Difference>(dynamics).next_values;
  }
  /// The rates, or the changes over a step. Either way they vanish at an equilibrium.
  [[nodiscard]] const std::vector<Expr>& changes() const {
    return is_discrete() ? std::get<Difference>(dynamics).changes : rates();
  }

  [[nodiscard]] bool is_discrete() const { return std::holds_alternative<Difference>(dynamics); }
  [[nodiscard]] bool reads_state(const Delay& delay) const {
    return graph[delay.lookup_time].uses_state;
  }
  [[nodiscard]] bool is_stochastic() const { return !noises.empty() || with_draws; }

  /// The variables and then the helpers: whatever can be reported.
  [[nodiscard]] std::vector<std::string> quantity_names() const;
  [[nodiscard]] Expr quantity(std::size_t index) const;
  [[nodiscard]] std::optional<std::size_t> find_parameter(std::string_view name) const;

  /// Variable `i` is node `i` of the graph.
  static Expr variable_leaf(std::size_t index) { return static_cast<Expr>(index); }
};

/// Whether the quantity is a model's only variable, with a rate that depends on it alone. Its
/// solutions are then monotone, and never cross.
bool is_one_dimensional(const Model& model, std::size_t quantity);

using NameSet = std::set<std::string>;

/// Throws a Refusal that gives the line and column of the fault. Those names that have a value are
/// names whatever else they could be: `e`, `and`, or `SI` in LaTeX.
Model parse_model(std::string_view text, const NameSet& valued = {});

}  // namespace poplab
