#pragma once

#include <string>

#include "core/table/cells/grid.hpp"

namespace poplab::table {

/// CSV and its kin, or columns lined up with spaces, from UTF-8.
Grid read_delimited(std::string whole);

}  // namespace poplab::table
