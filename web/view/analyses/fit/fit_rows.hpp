#pragma once

#include "core/scenario/json/json.hpp"

namespace poplab::view {

/// A fit's result with its data, its fitted values and its forecast along one list `t`, in order of
/// time. Each has a value on the rows of its own times, and `null` on the others.
Json with_fit_in_rows(const Json& result);

}  // namespace poplab::view
