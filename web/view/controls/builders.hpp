#pragma once

#include <string>
#include <vector>

#include "web/view/controls/control.hpp"
#include "web/view/document/document.hpp"
#include "web/view/language.hpp"

namespace poplab::view {

/// Makes controls for one document in one language.
struct ControlBuilder {
  Document& document;
  const Language& language;

  [[nodiscard]] const Json& scenario() const { return document.scenario(); }

  /// `label` is a phrase's key, or empty. `fallback` is what the core takes when it is absent.
  [[nodiscard]] Control number(const std::string& path, const std::string& label,
                               double value) const;
  [[nodiscard]] Control option(const std::string& path, const std::string& label,
                               double fallback) const;
  /// An option that is empty while the core chooses its value.
  [[nodiscard]] Control automatic(const std::string& path, const std::string& label) const;
  [[nodiscard]] Control slider(const std::string& path, const std::string& label, double value,
                               Range range) const;
  /// Each value's label is the phrase `group.value`.
  [[nodiscard]] Control choice(const std::string& path, const std::string& label,
                               const std::string& group, const std::vector<std::string>& values,
                               const std::string& chosen) const;
  /// A press goes to `Session::choose`. The path `dialog.NAME` opens that dialog of the page.
  [[nodiscard]] Control button(const std::string& path, const std::string& label) const;
};

}  // namespace poplab::view
