#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/table/cells/grid.hpp"

namespace poplab::table {

struct Column {
  enum class Holds { nothing, numbers, date_times, text };

  std::string name;
  std::vector<std::string> other_names = {};  ///< From the other rows of the header.
  bool is_named = false;                      ///< Otherwise its name is its position.
  Holds holds = Holds::nothing;
  bool has_text = false;  ///< In any cell.
  bool is_period = false;
  /// Its place in the grid; none for one that is worked out, such as `Year+Month`.
  std::optional<std::size_t> position = {};
  /// In place of the file's cells: one row for each of the table's, with the cell second.
  std::optional<Grid> cells = {};

  [[nodiscard]] bool has_figures() const {
    return holds == Holds::numbers || holds == Holds::date_times;
  }
};

}  // namespace poplab::table
