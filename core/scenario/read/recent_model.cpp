#include "core/scenario/read/recent_model.hpp"

#include "core/model/symbolic/specialise.hpp"

namespace poplab {

std::shared_ptr<const Model> recent_model(const std::string& text, const NameSet& valued) {
  thread_local NameSet latest_valued;
  thread_local std::string latest_text;
  thread_local std::shared_ptr<const Model> latest;
  if (!latest || text != latest_text || valued != latest_valued) {
    latest.reset();  // so that a refusal leaves no model under another text
    latest_text = text;
    latest_valued = valued;
    latest = std::make_shared<Model>(parse_model(text, valued));
  }
  return latest;
}

std::shared_ptr<const Model> recent_working_model(const std::shared_ptr<const Model>& whole,
                                                  std::span<const std::optional<double>> known) {
  thread_local std::shared_ptr<const Model> latest_whole;
  thread_local std::shared_ptr<const Model> latest;
  thread_local IdleTerms latest_idle;
  IdleTerms idle = idle_terms(*whole, known);
  if (whole != latest_whole || idle != latest_idle) {
    latest = std::make_shared<Model>(without_terms(*whole, idle));
    latest_whole = whole;
    latest_idle = std::move(idle);
  }
  return latest;
}

}  // namespace poplab
