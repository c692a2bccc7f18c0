#pragma once

#include <variant>

#include "core/analyses/fuzzy/fuzzy_number.hpp"
#include "core/numerics/law.hpp"
#include "core/numerics/maximum_entropy.hpp"
#include "core/scenario/json/field.hpp"

namespace poplab {

/// A parameter's value: crisp, random or fuzzy.
using Uncertain = std::variant<double, Law, FuzzyNumber>;

Uncertain read_uncertain(const Field& field);

/// A `maximum-entropy` law before any truncation, with the name of what it comes to.
LeastCommittalLaw read_least_committal(const Field& field);

/// The number itself, the mean, or the middle of the core.
double central_value(const Uncertain& value);

}  // namespace poplab
