// What the buttons and choices of either renderer do.
#include <nlohmann/json.hpp>

#include "web/view/document/data_edits.hpp"
#include "web/view/json_access.hpp"
#include "web/view/session.hpp"

namespace poplab::view {

void Session::start_anew() {
  load(R"({"version": 1, "model": "logistic", "parameters": {"r": 0.5, "K": 100, "N0": 10},
           "time": {"start": 0, "end": 20}})");
  is_new_ = true;
}

std::optional<Section> Session::ways_on() {
  if (!is_new_ || embed_ != Embed::none || has(document_.scenario(), "data") || !notes().empty())
    return std::nullopt;
  const ControlBuilder build = {document_, language_};
  Row row = {.note = language_("start.note")};
  for (const char* way : {"start.course", "start.equation", "start.data"})
    row.controls.push_back(build.button(way, way));
  return Section{language_("start.title"), {std::move(row)}};
}

void Session::choose(const std::string& path, const std::string& choice) {
  constexpr std::string_view dialog = "dialog.";
  if (path.starts_with(dialog)) {
    dialog_ = path.substr(dialog.size());
  } else if (path.starts_with("start.")) {
    dialog_ = path;
  } else if (path == "new") {
    start_anew();
  } else if (path == "undo") {
    document_.undo();
  } else if (path == "redo") {
    document_.redo();
  } else if (path == "restart") {
    restart();
  } else if (path == "data.fit") {
    load(to_text(scenario_fitting(parse_json(choice))));
  } else if (path == "data.add" || path == "data.remove") {
    Json scenario = document_.scenario();
    path == "data.add" ? add_data(scenario, parse_json(choice)) : remove_data(scenario);
    document_.replace(scenario);
    viewports_.clear();
  } else if (path == "pane") {
    pane_ = choice;
  } else if (path == "view.figure") {
    choose_figure(choice);
  } else if (path.starts_with("figure.") || path.starts_with("legend")) {
    if (figure() != nullptr) act_on_figure(path, choice);
  } else {
    if (path == "fit.use.risk") choose_figure("risk");
    document_.choose(path, choice);
  }
}

void Session::act_on_figure(const std::string& path, const std::string& choice) {
  if (path == "figure.pin") return toggle_pin();
  if (path == "figure.log") return viewport_of(figure()->scaled_panel()).toggle_logarithmic();
  if (path == "figure.reset") {
    for (const Figure* panel : figure()->panels()) viewport_of(*panel).reset();
    return;
  }
  const Figure& panel = path == "legend.beside" ? *figure()->panels().back() : *figure();
  for (const Layer* entry : legend_of(panel)) {
    if (entry->label == choice) viewport_of(panel).toggle(*entry);
  }
}

}  // namespace poplab::view
