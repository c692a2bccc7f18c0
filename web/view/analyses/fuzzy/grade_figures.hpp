#pragma once

#include <vector>

#include "web/view/analyses/fuzzy/fuzzy_report.hpp"

namespace poplab::view {

/// The result's `cuts` or `inner_cuts`, from level 0 up.
using SortedCuts = std::vector<const results::Cut*>;
SortedCuts cuts_upwards(const std::vector<results::Cut>& cuts);

/// The membership function, with a frame for each time that the result has one.
Figure membership_figure(const FuzzyReporter& r, std::size_t first_shown);
/// For a plain formula: the inputs with the result under a movable cut, and the inputs' union,
/// intersection and complement.
void add_calculator_figures(FuzzyReporter& r);
Figure fuzzy_roots_figure(const FuzzyReporter& r);

}  // namespace poplab::view
