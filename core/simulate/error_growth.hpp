#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/simulate/simulator.hpp"

namespace poplab {

/// Chaos and unstable paths magnify errors that every single step keeps small. A second solution,
/// at a tolerance a thousand times looser, shows it: where the two part by a fifth, the first may
/// be wrong in its fourth digit. `trajectory` is the solver's latest, made at `tolerance`.
std::optional<double> onset_of_doubt(Simulator& simulator, const Trajectory& trajectory,
                                     double tolerance);

/// The `sensitive` warning, if it is due for any of these sets of parameters. Each costs two
/// solutions, so an analysis of many passes a few that span its inputs.
Warnings sensitivity_warnings(const Model& model, TimeSpan span,
                              std::span<const std::vector<double>> parameter_sets,
                              double tolerance = kDefaultTolerance);

}  // namespace poplab
