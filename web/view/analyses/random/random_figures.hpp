#pragma once

#include "web/view/analyses/random/random_report.hpp"

namespace poplab::view {

/// One list over time, as the exact law and as the simulation give it. Either may be missing.
struct Sources {
  const Numbers& exact;
  const Numbers& simulated;
  bool has_simulation;
};
/// Whether the exact list is there in full and not in doubt, or is all that there is.
bool prefers_exact(const Reporter& r, const Sources& sources);

using LawList = Numbers results::Law::*;
Sources sources_of(const LawsResult& laws, LawList list);
/// The law to take this list from, and those that go with it.
const results::Law& best_law(const Reporter& r, const LawsResult& laws, LawList list);
inline bool has_exact_mean(const Reporter& r, const LawsResult& laws) {
  return prefers_exact(r, sources_of(laws, &results::Law::mean));
}

/// The mean and the band at the last time that has them, as a sentence and as measures.
void say_band(Reporter& r, const LawsResult& laws, const std::vector<double>& mean);

/// The mean, the median and the band. Under a heavy tail the median leads, and a simulated mean
/// waits in the legend; otherwise the median is drawn only if `with_median`.
std::vector<Layer> law_layers(const Reporter& r, const LawsResult& laws, bool with_median);
/// Simulation is shown as a few rings on the exact line, or as the line where there is none.
void add_exact_and_simulated(const Reporter& r, Figure& figure, const Sources& sources,
                             const std::string& exact_label, std::size_t series);
/// Monte Carlo's, at one of the snapshots.
Layer histogram_layer(const Reporter& r, const LawsResult& laws, std::size_t index);
/// The density through time, if the law has any spread.
void add_density_figure(Reporter& r, const LawsResult& laws);
/// Those of the five figures that the result has something for.
void add_random_figures(RandomReporter& r);

}  // namespace poplab::view
