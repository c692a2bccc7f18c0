#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "core/model/syntax/parser.hpp"
#include "web/view/language.hpp"

namespace poplab::view {

/// Writes syntax trees as LaTeX, with only the brackets that their meaning needs.
class Typesetter {
 public:
  /// How tightly a piece holds together.
  enum class Binding { logic, relation, sum, negative, product, power, atom };
  struct Piece {
    std::string latex;
    Binding binding = Binding::atom;
    bool begins_with_word = false;  ///< It needs a space from a factor on that side.
    bool ends_with_word = false;
  };

  explicit Typesetter(const Language& language) : language_(language) {}

  /// From now on a name is set as another, as a number, or as a piece of LaTeX.
  void rename(const std::string& name, const std::string& shown) { renamed_[name] = shown; }
  void substitute(const std::string& name, double value);
  void substitute(const std::string& name, Piece piece) { pieces_[name] = std::move(piece); }
  /// A variable of a difference equation has its time as a subscript.
  void index_by_time(const std::string& name) { indexed_.insert(name); }
  /// `e` is a name, so the exponential must be written out.
  void reserve_e() { may_use_e_ = false; }

  [[nodiscard]] Piece piece(std::span<const Term> terms) const;
  [[nodiscard]] std::string expression(std::span<const Term> terms) const;
  /// Of a text that is known to parse.
  [[nodiscard]] std::string expression(const std::string& text) const;
  /// `left &= right`.
  [[nodiscard]] std::string statement(const Statement& statement) const;

 private:
  class Pass;

  [[nodiscard]] Piece name(const std::string& typed, const std::string& index = {}) const;
  [[nodiscard]] Piece number(double value, int digits) const;

  const Language& language_;
  std::map<std::string, std::string> renamed_;
  std::map<std::string, Piece> pieces_;
  NameSet indexed_;
  bool may_use_e_ = true;
};

/// A model's text as it was understood, a line for each statement. There are none if it has a
/// fault, or is too long to be read as a formula.
std::vector<std::string> typeset_model(std::string_view text, const NameSet& valued,
                                       const Language& language);

}  // namespace poplab::view
