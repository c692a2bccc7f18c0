// Functions that are written out in the graph's own operations. Their names are not reserved: each
// is a function only before a bracket, and where no line defines it.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/model.hpp"

namespace poplab {

struct LibraryFunction {
  std::string_view name;
  std::string_view arguments;  ///< As a hint shows them.
  /// The value; for a draw, the mean.
  Expr (*value)(Graph& graph, const Operands& arguments);
  std::optional<Draw::Family> draw = {};

  [[nodiscard]] std::size_t argument_count() const;
};

/// Null if there is none. The signs `%`, `&&`, `||` and `!` are here too.
const LibraryFunction* library_function(std::string_view name);
inline bool is_library_function(std::string_view name) { return library_function(name) != nullptr; }

/// The function that an unknown name is a slip for, if there is little doubt.
std::optional<std::string> function_meant(const std::string& name, std::vector<std::string> own);

}  // namespace poplab
