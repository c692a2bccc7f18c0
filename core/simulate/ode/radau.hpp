#pragma once

#include "core/simulate/ode/integrator.hpp"

namespace poplab {

/// Advances a stiff integrator by collocation at the four Radau points (Radau IIA, of order 7). The
/// collocation polynomial is the dense output, and serves lags that are shorter than the step.
/// Returns when the integrator ends, or if its steps turn out no longer than the explicit ones.
void advance_with_radau(Integrator& integrator);

}  // namespace poplab
