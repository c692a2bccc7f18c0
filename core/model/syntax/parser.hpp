#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/model/symbolic/operation.hpp"
#include "core/model/syntax/place.hpp"

namespace poplab {

/// A node of the syntax tree. Its operands are earlier terms of the same statement.
struct Term {
  enum class Kind {
    number,
    name,
    operation,
    bracketed_name,  ///< `N(...)`: a past value, or a missing `*`.
  };
  Kind kind = Kind::number;
  Op op = Op::constant;
  double value = 0;
  std::string name = {};
  std::vector<std::size_t> operands = {};
  Place place = {};
};

struct Statement {
  enum class Kind { rate, differential, helper, history };
  Kind kind = Kind::helper;
  std::string name;         ///< The variable or helper that it defines.
  Place place;              ///< Of the left side.
  std::vector<Term> terms;  ///< The right side; the last term is the whole.
};

std::vector<Statement> parse_statements(std::string_view text);

/// `dt`, `dW`, `dW1`, ...
bool is_differential(std::string_view name);
bool is_function(std::string_view name);
std::vector<std::string> function_names();

}  // namespace poplab
