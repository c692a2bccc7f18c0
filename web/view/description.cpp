#include "web/view/description.hpp"

#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "web/view/course.hpp"
#include "web/view/export/figure_text.hpp"
#include "web/view/export/latex_document.hpp"
#include "web/view/json_record.hpp"

namespace poplab::view {
namespace {

Json describe(const Row& row, const Control& control) {
  constexpr std::array<const char*, 5> kinds = {"text", "number", "choice", "label", "button"};
  Record record;
  record.text("kind", kinds[static_cast<std::size_t>(control.kind)])
      .text("path", control.path)
      .text("label", control.label)
      .text("name", spoken_name(row, control))
      .text("text", control.text)
      .text("placeholder", control.placeholder)
      .text("formula", control.formula)
      .flag("faulty", control.is_faulty)
      .list("choices");
  if (control.slider) {
    record.put("slider", Record()
                             .number("value", control.value)
                             .number("min", control.slider->lower)
                             .number("max", control.slider->upper)
                             .number("step", control.step)
                             .take());
  }
  for (const Choice& choice : control.choices) {
    record.add("choices", Record()
                              .text("value", choice.value)
                              .text("label", choice.label)
                              .flag("on", choice.is_ticked || choice.value == control.text));
  }
  return record.take();
}

Json describe(const Section& section) {
  Record record;
  record.text("title", section.title).list("rows");
  for (const Row& row : section.rows) {
    Record each;
    each.text("symbol", row.symbol)
        .text("meaning", row.meaning)
        .text("note", row.note)
        .list("controls");
    if (row.kind_switch) each.add("controls", describe(row, *row.kind_switch));
    for (const Control& control : row.controls) each.add("controls", describe(row, control));
    record.add("rows", each);
  }
  return record.take();
}

Json describe(const Lesson& lesson) {
  Record record;
  record.text("heading", lesson.heading).texts("paragraphs", lesson.paragraphs).list("steps");
  for (const LessonStep& step : lesson.steps) {
    record.add(
        "steps",
        Record().text("path", step.path).text("label", step.label).text("example", step.example));
  }
  return record.take();
}

Json describe_figure(Session& session) {
  const Figure& chosen = *session.chosen_figure();
  Record record;
  record.text("name", chosen.name)
      .text("title", chosen.title)
      .text("sentence", figure_sentence(session))
      .flag("pinned", session.has_pin())
      .list("tabs")
      .list("legend")
      .list("frames");
  for (const Figure& figure : session.report().figures)
    record.add("tabs", Record().text("value", figure.name).text("label", figure.title));
  for (const Figure& frame : chosen.frames) {
    record.add("frames", Record()
                             .number("moment", frame.moment)
                             .text("label", frame.moment_label)
                             .flag("on", &frame == session.figure()));
  }
  bool moved = false;
  for (const Figure* panel : session.figure()->panels()) {
    const Viewport& viewport = session.viewport_of(*panel);
    moved |= viewport.is_moved();
    if (panel == &session.figure()->scaled_panel())
      record.flag("logarithmic", viewport.y().logarithmic);
    for (const Layer* layer : legend_of(*panel)) {
      record.add("legend", Record()
                               .text("path", panel == session.figure() ? "legend" : "legend.beside")
                               .text("label", layer->label)
                               .flag("on", viewport.shows(*layer)));
    }
  }
  return record.flag("moved", moved).take();
}

}  // namespace

Json describe_page(Session& session) {
  Record record;
  record.text("title", session.title())
      .flag("canUndo", session.document().can_undo())
      .flag("canRedo", session.document().can_redo())
      .flag("stale", session.is_stale())
      .number("progress", session.progress().value_or(kNoValue))
      .texts("warnings", session.report().warnings)
      .texts("sentences", session.report().sentences)
      .list("sections");
  if (const std::optional<Section> ways = session.ways_on())
    record.add("sections", describe(*ways));
  for (const Section& section : session.sections()) record.add("sections", describe(section));
  if (const std::optional<Fault> fault = session.fault())
    record.text("fault", fault->text).text("faultPath", fault->path);
  record.put("lesson", describe(lesson_of(session)));
  if (session.figure() != nullptr) record.put("figure", describe_figure(session));
  return record.take();
}

Json describe_examples(const Session& session) {
  Json examples = Json::array();
  for (const CourseEntry& entry : course_of(session)) {
    examples.push_back(Record()
                           .text("name", entry.example->name)
                           .text("chapter", entry.chapter)
                           .text("title", entry.title)
                           .text("summary", entry.example->summary)
                           .take());
  }
  return examples;
}

Json describe_pane(Session& session, const std::string& name) {
  constexpr std::array<const char*, 3> kinds = {"heading", "prose", "formula"};
  Record pane;
  pane.flag("stale", session.is_stale())
      .texts("warnings", session.report().warnings)
      .list("paragraphs")
      .list("tables");
  if (name == "mathematics") {
    for (const auto& [kind, text] : session.working())
      pane.add("paragraphs",
               Record().text("kind", kinds[static_cast<std::size_t>(kind)]).text("text", text));
    return pane.text("latex", working_latex(session.working())).take();
  }
  const std::vector<ValueTable> tables = value_tables(session);
  for (const ValueTable& table : tables) {
    Record record;
    record.text("caption", table.caption).texts("headings", table.headings).list("rows");
    for (const std::vector<std::string>& row : table.rows) record.add("rows", Json(row));
    pane.add("tables", record);
  }
  return pane.text("latex", tables_latex(tables)).take();
}

std::string spoken_status(const Session& session) {
  if (const std::optional<Fault> fault = session.fault()) return fault->text;
  if (session.progress()) return session.language()("status.working");
  std::vector<std::string> parts = session.report().warnings;
  parts.insert(parts.end(), session.report().sentences.begin(), session.report().sentences.end());
  return join(parts, " ");
}

std::string spoken_name(const Row& row, const Control& control) {
  std::vector<std::string> parts = {row.symbol, row.meaning, control.label};
  std::erase(parts, "");
  return join(parts);
}

}  // namespace poplab::view
