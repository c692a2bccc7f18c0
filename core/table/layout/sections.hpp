// An instrument's export has a preamble, and then a block for each thing that it measured. Only the
// row that names the times tells where each begins.
#pragma once

#include <memory>
#include <vector>

#include "core/table/layout/table.hpp"

namespace poplab::table {

struct Sections {
  /// Each with its heading in a column `section`. Empty where the sheet is just one table.
  std::vector<std::unique_ptr<Table>> tables;
  std::vector<std::string> headings;
  /// The sheet taken as a whole has the wrong header, or runs several blocks together.
  bool replace_whole = false;
};

Sections sections_of(const Table& whole);

}  // namespace poplab::table
