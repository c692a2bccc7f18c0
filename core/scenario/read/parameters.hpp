#pragma once

#include <vector>

#include "core/model/model.hpp"
#include "core/scenario/read/uncertain.hpp"

namespace poplab {

/// What becomes of a parameter that has no value.
enum class Missing {
  is_refused,
  is_estimated,             ///< Unless it has a default, as a built-in's `tau` and `sigma` do.
  is_estimated_with_noise,  ///< So is a built-in's `sigma`.
};

/// Each in the model's order.
struct Parameters {
  /// NaN for an initial value that the history supplies, and for an unknown with no first guess.
  std::vector<Uncertain> values;
  std::vector<bool> is_positive;
  std::vector<bool> is_unknown;  ///< Missing, or listed in `analysis.free`.
};

/// From the scenario's `parameters` and `positive`.
Parameters read_parameters(const Field& scenario, const Model& model, bool built_in,
                           Missing missing, Warnings& warnings);

}  // namespace poplab
