#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/numerics/range.hpp"

namespace poplab::view {

struct Choice {
  std::string value;
  std::string label;
  bool is_ticked = false;  ///< Where several may be chosen at once.
};

/// Something that the reader can change. Renderers report edits under its path.
struct Control {
  enum class Kind { text, number, choice, label, button };
  Kind kind = Kind::number;
  std::string path;
  std::string label = {};  ///< Empty where the row's heading says it all.
  std::string text = {};   ///< What its field holds, or the value that is chosen.
  std::string placeholder = {};
  bool may_be_empty = false;
  bool is_faulty = false;

  double value = kNoValue;
  std::optional<Range> slider = {};
  double step = 0;  ///< Of the slider.

  std::vector<Choice> choices = {};
  std::string formula = {};  ///< What a text means, in LaTeX; empty if it cannot be typeset.
};

/// Controls that belong together, such as those of one parameter.
struct Row {
  std::string symbol = {};
  std::string meaning = {};
  std::optional<Control> kind_switch = {};  ///< Crisp, random or fuzzy.
  /// A thumbnail of the density or the grade: heights up to 1, evenly along the first slider.
  std::vector<double> shape = {};
  std::vector<Control> controls = {};
  std::string note = {};  ///< A sentence under the controls.
};

struct Section {
  std::string title;
  std::vector<Row> rows;
};

}  // namespace poplab::view
