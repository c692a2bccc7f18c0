#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace poplab::table {

inline constexpr std::array<std::string_view, 10> kRaisedDigits = {"⁰", "¹", "²", "³", "⁴",
                                                                   "⁵", "⁶", "⁷", "⁸", "⁹"};

/// A number as it was written. `1.234` has two values until its column says which mark is decimal.
struct Numeral {
  std::optional<double> with_point;
  std::optional<double> with_comma;
  bool is_flagged = false;  ///< A flag or a footnote's mark follows it, as in `78115 b`.

  [[nodiscard]] bool has_no_mark() const { return with_point == with_comma; }
  [[nodiscard]] bool is_ambiguous() const { return with_point && with_comma && !has_no_mark(); }
  /// Good enough to tell what kind of column it is in.
  [[nodiscard]] double roughly() const { return with_point ? *with_point : *with_comma; }
};

/// Digits with at most one mark inside them: a quick test that most numbers pass.
bool is_plain_numeral(std::string_view text);
std::optional<Numeral> read_numeral(std::string_view text);

/// Whether a number could be a calendar year in a table of counts.
bool is_year(double number);

/// `NA`, `..`, `: c`, `#DIV/0!` and their kin.
bool is_missing_mark(std::string_view text);

}  // namespace poplab::table
