#pragma once

#include <deque>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "core/numerics/range.hpp"
#include "web/view/document/estimates.hpp"
#include "web/view/document/model_edits.hpp"

namespace poplab::view {

/// The scenario that is being edited, with its undo history. An edit is addressed by the path of
/// its control. Edits of one path make a single step of undo until the gesture ends.
class Document {
 public:
  Document();

  [[nodiscard]] const Json& scenario() const { return *scenario_; }
  /// Changes whenever the scenario does.
  [[nodiscard]] unsigned revision() const { return revision_; }

  void load(const Json& scenario);
  /// An edit that was made elsewhere, as a single step of undo.
  void replace(const Json& edited) { commit(edited, ""); }
  /// NaN clears an optional number.
  void set_number(const std::string& path, double value);
  /// Several at once, as a single step of undo.
  void set_numbers(const std::vector<std::pair<std::string, double>>& numbers);
  void set_text(const std::string& path, const std::string& text);
  void choose(const std::string& path, const std::string& choice);
  void end_gesture() { gesture_.clear(); }

  /// Keeps the estimates of a result that is a fit, for the edits that use them.
  void note_result(const Json& scenario, const Json& result) { estimates_ = {scenario, result}; }
  [[nodiscard]] const Estimates& estimates() const { return estimates_; }

  [[nodiscard]] bool can_undo() const { return !earlier_.empty(); }
  [[nodiscard]] bool can_redo() const { return !later_.empty(); }
  void undo() { step(earlier_, later_); }
  void redo() { step(later_, earlier_); }

  /// The ends of a parameter's sliders. They stay put until a value falls outside them.
  Range slider_range(const std::string& name);
  /// Chooses them anew if a typed value is lost in a corner of them.
  void narrow_slider(const std::string& name);

 private:
  using Snapshot = std::shared_ptr<const Json>;

  void commit(const Json& edited, const std::string& gesture);
  void commit_edit(Json edited, const std::string& gesture);
  void step(std::deque<Snapshot>& from, std::deque<Snapshot>& to);
  void choose_kind(Json& scenario, const std::string& name, const std::string& kind);
  void choose_analysis(Json& scenario, const std::string& type);
  /// False if the choice is not one that a fit has its own way with.
  bool choose_in_fit(Json& scenario, const std::string& path, const std::string& choice);
  void choose_role(Json& scenario, const std::string& name, bool estimated);
  /// The estimates take the place of the first guesses, and of several models the best stays.
  void adopt_estimates(Json& scenario);
  /// Gives the scenario what only a fit can do without: a model, every value, and times.
  void leave_fit(Json& scenario);
  void use_fit(Json& scenario, const std::string& use);

  Snapshot scenario_;
  Snapshot gesture_start_;
  std::string gesture_;
  std::deque<Snapshot> earlier_;
  std::deque<Snapshot> later_;
  unsigned revision_ = 0;
  ModelEditor model_editor_;
  Estimates estimates_;
  std::map<std::string, Range> slider_ranges_;
  /// The forms that parameters and the analysis had before a switch, for switching back.
  std::map<std::string, Snapshot> set_aside_;
};

}  // namespace poplab::view
