#include "core/analyses/random/problem.hpp"
#include "web/view/analyses/analysis_views.hpp"
#include "web/view/analyses/random/random_report.hpp"
#include "web/view/analyses/workings.hpp"

namespace poplab::view {
namespace {

void add_random_options(const ControlBuilder& build, const Model* /*model*/,
                        std::vector<Control>& controls) {
  const RandomOptions defaults;
  controls.push_back(build.option("analysis.replicates", "control.replicates",
                                  static_cast<double>(defaults.replicates)));
  controls.push_back(
      build.option("analysis.seed", "control.seed", static_cast<double>(defaults.seed)));
  controls.push_back(build.option("analysis.level", "control.level", defaults.level));
  controls.push_back(build.option("analysis.target", "control.target", kNoValue));
}

}  // namespace

const AnalysisView kRandomView = {"random", report_with<RandomResult, describe_random>,
                                  add_random_options, work_random};

}  // namespace poplab::view
