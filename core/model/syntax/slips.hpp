// Names that parse as parameters but were probably meant as something else.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/model/model.hpp"

namespace poplab {

/// `r*N` for the name `rN`, if it is a run of the model's own names and the `given` parameters.
std::optional<std::string> as_product(const std::string& name, const Model& model,
                                      const std::vector<std::string>& given);

/// Whether `name` is free only because its rate was written `dN = ...` with no `dt`.
bool lacks_dt(const std::string& name, const Model& model);

}  // namespace poplab
