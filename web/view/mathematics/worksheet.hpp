#pragma once

#include <initializer_list>
#include <optional>
#include <string>

#include "core/analyses/solve/explicit_solution.hpp"
#include "core/scenario/read/setting.hpp"
#include "web/view/mathematics/latex.hpp"
#include "web/view/mathematics/typesetter.hpp"
#include "web/view/mathematics/working.hpp"

namespace poplab::view {

/// What the working of all analyses shares. What it is given must outlive it.
class Worksheet {
 public:
  /// Throws a Refusal if the scenario lacks a value.
  Worksheet(const Json& given_scenario, const Language& given_language, Working& working);

  const Json& scenario;
  const Language& language;
  const Setting setting;
  const Model& model;                    ///< Without the terms that are switched off.
  const std::vector<double> parameters;  ///< The central values, with every start.
  const std::optional<ExplicitSolution> solution;

  /// These take a phrase's key. In a sentence, every argument is LaTeX.
  void heading(const std::string& key);
  void say(const std::string& key, const Arguments& arguments = {});
  void show(std::string formula);
  /// A formula with each `<name>` replaced.
  void show(std::string pattern, const Arguments& parts);

  /// The first of these letters that has no meaning yet, in LaTeX. It then has one.
  std::string fresh_letter(std::initializer_list<const char*> choices);
  [[nodiscard]] std::string number(double value) const { return latex_number(value, language); }
  /// The reported quantity.
  [[nodiscard]] std::string quantity() const;

  /// Nothing if it is too long to read.
  [[nodiscard]] std::optional<std::string> expression(const Graph& graph, Expr root) const;
  /// For the texts of `solution`, in the model's own names and on its own axis of time.
  [[nodiscard]] Typesetter solution_setter() const;

 private:
  std::string fresh_name(std::initializer_list<const char*> choices);

  Working& working_;
  NameSet taken_;
  std::vector<std::string> constant_names_;
};

}  // namespace poplab::view
