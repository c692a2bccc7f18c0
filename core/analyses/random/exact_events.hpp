#pragma once

#include <optional>

#include "core/analyses/random/input_response.hpp"

namespace poplab {

/// The law of the time at which the quantity first crosses `target` or, without one, of its first
/// inflection. It looks past the last output time. Nothing if that time cannot be resolved.
std::optional<EventLaw> exact_event_law(const RandomProblem& problem, InputResponse& response,
                                        std::span<const double> splits,
                                        std::optional<double> target, Warnings& warnings);

}  // namespace poplab
