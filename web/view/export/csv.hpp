#pragma once

#include <string>

#include "core/scenario/json/json.hpp"

namespace poplab::view {

/// A whole result as one table, a column for each list or single value, named by its path. Lists
/// that run along the times come first. The results of a sweep follow one another, with the swept
/// value in the first column. With a decimal comma, semicolons part the cells.
std::string result_csv(const Json& result, bool decimal_comma = false);

}  // namespace poplab::view
