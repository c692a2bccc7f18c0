#pragma once

#include "core/scenario/json/field.hpp"
#include "core/scenario/read/limits.hpp"
#include "core/simulate/data_error.hpp"

namespace poplab {

/// Refuses more times, of the output or of the data, than the limit.
void check_time_count(const Field& field, double count);

/// A scenario's `data`, sorted by time. Repeated times keep their order.
Data read_data(const Field& field);

}  // namespace poplab
