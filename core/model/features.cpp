#include "core/model/features.hpp"

namespace poplab {

void refuse_unsupported(const Model& model, Features supported, const std::string& analysis,
                        const std::string& path) {
  if (model.is_discrete() && !supported.has(Feature::differences)) {
    refuse_at(model.variables[0].place, "unsupported.differences",
              {{"analysis", analysis}, {"path", path}});
  }
  for (const Delay& delay : model.delays) {
    if (!model.reads_state(delay) || supported.has(Feature::state_lag)) continue;
    refuse_at(delay.place, "unsupported.state-lag", {{"analysis", analysis}, {"term", delay.text}});
  }
}

}  // namespace poplab
