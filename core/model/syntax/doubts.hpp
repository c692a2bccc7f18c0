// Text that is legal, but seldom means what its writer thinks.
#pragma once

#include <string>
#include <vector>

#include "core/model/syntax/names.hpp"

namespace poplab {

/// `ambiguous-name`, for `R0` beside a variable `R`, and for helpers such as `dNdt` and `N_next`.
Warnings doubtful_names(const std::vector<Statement>& statements, const Names& names);

/// An `==` that depends on the time, as typed.
struct Equality {
  Expr value = 0;
  std::string text;
  Place place;
};

/// `instant-condition`, for the first that a rate uses and that holds for no length of time.
Warnings instant_conditions(const Model& model, const std::vector<Equality>& equalities);

}  // namespace poplab
