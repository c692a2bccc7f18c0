// The orbit diagram of a difference equation, over its Lyapunov exponent. It is drawn first from
// the sweep's own results, and then from the finer diagram that it asks the core for.
#pragma once

#include <string>

#include "core/analyses/stability/orbit_diagram.hpp"
#include "core/scenario/results/sweep_result.hpp"
#include "web/view/plot/viewport.hpp"
#include "web/view/results/reporter.hpp"

namespace poplab::view {

inline constexpr std::string_view kOrbitFigure = "orbit-diagram";

/// `values` are the sweep's.
Figure orbit_figure(const Reporter& r, const SweepResult& sweep, const std::vector<double>& values,
                    const Axis& across);

/// An `OrbitRequest` for the part of the scenario's sweep that is in sight. Empty if there is none,
/// or if the sweep lists its values.
std::string orbit_request(const Json& scenario, const Viewport& viewport);

/// Whether the answer to a request can stand in for this scenario's diagram until its own arrives.
bool is_of_same_diagram(const std::string& request, const Json& scenario);

/// Puts a finer diagram, of evenly spread values, in place of what the figure has.
void refine_orbit_figure(Figure& figure, const OrbitDiagram& diagram);

}  // namespace poplab::view
