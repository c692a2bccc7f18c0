#pragma once

#include "web/view/results/reporter.hpp"

namespace poplab::view {

/// A probability as a percentage, with words where the digits would suggest too much.
std::string chance_text(double probability, const Language& language);

/// The few paths that the result has, each as a faint line.
std::vector<Layer> path_layers(const Reporter& reporter);
/// Keeps one lucky path from pressing the band to the floor.
void limit_height(Figure& figure);

/// Those figures that the result has something for.
void add_noise_figures(Reporter& reporter);
void add_passage_figures(Reporter& reporter);

}  // namespace poplab::view
