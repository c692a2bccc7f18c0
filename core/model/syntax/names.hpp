#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "core/model/model.hpp"
#include "core/model/syntax/parser.hpp"

namespace poplab {

struct Meaning {
  enum class Kind { variable, helper, parameter };
  Kind kind;
  std::size_t index;  ///< Into the model's list of that kind.
};
using Names = std::map<std::string, Meaning>;

/// Lists the variables, helpers and parameters of the statements in `model`, still without
/// expressions. Refuses names that are reserved or defined twice.
Names declare_names(const std::vector<Statement>& statements, Model& model);

/// The helper that gives a variable's start: `N(0)`, or else `N0`.
std::optional<std::size_t> start_line_of(const std::string& variable, const Names& names);

/// The helpers' statements, each after those that it uses. Refuses a circle.
std::vector<const Statement*> helpers_in_order(const std::vector<Statement>& statements,
                                               const Names& names);

}  // namespace poplab
