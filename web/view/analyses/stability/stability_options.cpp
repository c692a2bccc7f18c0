#include <algorithm>

#include "core/analyses/stability/stability.hpp"
#include "core/messages/spelling.hpp"
#include "web/view/analyses/analysis_views.hpp"
#include "web/view/analyses/stability/stability_report.hpp"
#include "web/view/analyses/workings.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {
namespace {

void add_stability_options(const ControlBuilder& build, const Model* model,
                           std::vector<Control>& controls) {
  constexpr std::size_t most_ranges = 4;
  std::vector<std::string> names =
      model != nullptr ? names_of(model->variables) : std::vector<std::string>();
  names.resize(std::min(names.size(), most_ranges));
  // A range left over from an earlier equation must be there to be cleared.
  for (const std::string& key : keys_at(build.scenario(), "analysis.range")) {
    if (!is_listed(key, names)) names.push_back(key);
  }
  for (const std::string& name : names) {
    for (const char* end : {".0", ".1"}) {
      Control& bound =
          controls.emplace_back(build.option("analysis.range." + name + end, "", kNoValue));
      bound.label =
          build.language(std::string("control.range") + end, {{"name", symbol_text(name)}});
      bound.placeholder = build.language("control.chosen");
    }
  }
  controls.push_back(build.option("analysis.roots", "control.roots",
                                  static_cast<double>(StabilityOptions().roots)));
}

}  // namespace

const AnalysisView kStabilityView = {"stability", report_with<StabilityResult, describe_stability>,
                                     add_stability_options, work_stability};

}  // namespace poplab::view
