#include "tests/support/workbench.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "core/scenario/job.hpp"
#include "web/view/json_access.hpp"

namespace poplab::test {
namespace {

std::vector<view::Control> controls_of(view::Session& session) {
  std::vector<view::Control> controls;
  for (const view::Section& section : session.sections()) {
    for (const view::Row& row : section.rows) {
      controls.insert(controls.end(), row.controls.begin(), row.controls.end());
      if (row.kind_switch) controls.push_back(*row.kind_switch);
    }
  }
  return controls;
}

}  // namespace

Workbench::Workbench(const Scenario& first) {
  session.load(first.text());
  compute();
}

void Workbench::compute() {
  const std::string text = to_text(session.document().scenario());
  computed_.push_back(text);
  try {
    session.show_result(text, run_scenario(text), 1);
  } catch (const Refusal& refusal) {
    session.show_refusal(to_text(to_json(refusal.message())));
  }
  session.sections();
}

void Workbench::type(const std::string& path, const std::string& text) {
  const view::Control::Kind kind = control(path).kind;
  if (kind != view::Control::Kind::text && kind != view::Control::Kind::number)
    throw Mistyped(path + " is not a field");
  session.type(path, text);
  session.document().end_gesture();
  compute();
}

void Workbench::choose(const std::string& path, const std::string& choice) {
  require_offered(path, choice);
  session.choose(path, choice);
  compute();
}

void Workbench::require_offered(const std::string& path, const std::string& choice) {
  for (const char* action : {"undo", "redo", "restart", "data.fit", "data.add", "data.remove",
                             "figure.pin", "figure.log", "figure.reset"}) {
    if (path == action) return;
  }
  std::vector<std::string> offered;
  if (path == "view.figure") {
    for (const view::Figure& figure : session.report().figures) offered.push_back(figure.name);
  } else if ((path == "legend" || path == "legend.beside") && session.figure() != nullptr) {
    const view::Figure* panel =
        path == "legend" ? session.figure() : session.figure()->panels().back();
    for (const view::Layer* entry : view::legend_of(*panel)) offered.push_back(entry->label);
  }
  for (const view::Control& each : controls_of(session)) {
    if (each.path != path) continue;
    if (each.kind == view::Control::Kind::button) offered.emplace_back();
    for (const view::Choice& option : each.choices) offered.push_back(option.value);
  }
  if (std::find(offered.begin(), offered.end(), choice) == offered.end())
    throw Mistyped(path + " does not offer '" + choice + "', but: " + join(offered));
}

void Workbench::show(const std::string& figure) {
  require_offered("view.figure", figure);
  session.choose_figure(figure);
}

std::string Workbench::scenario(const std::string& path) {
  const Json& now = session.document().scenario();
  const auto had_it = [&](const std::string& earlier) {
    return view::has(parse_result(earlier), path);
  };
  if (!view::has(now, path) && std::any_of(computed_.begin(), computed_.end(), had_it))
    return "null";
  std::string text = to_text(perhaps_at(now, path, Format::scenario));
  std::replace(text.begin(), text.end(), '"', '`');
  return text;
}

std::string Workbench::rows() {
  std::vector<std::string> symbols;
  for (const view::Section& section : session.sections()) {
    for (const view::Row& row : section.rows) {
      if (row.kind_switch) symbols.push_back(row.symbol);
    }
  }
  return join(symbols, " ");
}

view::Control Workbench::control(const std::string& path) {
  for (const view::Control& each : controls_of(session)) {
    if (each.path == path) return each;
  }
  throw Mistyped("no control " + path);
}

std::string Workbench::fault() const { return session.fault().value_or(view::Fault{}).text; }

std::string Workbench::sentences() const { return join(session.report().sentences, " "); }

view::Layer Workbench::layer(const std::string& label) const {
  if (session.figure() == nullptr) throw Mistyped("no figure for the layer " + label);
  for (const view::Layer& each : session.figure()->layers) {
    if (each.label == label) return each;
  }
  throw Mistyped("no layer " + label);
}

}  // namespace poplab::test
