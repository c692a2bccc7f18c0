#include "web/view/controls/sections.hpp"

#include "core/analyses/random/problem.hpp"
#include "core/simulate/sde/simulation.hpp"
#include "web/view/analyses/analysis_views.hpp"
#include "web/view/analyses/noise/noise_report.hpp"
#include "web/view/analyses/workings.hpp"
#include "web/view/json_access.hpp"

namespace poplab::view {
namespace {

void add_noise_options(const ControlBuilder& build, const Model* model,
                       std::vector<Control>& controls) {
  add_calculus_choice(build, model, controls);
  controls.push_back(build.option("analysis.replicates", "control.replicates",
                                  static_cast<double>(RandomOptions().replicates)));
  add_path_options(build, model, controls);
}

}  // namespace

void add_calculus_choice(const ControlBuilder& build, const Model* model,
                         std::vector<Control>& controls) {
  if (model != nullptr && model->noises.empty()) return;
  if (text_at(build.scenario(), "sweep.over") == "calculus") return;
  controls.push_back(build.choice("calculus", "control.calculus", "calculus",
                                  {"ito", "stratonovich"},
                                  text_at(build.scenario(), "calculus", "ito")));
}

void add_path_options(const ControlBuilder& build, const Model* model,
                      std::vector<Control>& controls) {
  const RandomOptions defaults;
  controls.push_back(
      build.option("analysis.seed", "control.seed", static_cast<double>(defaults.seed)));
  if (model == nullptr || !model->is_discrete() || has(build.scenario(), "analysis.step"))
    controls.push_back(build.automatic("analysis.step", "control.step"));
  controls.push_back(build.option("analysis.paths", "control.paths", kDefaultPaths));
  controls.push_back(build.option("analysis.level", "control.level", defaults.level));
}

const AnalysisView kNoiseView = {"noise", report_with<NoiseResult, describe_noise>,
                                 add_noise_options, work_noise};

}  // namespace poplab::view
