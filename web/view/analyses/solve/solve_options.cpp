#include "core/simulate/simulator.hpp"
#include "web/view/analyses/analysis_views.hpp"
#include "web/view/analyses/solve/solve_report.hpp"
#include "web/view/json_access.hpp"

namespace poplab::view {
namespace {

void add_solve_options(const ControlBuilder& build, const Model* model,
                       std::vector<Control>& controls) {
  const Control target = build.option("analysis.target", "control.target", kNoValue);
  if (model != nullptr && model->is_discrete() && !has(build.scenario(), "analysis.method"))
    return controls.push_back(target);
  const std::string method = text_at(build.scenario(), "analysis.method", "adaptive");
  controls.push_back(build.choice("analysis.method", "control.method", "method",
                                  {"adaptive", "euler", "heun", "rk3", "rk4"}, method));
  controls.push_back(
      method == "adaptive"
          ? build.option("analysis.tolerance", "control.tolerance", kDefaultTolerance)
          : build.number("analysis.step", "control.step",
                         number_at(build.scenario(), "analysis.step")));
  controls.push_back(target);
}

}  // namespace

const AnalysisView kSolveView = {"solve", report_with<SolveResult, describe_solve>,
                                 add_solve_options};

}  // namespace poplab::view
