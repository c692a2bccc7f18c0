#pragma once

#include "web/view/results/reporter.hpp"

namespace poplab::view {

/// "exact" where the exact law has this list in full and is not in doubt, else "monte_carlo".
std::string best_source(const Reporter& reporter, const std::string& key);
/// The mean and the band at the last time that has them, as a sentence and as measures.
void say_band(Reporter& reporter, const std::vector<double>& mean);

/// The mean, the median and the band. Under a heavy tail the median leads, and a simulated mean
/// waits in the legend; otherwise the median is drawn only if `with_median`.
std::vector<Layer> law_layers(const Reporter& reporter, bool with_median);
/// Simulation is shown as a few rings on the exact line, or as the line where there is none.
void add_exact_and_simulated(const Reporter& reporter, Figure& figure, const std::string& key,
                             const std::string& exact_label, std::size_t series);
/// The exact density, or Monte Carlo's histogram, at one of the snapshots.
Layer snapshot_layer(const Reporter& reporter, const std::string& source, std::size_t index);
/// The density through time, if the law has any spread.
void add_density_figure(Reporter& reporter);
/// Those of the five figures that the result has something for.
void add_random_figures(Reporter& reporter);

}  // namespace poplab::view
