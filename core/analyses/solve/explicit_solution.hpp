#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/model/model.hpp"

namespace poplab {

/// A textbook's solution of an equation of one variable. Its texts are expressions in the model
/// language: of `x`, its start `x0`, the time `t` since the start, and the constants.
struct ExplicitSolution {
  struct Constant {
    std::string letter;
    double value = 0;
    std::optional<std::size_t> parameter = {};  ///< The model's own, if the constant is just that.
  };

  std::string family;
  std::string right_side;  ///< The rate, or the next value.
  /// Empty for `delayed-exponential`, whose solution is a sum of ever more terms.
  std::string formula;
  std::vector<Constant> constants;

  /// The formula with time running backwards, where that needs only a change of sign.
  [[nodiscard]] std::optional<std::string> backwards() const;
};

/// Recognised by the structure of the equation, however it was written. Noise is left out.
/// `parameters` must have the initial value.
std::optional<ExplicitSolution> explicit_solution(const Model& model,
                                                  std::span<const double> parameters);

}  // namespace poplab
