#include "web/view/session.hpp"

#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "web/view/controls/sections.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {
namespace {

template <typename Visit>
void for_each_control(std::vector<Section>& sections, const Visit& visit) {
  for (Section& section : sections) {
    for (Row& row : section.rows) {
      for (Control& control : row.controls) visit(control);
    }
  }
}

const Figure* figure_named(const Report& report, const std::string& name) {
  for (const Figure& figure : report.figures) {
    if (figure.name == name) return &figure;
  }
  return report.figures.empty() ? nullptr : report.figures.data();
}

void translate(Example& example, const Language& language) {
  const Json scenario = parse_json(example.scenario);
  const std::string notes = language.pick(at(scenario, "notes"));
  example.title = language.pick(at(scenario, "title"));
  example.summary = notes.substr(0, notes.find('\n'));
}

}  // namespace

void Session::load(std::string_view scenario) {
  document_.load(parse_json(scenario));
  is_new_ = false;
  model_.reset();
  draft_.reset();
  sections_revision_.reset();
  opened_ = std::make_shared<Json>(document_.scenario());
  reset_view();
}

void Session::set_language(Language language) {
  language_ = std::move(language);
  sections_revision_.reset();
  for (Example& example : examples_) translate(example, language_);
  if (refusal_ && !refusal_message_.empty()) show_refusal(std::string(refusal_message_));
  describe();
}

void Session::set_embed(Embed embed) {
  embed_ = embed;
  sections_revision_.reset();
}

void Session::type(const std::string& path, const std::string& text) {
  sections();
  std::optional<Control> field;
  for_each_control(sections_, [&](const Control& control) {
    if (control.path == path &&
        (control.kind == Control::Kind::text || control.kind == Control::Kind::number))
      field = control;
  });
  if (!field) return;
  draft_.reset();
  sections_revision_.reset();
  const bool empty = text.find_first_not_of(' ') == std::string::npos;
  if (field->kind == Control::Kind::text) {
    document_.set_text(path, text);
  } else if (const auto number = read_number(text, language_);
             number || (empty && field->may_be_empty)) {
    document_.set_number(path, number.value_or(kNoValue));
    if (const auto place = parameter_part(path)) document_.narrow_slider(place->name);
  } else {
    draft_ = {path, text, document_.revision()};
  }
}

const Session::Draft* Session::draft() const {
  return draft_ && draft_->revision == document_.revision() ? &*draft_ : nullptr;
}

void Session::show_result(std::string_view scenario, std::string_view result, double progress) {
  const Json last_model = shown_ ? at(*shown_->scenario, "model") : Json();
  shown_ = {std::make_shared<Json>(parse_json(scenario)),
            std::make_shared<Json>(parse_result(result))};
  // A zoom on the last model may show nothing of this one.
  if (!last_model.is_null() && last_model != at(*shown_->scenario, "model")) {
    for (auto& entry : viewports_) entry.second.reset();
  }
  progress_ = progress < 1 ? std::optional(progress) : std::nullopt;
  stopped_early_ = false;
  document_.note_result(*shown_->scenario, *shown_->result);
  if (refusal_ || read_fields<Result>(*shown_->result).analysis == "fit")
    sections_revision_.reset();
  refusal_.reset();
  describe();
  if (panels_await_result_) restore_panels();
  panels_await_result_ &= progress < 1;
}

void Session::show_refusal(std::string_view message) {
  const auto refusal = read_fields<ReportedMessage>(parse_json(message));
  document_.note_result(document_.scenario(), Json());
  refusal_message_ = message;
  refusal_ = {language_.message(refusal), refusal.text("path")};
  if (!std::isnan(refusal.number("line"))) {
    const auto whole = [&](const char* key) { return static_cast<int>(refusal.number(key)); };
    refusal_->place = {whole("line"), whole("column"), whole("length")};
    refusal_->path = "model";
  }
  progress_.reset();
  sections_revision_.reset();
}

void Session::show_fault(const std::string& key, const Arguments& arguments) {
  refusal_ = {language_("fault." + key, arguments)};
  refusal_message_.clear();
  progress_.reset();
  sections_revision_.reset();
}

void Session::show_stopped() {
  stopped_early_ = !shown_ || *shown_->scenario != document_.scenario();
  report_.warnings.insert(
      report_.warnings.begin(),
      stopped_early_
          ? language_("warn.stopped-early")
          : language_("warn.stopped", {{"done", percent_text(progress_.value_or(0), language_)}}));
  progress_.reset();
}

const Working& Session::working() {
  if (shown_ && working_.empty())
    working_ = describe_working(*shown_->scenario, *shown_->result, language_);
  return working_;
}

void Session::describe() {
  if (!shown_) return;
  working_.clear();
  report_ = describe_result(*shown_->scenario, *shown_->result, language_);
  refine_orbits();
  if (!pinned_) return;
  add_pinned(report_, describe_result(*pinned_->scenario, *pinned_->result, language_),
             pin_label(*pinned_->scenario, *shown_->scenario, language_));
}

const std::vector<Section>& Session::sections() {
  if (sections_revision_ != document_.revision()) rebuild_sections();
  return sections_;
}

