#pragma once

#include "web/view/analyses/noise/noise_report.hpp"
#include "web/view/analyses/noise/passage_report.hpp"
#include "web/view/analyses/random/random_figures.hpp"

namespace poplab::view {

/// A probability as a percentage, with words where the digits would suggest too much.
std::string chance_text(double probability, const Language& language);

/// The few paths that the result has, each as a faint line.
std::vector<Layer> path_layers(const Reporter& r, const std::vector<Numbers>& paths);
/// Keeps one lucky path from pressing the band to the floor.
void limit_height(Figure& figure);

/// Those figures that the result has something for.
void add_noise_figures(NoiseReporter& r);
void add_passage_figures(PassageReporter& r);

/// One of the curves of a passage's law.
Sources sources_of(const PassageResult& result, Numbers results::PassageLaw::*curve);

}  // namespace poplab::view
