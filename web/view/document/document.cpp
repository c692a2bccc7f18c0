#include "web/view/document/document.hpp"

#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "core/model/built_ins.hpp"
#include "web/view/analyses/analysis_views.hpp"
#include "web/view/analyses/fit/fit_edits.hpp"
#include "web/view/document/comparison.hpp"
#include "web/view/document/parameter_forms.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/document/time_edits.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {
namespace {

constexpr std::size_t kMostUndoSteps = 200;

void set_bound(Json& parameter, const std::string& key, std::size_t end, double value) {
  std::vector<double> bounds = numbers_at(parameter, key);
  if (bounds.size() != 2) bounds = {-kInfinity, kInfinity};
  bounds[end] = std::isnan(value) ? (end == 0 ? -kInfinity : kInfinity) : value;
  erase(parameter, key);
  if (std::isfinite(bounds[0]) || std::isfinite(bounds[1])) make(parameter, key) = to_json(bounds);
}

void set_parameter_number(Json& parameter, const std::string& part, double value) {
  const auto index = static_cast<std::size_t>(part.empty() ? 0 : part.back() - '0');
  if (part.empty()) return move_centre(parameter, value);
  if (part.starts_with("points.")) return move_point(parameter, index, value);
  if (part.starts_with("inner.points.") || part.starts_with("outer.points."))
    return move_type_2_point(parameter, part.starts_with("inner"), index, value);
  if (part.starts_with("truncate.")) return set_bound(parameter, "truncate", index, value);
  if (part.starts_with("support.")) return set_bound(parameter, "support", index, value);
  if (std::isnan(value)) return erase(parameter, part);
  make(parameter, part) = to_json(value);
}

void put_number(Json& scenario, const std::string& path, double value) {
  if (const std::optional<ParameterPart> place = parameter_part(path)) {
    const std::string stored = parameter_path(scenario, place->name);
    set_parameter_number(make(scenario, stored), place->part, value);
    if (!has(scenario, stored)) erase(scenario, stored);
  } else if (path.starts_with("analysis.range.")) {
    set_bound(scenario, path.substr(0, path.size() - 2), path.back() == '0' ? 0 : 1, value);
  } else if (std::isnan(value)) {
    erase(scenario, path);
  } else {
    if (path.starts_with("sweep.")) spell_out_range(scenario);
    if (path == "time.end") erase(scenario, "time.at");
    make(scenario, path) = to_json(value);
  }
}

void choose_method(Json& scenario, const std::string& method) {
  if (method == "adaptive") {
    erase(scenario, "analysis.method");
    erase(scenario, "analysis.step");
    return;
  }
  erase(scenario, "analysis.tolerance");
  make(scenario, "analysis.method") = method;
  if (has(scenario, "analysis.step")) return;
  const double length = number_at(scenario, "time.end") - start_of(scenario);
  make(scenario, "analysis.step") = to_json(length > 0 ? round_step(length / 100) : 0.1);
}

/// The analysis that has a use for the scenario's uncertain parameters.
std::string analysis_for(const Json& scenario) {
  for (const std::string& key : keys_at(scenario, "parameters")) {
    std::string kind = kind_of(scenario["parameters"][key]);
    if (kind != "crisp") return kind;
  }
  return "solve";
}

Range first_slider_range(const std::string& name, Range extent) {
  const double size = std::max(std::abs(extent.lower), std::abs(extent.upper));
  if (const BuiltInParameter* usual = find_named(kBuiltInParameters, name)) {
    const Range range = {usual->usual_low, usual->usual_high};
    const bool visible = size == 0 || size >= range.upper / 50;
    if (range.contains(extent.lower) && range.contains(extent.upper) && visible) return range;
  }
  if (!(size > 0) || !std::isfinite(4 * size)) return {0, 1};
  const double reach = round_step(1.5 * size);
  return {extent.lower < 0 ? -reach : 0, reach};
}

}  // namespace

Document::Document() : scenario_(std::make_shared<Json>()) {}

void Document::commit(const Json& edited, const std::string& gesture) {
  if (edited == *scenario_) return;
  if (gesture.empty() || gesture != gesture_) {
    if (!scenario_->is_null()) earlier_.push_back(scenario_);
    if (earlier_.size() > kMostUndoSteps) earlier_.pop_front();
    gesture_start_ = scenario_;
  }
  gesture_ = gesture;
  later_.clear();
  scenario_ = std::make_shared<Json>(edited);
  ++revision_;
}

void Document::commit_edit(Json edited, const std::string& gesture) {
  const Json& before = gesture.empty() || gesture != gesture_ ? *scenario_ : *gesture_start_;
  keep_comparison_in_step(edited, before);
  keep_fit_in_step(edited, *scenario_);
  keep_times_round(edited, before);
  commit(edited, gesture);
}

void Document::step(std::deque<Snapshot>& from, std::deque<Snapshot>& to) {
  if (from.empty()) return;
  if (at(*from.back(), "view") != at(*scenario_, "view")) slider_ranges_.clear();
  to.push_back(std::exchange(scenario_, from.back()));
  from.pop_back();
  end_gesture();
  ++revision_;
}

void Document::load(const Json& scenario) {
  commit(scenario, "");
  model_editor_ = {};
  estimates_ = {};
  slider_ranges_.clear();
  set_aside_.clear();
}

