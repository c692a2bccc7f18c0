// A figure in words and numbers, for those who cannot see it.
#pragma once

#include "web/view/session.hpp"

namespace poplab::view {

struct ValueTable {
  std::string caption;
  std::vector<std::string> headings;
  std::vector<std::vector<std::string>> rows;
};

/// The axes, their ranges and what is drawn.
std::string panel_sentence(Session& session, const Figure& panel);
/// The same for the whole figure on show. There must be one.
std::string figure_sentence(Session& session);

/// The figure on show in numbers: a table for each set of visible layers that share their x values,
/// or a fit's own. A long one is thinned, to round values of x where it has them.
std::vector<ValueTable> value_tables(Session& session);

}  // namespace poplab::view
