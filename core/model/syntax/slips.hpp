// Names that parse as parameters but were probably meant as something else.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/model/syntax/vocabulary.hpp"

namespace poplab {

/// `r*N` for the name `rN`, if it is a run of the model's own names and the `given` parameters.
std::optional<std::string> as_product(const std::string& name, const Model& model,
                                      const std::vector<std::string>& given);

std::optional<std::string> as_product(const std::string& name, const Vocabulary& vocabulary);

/// Where a `*` is missing, the same refusal with a hint that is the line's whole right side, with
/// every such sign put in. Any other refusal stays as it is.
Refusal with_whole_hint(const Refusal& refusal, std::string_view text, const NameSet& valued);

/// Whether `name` is free only because its rate was written `dN = ...` with no `dt`.
bool lacks_dt(const std::string& name, const Model& model);

}  // namespace poplab
