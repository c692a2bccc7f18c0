#pragma once

#include "core/scenario/json/json.hpp"

namespace poplab::view {

/// Once the start or the end has changed, gives `time.points` a value that puts round times among
/// the output times. A value that the user chose stays.
void keep_times_round(Json& scenario, const Json& before);

}  // namespace poplab::view