void Document::set_number(const std::string& path, double value) {
  // From where the gesture began, so that what it pushes along comes back when it does.
  Json edited = path == gesture_ ? *gesture_start_ : *scenario_;
  put_number(edited, path, value);
  commit_edit(std::move(edited), path);
}

void Document::set_numbers(const std::vector<std::pair<std::string, double>>& numbers) {
  Json edited = *scenario_;
  for (const auto& [path, value] : numbers) put_number(edited, path, value);
  commit_edit(std::move(edited), "");
}

void Document::set_text(const std::string& path, const std::string& text) {
  Json edited = *scenario_;
  model_editor_.type_text(edited, text);
  commit_edit(std::move(edited), path);
}

void Document::choose(const std::string& path, const std::string& choice) {
  Json edited = *scenario_;
  if (choose_in_fit(edited, path, choice)) return commit_edit(std::move(edited), "");
  if (path == "model") {
    model_editor_.choose_built_in(edited, choice);
  } else if (path == "analysis.type") {
    if (choice != "fit") adopt_estimates(edited);
    choose_analysis(edited, choice);
  } else if (path == "analysis.method") {
    choose_method(edited, choice);
  } else if (path == "sweep.over") {
    if (choice == "method" && choice != comparison_of(edited)) choose_method(edited, "euler");
    choose_comparison(edited, choice, slider_range(choice.substr(choice.find(':') + 1)));
    model_editor_.refresh(edited);
  } else if (path == "sweep.values") {
    toggle_compared_model(edited, choice);
    model_editor_.refresh(edited);
  } else if (const std::optional<ParameterPart> place = parameter_part(path); !place) {
    if (path == "sweep.scale") spell_out_range(edited);
    make(edited, path) = choice;
  } else if (place->part == "kind") {
    choose_kind(edited, place->name, choice);
  } else if (Json& parameter = make(edited, parameter_path(edited, place->name));
             text_at(parameter, place->part) != choice) {
    parameter =
        place->part == "fuzzy" ? with_fuzzy_shape(parameter, choice) : with_law(parameter, choice);
  }
  commit_edit(std::move(edited), "");
}

void Document::choose_kind(Json& scenario, const std::string& name, const std::string& kind) {
  if (kind != "crisp") adopt_estimates(scenario);
  Json& parameter = make(scenario, parameter_path(scenario, name));
  if (parameter.is_null()) parameter = 0;
  const std::string old_kind = kind_of(parameter);
  if (kind == old_kind) return;
  set_aside_[name + " " + old_kind] = std::make_shared<Json>(parameter);
  const Snapshot& earlier = set_aside_[name + " " + kind];
  const bool unmoved = earlier && centre_of(*earlier) == centre_of(parameter);
  parameter = unmoved ? *earlier : as_kind(parameter, kind, slider_range(name));
  if (kind != "crisp") {
    choose_analysis(scenario, kind);
  } else if (text_at(scenario, "analysis.type") == old_kind) {
    choose_analysis(scenario, analysis_for(scenario));
  }
}

void Document::choose_analysis(Json& scenario, const std::string& type) {
  if (!fit_method_of(scenario).empty() && type != "fit") leave_fit(scenario);
  const Json old = at(scenario, "analysis");
  const std::string old_type = text_at(old, "type", "solve");
  if (type == old_type) return;
  // The methods of one analysis mean nothing to another.
  if (comparison_of(scenario) == "method") erase(scenario, "sweep");
  set_aside_[old_type] = std::make_shared<Json>(old);
  const Snapshot& earlier = set_aside_[type];
  Json& analysis = make(scenario, "analysis");
  analysis = earlier ? *earlier : Json();
  make(analysis, "type") = type;
  erase(analysis, "variable");
  if (has(old, "variable")) analysis["variable"] = old["variable"];
  const AnalysisView* left = find_analysis_view(old_type);
  if (left != nullptr && left->leave != nullptr) left->leave(scenario);
  const AnalysisView* entered = find_analysis_view(type);
  if (entered != nullptr && entered->enter != nullptr) entered->enter(scenario);
}

void Document::narrow_slider(const std::string& name) {
  const Range extent = extent_of(parameter_named(*scenario_, name));
  const double size = std::max(std::abs(extent.lower), std::abs(extent.upper));
  if (size > 0 && size < slider_range(name).width() / 50) slider_ranges_.erase(name);
}

Range Document::slider_range(const std::string& name) {
  const std::string key = parameter_key(*scenario_, name);
  const Range extent = extent_of(parameter_named(*scenario_, name));
  const auto holds = [&](Range range) {
    return !(extent.lower < range.lower || extent.upper > range.upper);
  };
  const std::vector<double> given = numbers_at(*scenario_, "view.sliders." + key);
  if (given.size() == 2 && given[0] < given[1] && std::isfinite(given[1] - given[0]) &&
      holds({given[0], given[1]})) {
    return {given[0], given[1]};
  }
  const auto known = slider_ranges_.find(name);
  if (known != slider_ranges_.end() && holds(known->second)) return known->second;
  return slider_ranges_[name] = first_slider_range(name, extent);
}

}  // namespace poplab::view
