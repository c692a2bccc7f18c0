#pragma once

#include <vector>

#include "core/scenario/results/fit_result.hpp"
#include "web/view/export/figure_text.hpp"

namespace poplab::view {

/// The data beside the model, with its error, and then the forecast at round times.
std::vector<ValueTable> fit_tables(const FitResult& fit, const std::string& time_title,
                                   const Language& language);

}  // namespace poplab::view
