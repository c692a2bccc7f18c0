#include "web/view/analyses/analysis_views.hpp"
#include "web/view/analyses/fuzzy/fuzzy_report.hpp"
#include "web/view/analyses/workings.hpp"
#include "web/view/json_access.hpp"

namespace poplab::view {
namespace {

void add_fuzzy_options(const ControlBuilder& build, const Model* /*model*/,
                       std::vector<Control>& controls) {
  if (has(build.scenario(), "time"))
    controls.push_back(build.option("analysis.membership.t", "control.membership-time", kNoValue));
}

}  // namespace

const AnalysisView kFuzzyView = {"fuzzy", report_with<FuzzyResult, describe_fuzzy>,
                                 add_fuzzy_options, work_fuzzy};

}  // namespace poplab::view
