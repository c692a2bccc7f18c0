#pragma once

#include <string>
#include <vector>

#include "core/analyses/fuzzy/profile.hpp"
#include "web/view/results/reporter.hpp"

namespace poplab::view {

/// The result's `cuts` or `inner_cuts`, from level 0 up.
struct CutLists {
  double level;
  std::string lower;  ///< Paths in the result.
  std::string upper;
};
std::vector<CutLists> cuts_upwards(const Json& result, const std::string& key = "cuts");
Profile cuts_at(const Reporter& r, const std::vector<CutLists>& cuts, std::size_t time);

/// The membership function, with a frame for each time that the result has one.
Figure membership_figure(const Reporter& r, std::size_t first_shown);
/// For a plain formula: the inputs with the result under a movable cut, and the inputs' union,
/// intersection and complement.
void add_calculator_figures(Reporter& r);
Figure fuzzy_roots_figure(const Reporter& r);

}  // namespace poplab::view
