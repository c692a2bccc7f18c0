#pragma once

#include <string>

#include "core/scenario/json/field.hpp"
#include "core/table/reading.hpp"

// Tables as the ways in speak of them.
namespace poplab {

/// `time`, `value`, `where`, `sheet`, `dates` and `decimal`, as in a scenario's `data`. The object
/// may also have the key `other_key`, which is the caller's to read.
table::Options read_table_options(const Field& field, const std::string& other_key = "");

/// `{"t", "values", "warnings"}`.
Json to_json(const table::Series& series);
Json to_json(const table::Preview& preview);

}  // namespace poplab
