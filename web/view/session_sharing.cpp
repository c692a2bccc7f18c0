// How the figure is being looked at, to and from the `view` of a scenario.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "web/view/json_access.hpp"
#include "web/view/session.hpp"

namespace poplab::view {
namespace {

Json ends_of(const Scale& scale) {
  return to_json(std::array{scale.value_at(0), scale.value_at(1)});
}

/// Nothing for ends that an axis cannot show.
std::optional<Range> units_between(const std::vector<double>& ends, const Scale& scale) {
  if (ends.size() != 2) return std::nullopt;
  const Range units = {scale.unit_of(ends[0]), scale.unit_of(ends[1])};
  const bool usable =
      units.width() > std::max(1e-11 * std::abs(units.lower), 1e-300) && units.width() < 1e301;
  return usable ? std::optional(units) : std::nullopt;
}

/// Only what differs from a fresh view. Curves go by their place in the legend, since their labels
/// change with the language.
Json describe_panel(const Figure& panel, const Viewport& viewport) {
  Json state = Json::object();
  if (viewport.y().logarithmic != panel.y.logarithmic)
    make(state, "scale") = viewport.y().logarithmic ? "log" : "linear";
  const std::vector<const Layer*> legend = legend_of(panel);
  std::vector<std::size_t> toggled;
  for (std::size_t i = 0; i < legend.size(); ++i) {
    if (viewport.shows(*legend[i]) == legend[i]->starts_hidden) toggled.push_back(i);
  }
  if (!toggled.empty()) make(state, "toggled") = toggled;
  if (viewport.is_moved()) {
    make(state, "x") = ends_of(viewport.x());
    make(state, "y") = ends_of(viewport.y());
  }
  return state;
}

Viewport restored_panel(const Figure& panel, const Json& state) {
  Viewport viewport;
  viewport.follow(panel);
  if (has(state, "scale") && (text_at(state, "scale") == "log") != viewport.y().logarithmic)
    viewport.toggle_logarithmic();
  const std::vector<const Layer*> legend = legend_of(panel);
  for (const double place : numbers_at(state, "toggled")) {
    if (place >= 0 && place < static_cast<double>(legend.size()))
      viewport.toggle(*legend[static_cast<std::size_t>(place)]);
  }
  viewport.follow(panel);
  const std::optional<Range> x = units_between(numbers_at(state, "x"), viewport.x());
  const std::optional<Range> y = units_between(numbers_at(state, "y"), viewport.y());
  if (x || y) viewport.show(x.value_or(viewport.x().shown), y.value_or(viewport.y().shown));
  return viewport;
}

}  // namespace

void Session::reset_view() {
  const Json& view = at(document_.scenario(), "view");
  viewports_.clear();
  pinned_.reset();
  figure_name_ = text_at(view, "figure");
  moment_ = has(view, "moment") ? std::optional(number_at(view, "moment")) : std::nullopt;
  panels_await_result_ = has(view, "panels");
}

void Session::restore_panels() {
  if (figure() == nullptr) return;
  std::size_t index = 0;
  for (const Figure* panel : figure()->panels()) {
    viewports_[panel->name] =
        restored_panel(*panel, at(document_.scenario(), "view.panels." + std::to_string(index++)));
  }
}

void Session::restart() {
  if (!opened_) return;
  const unsigned revision = document_.revision();
  document_.replace(*opened_);
  draft_.reset();
  sections_revision_.reset();
  reset_view();
  describe();
  restore_panels();
  panels_await_result_ &= document_.revision() != revision;
}

Json Session::shared_view() {
  Json view = at(document_.scenario(), "view");
  if (!(view.is_null() || view.is_object())) return view;
  if (figure_name_ != text_at(view, "figure")) make(view, "figure") = figure_name_;
  if (moment_ && std::isfinite(*moment_)) make(view, "moment") = to_json(*moment_);
  if (figure() == nullptr || panels_await_result_) return view;
  Json panels = Json::array();
  for (const Figure* panel : figure()->panels())
    panels.push_back(describe_panel(*panel, viewport_of(*panel)));
  while (!panels.empty() && panels.back().empty()) panels.erase(panels.size() - 1);
  if (panels.empty()) {
    erase(view, "panels");
  } else {
    make(view, "panels") = std::move(panels);
  }
  return view;
}

std::string Session::shared_scenario() {
  Json scenario = document_.scenario();
  if (Json view = shared_view(); !view.is_null()) make(scenario, "view") = std::move(view);
  return to_text(scenario);
}

}  // namespace poplab::view
