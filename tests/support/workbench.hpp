#pragma once

#include "tests/support/answer.hpp"
#include "web/view/session.hpp"

namespace poplab::test {

/// A session that computes on the spot, as the page's workers would. A control, a choice, a
/// figure or a layer that is not on offer throws a `Mistyped`.
class Workbench {
 public:
  explicit Workbench(const Scenario& first);

  view::Session session{view::Language::shipped()};

  void compute();
  /// Types into a field, leaves it, and computes.
  void type(const std::string& path, const std::string& text);
  void choose(const std::string& path, const std::string& choice);
  void show(const std::string& figure);

  /// A part of the scenario as JSON, with ` for a quotation mark. It is "null" only for a key of
  /// the schema, or for something that an earlier scenario had.
  std::string scenario(const std::string& path = "");
  /// The symbols of the parameters' rows, with a space between.
  std::string rows();
  view::Control control(const std::string& path);
  [[nodiscard]] std::string fault() const;
  [[nodiscard]] std::string sentences() const;
  /// The layer with this label in the figure on show.
  [[nodiscard]] view::Layer layer(const std::string& label) const;

 private:
  void require_offered(const std::string& path, const std::string& choice);

  std::vector<std::string> computed_;
};

}  // namespace poplab::test
