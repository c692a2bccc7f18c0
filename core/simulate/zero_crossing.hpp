#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/simulate/solution.hpp"

namespace poplab {

/// The ages at which a variable that starts above 0 passes through it, downwards first. To dip by
/// less than a millionth of its peak is not to pass.
std::vector<double> zero_crossings(const Solution& solution, std::size_t variable);

/// Whether a variable escapes, or overflows, towards minus infinity.
bool ends_downwards(const Solution& solution);

Message crossing_warning(const Model& model, const Solution& solution, std::size_t variable,
                         double age);

/// `crosses-zero` for the first variable that falls through 0, if its start is marked `positive` or
/// it then runs off to minus infinity. That may be long after the end, so the solution is
/// continued.
std::optional<Message> fall_through_zero(const Model& model, const Solution& solution,
                                         const std::vector<bool>& positive);

}  // namespace poplab
