// A series from the data dialog is `{"t", "values", "title", "labels": {"t", "y"}}`, of which the
// names may be empty.
#pragma once

#include "core/scenario/json/json.hpp"

namespace poplab::view {

/// A new scenario that fits a logistic curve to the series, with a forecast beyond it.
Json scenario_fitting(const Json& series);

/// In place of any earlier data. The times change only if the series would be out of sight.
void add_data(Json& scenario, const Json& series);

/// The times stay as they were, even if the data gave their start.
void remove_data(Json& scenario);

}  // namespace poplab::view
