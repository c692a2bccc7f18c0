// The mathematics behind a result, for the user's own equation and numbers.
#pragma once

#include <string>
#include <vector>

#include "core/scenario/json/json.hpp"
#include "web/view/language.hpp"

namespace poplab::view {

struct Paragraph {
  enum class Kind {
    heading,
    prose,    ///< Text, with LaTeX between dollar signs.
    formula,  ///< LaTeX, to be displayed.
  };
  Kind kind;
  std::string text;
};

using Working = std::vector<Paragraph>;

/// `result` must be the core's answer to `scenario`.
Working describe_working(const Json& scenario, const Json& result, const Language& language);

/// The scenario's model as one formula. A built-in goes without the delay and the noise that are 0.
/// It is empty if the model cannot be typeset.
std::string model_formula(const Json& scenario, const Language& language);

}  // namespace poplab::view
