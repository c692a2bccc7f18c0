#pragma once

#include <string>

#include "core/scenario/results/fit_result.hpp"
#include "web/view/language.hpp"

namespace poplab::view {

/// "0.0216 ± 0.0010" from a fit's result, with the digits that the error leaves; or just "0.02161".
std::string estimate_text(const FitResult& result, const std::string& name,
                          const Language& language);
/// "95% interval: 0.0195 to 0.0237", or nothing if the fit gives none.
std::string interval_text(const Json& scenario, const FitResult& result, const std::string& name,
                          const Language& language);
/// "95%"
std::string level_text(const Json& scenario, const Language& language);

}  // namespace poplab::view
