#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

#include "core/model/model.hpp"

namespace poplab {

/// `parse_model`, but the same input twice in a row on a thread gives the same object. A slider's
/// next position then finds its model parsed, and what was compiled from it still good.
std::shared_ptr<const Model> recent_model(const std::string& text, const NameSet& valued = {});

/// `without_idle_terms`, likewise: the same object for as long as the same terms are idle.
std::shared_ptr<const Model> recent_working_model(const std::shared_ptr<const Model>& whole,
                                                  std::span<const std::optional<double>> known);

}  // namespace poplab
