// A parameter's JSON as the page edits it: crisp, random or fuzzy, around one central value.
#pragma once

#include <string>
#include <string_view>

#include "core/numerics/range.hpp"
#include "core/scenario/json/json.hpp"

namespace poplab::view {

/// "crisp", "random" or "fuzzy".
std::string kind_of(const Json& parameter);
/// The value that its main slider shows: itself, its stated mean, or the middle of its core.
double centre_of(const Json& parameter);
/// The values that its sliders must be able to show.
Range extent_of(const Json& parameter);

void move_centre(Json& parameter, double centre);
/// Moves one point of a fuzzy number, pushing along any that it passes.
void move_point(Json& parameter, std::size_t index, double value);

/// The same for one shape of a type-2 number, keeping the inner inside the outer.
void move_type_2_point(Json& parameter, bool is_inner, std::size_t index, double value);

/// The parameter as another kind, with the same centre and a moderate spread.
Json as_kind(const Json& parameter, std::string_view kind, Range slider);
/// A random parameter under another law, with the same mean and, where it can, the same spread.
Json with_law(const Json& parameter, const std::string& distribution);
Json with_fuzzy_shape(const Json& parameter, const std::string& shape);

}  // namespace poplab::view
