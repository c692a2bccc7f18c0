// The working and the tables as LaTeX, to go inside a document that uses amsmath.
#pragma once

#include "web/view/export/figure_text.hpp"
#include "web/view/mathematics/working.hpp"

namespace poplab::view {

std::string working_latex(const Working& working);
std::string tables_latex(const std::vector<ValueTable>& tables);

}  // namespace poplab::view
