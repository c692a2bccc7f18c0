#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/analyses/stability/orbit_diagram.hpp"
#include "web/view/controls/embed.hpp"
#include "web/view/document/document.hpp"
#include "web/view/mathematics/working.hpp"
#include "web/view/plot/legend.hpp"
#include "web/view/plot/plot.hpp"
#include "web/view/plot/viewport.hpp"
#include "web/view/results/report.hpp"

namespace poplab::view {

/// Something that stops the figure from following the controls.
struct Fault {
  std::string text;
  std::string path = {};            ///< Of the control at fault, or one that holds it.
  std::optional<Place> place = {};  ///< In the model's text.
};

struct Example {
  std::string name;
  std::string chapter;
  std::string scenario;
  std::string title = {};
  std::string summary = {};  ///< The first paragraph of its notes.
  std::optional<Figure> thumbnail = {};
};

/// The state of the page, with no screen and no computing: edits and results go in, and
/// descriptions come out. Whoever computes watches `document().revision()`.
class Session {
 public:
  explicit Session(Language language) : language_(std::move(language)) {}

  [[nodiscard]] const Language& language() const { return language_; }
  void set_language(Language language);
  [[nodiscard]] Embed embed() const { return embed_; }
  void set_embed(Embed embed);
  Document& document() { return document_; }

  /// Opens a scenario with a fresh view. Throws a Refusal if the text is not JSON.
  void load(std::string_view scenario);
  /// Opens a plain logistic curve, as on a first visit.
  void start_anew();
  /// The three ways on from there, until another scenario or some data take its place.
  [[nodiscard]] std::optional<Section> ways_on();
  /// What is typed in a control's field. Text that is not a number stays there, as a fault.
  void type(const std::string& path, const std::string& text);
  /// Every choice, and every press of a button, from either renderer.
  void choose(const std::string& path, const std::string& choice = {});
  /// The name of the dialog, or the way on, that a button has asked for since the last call, if
  /// any.
  std::string take_dialog() { return std::exchange(dialog_, {}); }

  /// `progress` is below 1 while the result is provisional.
  void show_result(std::string_view scenario, std::string_view result, double progress);
  /// The core's refusal, as JSON. The last good figure stays.
  void show_refusal(std::string_view message);
  /// A fault of the page's own, by the key of its phrase.
  void show_fault(const std::string& key, const Arguments& arguments = {});
  /// Work has been going on for long enough to deserve a progress bar.
  void show_busy() { progress_ = progress_.value_or(0); }
  void show_stopped();

  const std::vector<Section>& sections();
  [[nodiscard]] std::string title() const;
  [[nodiscard]] std::string notes() const;
  [[nodiscard]] const Report& report() const { return report_; }
  /// The mathematics of the result on show.
  const Working& working();
  /// What lies under the figure: `answers`, `table` or `mathematics`.
  [[nodiscard]] const std::string& pane() const { return pane_; }
  [[nodiscard]] std::optional<Fault> fault() const;
  /// The figure belongs to some earlier scenario, and nothing is under way to replace it.
  [[nodiscard]] bool is_stale() const { return fault() || stopped_early_; }
  [[nodiscard]] std::optional<double> progress() const { return progress_; }

  /// Both are null until there is a result. `figure` is the frame on show, if the chosen one has
  /// frames.
  [[nodiscard]] const Figure* chosen_figure() const;
  [[nodiscard]] const Figure* figure() const;
  void set_moment(double time) { moment_ = time; }
  void choose_figure(const std::string& name) { figure_name_ = name; }
  /// That of the figure on show, framed around it.
  Viewport& viewport();
  /// The same for any of its panels.
  Viewport& viewport_of(const Figure& panel);
  /// Gives a figure's panels their parts of a box, with the axes of stacked ones in line.
  std::vector<PlacedPanel> place(const Figure& whole, Box box, Painter& painter);
  /// As a `Viewport`'s. On the lower of two stacked panels they move only the axis that both share.
  void zoom(const Figure& panel, Position about, double factor);
  void pan(const Figure& panel, Position by);
  void reset_zoom(const Figure& panel);
  /// A click at shares of a panel's axes. It edits the scenario where an axis sets a number.
  void click(const Figure& panel, Position shares);
  [[nodiscard]] bool has_pin() const { return pinned_.has_value(); }
  void toggle_pin();

  /// What `answer_orbit_request` should be asked, to draw the orbit diagram on show as finely as it
  /// is
  /// being looked at. Empty if there is none, or it has been answered.
  std::string wanted_orbits();
  void show_orbits(const std::string& request, std::span<const double> answer);

  /// The scenario's `view`, brought up to date with the figure on show, its scale, legend and zoom.
  Json shared_view();
  std::string shared_scenario();

  void add_example(const std::string& name, const std::string& chapter,
                   const std::string& scenario);
  void set_example_result(const std::string& name, std::string_view result);
  [[nodiscard]] const std::vector<Example>& examples() const { return examples_; }

 private:
  struct Answer {
    std::shared_ptr<const Json> scenario;
    std::shared_ptr<const Json> result;
  };
  struct Draft {
    std::string path;
    std::string text;
    unsigned revision;
  };

  void describe();
  void refine_orbits();
  void rebuild_sections();
  void act_on_figure(const std::string& path, const std::string& choice);
  void reset_view();
  void restore_panels();
  /// Back to the scenario as it was loaded.
  void restart();
  [[nodiscard]] const Draft* draft() const;

  Language language_;
  Embed embed_ = Embed::none;
  Document document_;
  std::shared_ptr<const Json> opened_;
  std::optional<Model> model_;  ///< The last that could be read.
  std::vector<Section> sections_;
  std::optional<unsigned> sections_revision_;
  std::optional<Draft> draft_;
  std::optional<Fault> refusal_;
  std::string refusal_message_;  ///< As the core gave it, to say again in another language.
  std::string dialog_;

  std::optional<Answer> shown_;
  std::optional<Answer> pinned_;
  Report report_;
  Working working_;  ///< Empty until it is asked for.
  std::string pane_ = "answers";
  std::string orbit_request_;  ///< The last that was answered.
  OrbitDiagram orbits_;
  std::optional<double> progress_;
  bool stopped_early_ = false;
  bool is_new_ = false;
  std::string figure_name_;
  std::optional<double> moment_;
  std::map<std::string, Viewport> viewports_;
  bool panels_await_result_ = false;  ///< `view.panels` can be applied only to a figure.
  std::vector<Example> examples_;
};

}  // namespace poplab::view
