#include "web/view/analyses/analysis_views.hpp"
#include "web/view/analyses/noise/passage_report.hpp"
#include "web/view/analyses/noise/thresholds.hpp"
#include "web/view/analyses/workings.hpp"
#include "web/view/controls/sections.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {
namespace {

/// A threshold that is set has a slider, which stays on its own side of the start.
Control threshold_control(const ControlBuilder& build, const std::string& side, double start) {
  Control control = build.option("analysis." + side, "control." + side, kNoValue);
  if (std::isnan(control.value + start)) return control;
  const double size = start == 0 ? 1 : std::abs(start);
  // In leaps, so that the far end does not run ahead of a drag.
  double reach = side == "upper" ? 4 * size : size;
  while (reach < std::abs(control.value - start)) reach *= 5;
  control.step = round_step(reach / 500);
  const double near = control.step * (side == "upper" ? std::ceil(start / control.step)
                                                      : std::floor(start / control.step));
  const Range range = side == "upper" ? Range{near, start + reach} : Range{start - reach, near};
  if (range.contains(control.value) && std::isfinite(range.width())) control.slider = range;
  return control;
}

void add_passage_options(const ControlBuilder& build, const Model* model,
                         std::vector<Control>& controls) {
  const double start = model != nullptr ? initial_centre(build.scenario(), *model) : kNoValue;
  controls.push_back(threshold_control(build, "lower", start));
  controls.push_back(threshold_control(build, "upper", start));
  add_calculus_choice(build, model, controls);
  controls.push_back(build.option("analysis.replicates", "control.replicates", 0));
  if (controls.back().value > 0) add_path_options(build, model, controls);
}

}  // namespace

const AnalysisView kPassageView = {
    "passage",           report_with<PassageResult, describe_passage>,
    add_passage_options, work_passage,
    suggest_threshold,   leave_passage};

}  // namespace poplab::view
