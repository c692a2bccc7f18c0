// The one list of the page's analyses. Each is defined in its own folder.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "web/view/controls/builders.hpp"
#include "web/view/results/report.hpp"

namespace poplab::view {

class Worksheet;

/// All that the page knows of one analysis.
struct AnalysisView {
  std::string_view name;  ///< As in `analysis.type`.
  /// Its figures and sentences.
  Report (*describe)(const Json& scenario, const Json& result, const Language& language);
  /// Its controls. `model` is the last one that could be read.
  void (*add_options)(const ControlBuilder& build, const Model* model,
                      std::vector<Control>& controls);
  /// Its part of the Mathematics tab, if it has one.
  void (*work)(Worksheet& sheet, const Json& result) = nullptr;
  /// What a scenario needs as it turns to this analysis, and away from it, if anything.
  void (*enter)(Json& scenario) = nullptr;
  void (*leave)(Json& scenario) = nullptr;
};

extern const AnalysisView kSolveView, kStabilityView, kRandomView, kFuzzyView, kNoiseView,
    kPassageView, kFitView;

/// In the order in which the page offers them.
inline constexpr std::array kAnalysisViews = {
    &kSolveView, &kStabilityView, &kRandomView, &kFuzzyView, &kNoiseView, &kPassageView, &kFitView};

/// Null for a type that there is not.
inline const AnalysisView* find_analysis_view(std::string_view type) {
  for (const AnalysisView* view : kAnalysisViews) {
    if (view->name == type) return view;
  }
  return nullptr;
}

}  // namespace poplab::view
