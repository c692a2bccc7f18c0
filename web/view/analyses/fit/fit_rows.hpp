#pragma once

#include "core/scenario/results/fit_result.hpp"

namespace poplab::view {

/// A fit's result with its data, its fitted values and its forecast along one list `t`, in order of
/// time. Each has a value on the rows of its own times, and `null` on the others. The rest is
/// copied from `json`, which `fit` was read from.
Json with_fit_in_rows(const FitResult& fit, const Json& json);

}  // namespace poplab::view
