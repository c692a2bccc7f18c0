#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/model/symbolic/operation.hpp"
#include "core/model/syntax/vocabulary.hpp"

namespace poplab {

inline constexpr int kDeepestNesting = 200;

/// A node of the syntax tree. Its operands are earlier terms of the same statement.
struct Term {
  enum class Kind {
    number,
    name,
    operation,
    bracketed_name,  ///< `N(...)`: a past value, a call, or a missing `*`.
  };
  Kind kind = Kind::number;
  Op op = Op::constant;
  double value = 0;
  std::string name = {};
  std::vector<std::size_t> operands = {};
  Place place = {};
};

struct Statement {
  enum class Kind { rate, differential, difference, helper, history, function };
  Kind kind = Kind::helper;
  std::string name;         ///< What it defines. A start line is a helper named `N(0)`.
  Place place;              ///< Of the left side.
  std::vector<Term> terms;  ///< The right side; the last term is the whole.
  std::vector<std::string> arguments = {};  ///< Of a function.
};

/// Adds the names that the lines define to `vocabulary`.
std::vector<Statement> parse_statements(std::string_view text, Vocabulary& vocabulary);

/// `dt`, `dW`, `dW1`, ...
bool is_differential(std::string_view name);
bool is_function(std::string_view name);
bool is_reserved(const std::string& name);
std::vector<std::string> function_names();

}  // namespace poplab