void Session::rebuild_sections() {
  sections_revision_ = document_.revision();
  if (std::optional<Model> model = with_compared_parameters(document_.scenario())) {
    // A name that the editor refused a value, such as `rN`, gets no row either.
    const Json& scenario = document_.scenario();
    const auto has_value = [&](const Parameter& parameter) {
      return parameter.is_optional || has(scenario, "sweep") || !fit_method_of(scenario).empty() ||
             !parameter_named(scenario, parameter.name).is_null();
    };
    if (!model_ || is_built_in(scenario) ||
        std::all_of(model->parameters.begin(), model->parameters.end(), has_value)) {
      model_ = std::move(model);
    }
  }
  sections_ = describe_controls({document_, language_}, model_ ? &*model_ : nullptr);
  if (embed_ != Embed::none)
    sections_ = embedded_controls({document_, language_}, embed_, std::move(sections_));
  const std::string at_fault = fault().value_or(Fault{}).path;
  for_each_control(sections_, [&](Control& control) {
    if (draft() != nullptr && draft()->path == control.path) control.text = draft()->text;
    const bool holds_it = draft() == nullptr && at_fault.find('.') != at_fault.rfind('.') &&
                          control.path.starts_with(at_fault + ".");
    control.is_faulty = control.path == at_fault || holds_it || at_fault == control.path + ".mean";
  });
}

std::optional<Fault> Session::fault() const {
  const Draft* typed = draft();
  if (typed == nullptr) return refusal_;
  if (const auto readings = two_readings(typed->text)) {
    return Fault{
        language_("fault.two-readings", {{"text", excerpt(typed->text)},
                                         {"whole", field_text(readings->upper, language_)},
                                         {"fraction", field_text(readings->lower, language_)}}),
        typed->path};
  }
  return Fault{language_(typed->text.empty() ? "fault.empty-number" : "fault.not-a-number",
                         {{"text", excerpt(typed->text)}}),
               typed->path};
}

std::string Session::title() const { return language_.pick(at(document_.scenario(), "title")); }
std::string Session::notes() const { return language_.pick(at(document_.scenario(), "notes")); }

const Figure* Session::chosen_figure() const { return figure_named(report_, figure_name_); }

const Figure* Session::figure() const {
  const Figure* chosen = chosen_figure();
  return chosen != nullptr ? &chosen->at_moment(moment_.value_or(chosen->moment)) : nullptr;
}

Viewport& Session::viewport() {
  return figure() != nullptr ? viewport_of(*figure()) : viewports_[""];
}

Viewport& Session::viewport_of(const Figure& panel) {
  Viewport& viewport = viewports_[panel.name];
  viewport.follow(panel);
  if (panel.stacking == Stacking::lower) viewport.take_x_from(this->viewport());
  return viewport;
}

std::vector<PlacedPanel> Session::place(const Figure& whole, Box box, Painter& painter) {
  std::vector<PlacedPanel> panels = place_panels(whole, box, painter);
  if (whole.stacking == Stacking::none) return panels;
  double gutter = 0;
  for (const PlacedPanel& panel : panels) {
    const Plot plot(*panel.figure, viewport_of(*panel.figure), panel.box, painter, kLightTheme,
                    language_);
    gutter = std::max(gutter, plot.area().x - panel.box.x);
  }
  for (PlacedPanel& panel : panels) panel.gutter = gutter;
  return panels;
}

void Session::zoom(const Figure& panel, Position about, double factor) {
  if (panel.stacking == Stacking::lower) return viewport().zoom_across(about.x, factor);
  viewport_of(panel).zoom(about, factor);
}

void Session::pan(const Figure& panel, Position by) {
  if (panel.stacking == Stacking::lower) return viewport().pan({by.x, 0});
  viewport_of(panel).pan(by);
}

void Session::reset_zoom(const Figure& panel) {
  (panel.stacking == Stacking::lower ? viewport() : viewport_of(panel)).reset();
}

void Session::click(const Figure& panel, Position shares) {
  const Viewport& viewport = viewport_of(panel);
  std::vector<std::pair<std::string, double>> numbers;
  const auto read = [&](const Axis& axis, const Scale& scale, double share) {
    const double value = scale.value_at(share);
    const double step = round_step(scale.value_at(share + 0.002) - value);
    if (!axis.sets.empty() && may_change(document_.scenario(), embed_, axis.sets))
      numbers.emplace_back(axis.sets, snap(value, step));
  };
  read(panel.x, viewport.x(), shares.x);
  read(panel.y, viewport.y(), shares.y);
  document_.set_numbers(numbers);
}

void Session::toggle_pin() {
  pinned_ = pinned_ ? std::nullopt : shown_;
  describe();
}

void Session::add_example(const std::string& name, const std::string& chapter,
                          const std::string& scenario) {
  examples_.push_back({name, chapter, scenario});
  translate(examples_.back(), language_);
}

void Session::set_example_result(const std::string& name, std::string_view result) {
  for (Example& example : examples_) {
    if (example.name != name) continue;
    const Json scenario = parse_json(example.scenario);
    const Report report = describe_result(scenario, parse_result(result), language_);
    if (const Figure* first = figure_named(report, text_at(scenario, "view.figure")))
      example.thumbnail = first->at_moment(first->moment);
  }
}

}  // namespace poplab::view
