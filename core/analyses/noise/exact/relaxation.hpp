#pragma once

#include <optional>

#include "core/analyses/noise/exact/panel.hpp"

namespace poplab {

/// ln(exp(a) + exp(b))
inline double log_sum(double a, double b) {
  const double larger = std::max(a, b);
  const double gap = std::min(a, b) - larger;
  return gap > -40 ? larger + std::log1p(std::exp(gap)) : larger;
}

/// Solves R' = source - decay R across a panel, for a positive R and a positive source. Both are
/// held as logarithms, since a mean may pass 1e300. Nothing if the panel must be halved first.
///
/// The cost does not grow with `decay`, so weak noise is no harder than strong.
std::optional<Nodes> relax(const Panel& panel, const Nodes& decay, const Nodes& log_source,
                           double log_first);

}  // namespace poplab
