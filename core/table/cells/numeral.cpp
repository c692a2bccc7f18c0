#include "core/table/cells/numeral.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/table/cells/words.hpp"

namespace poplab::table {
namespace {

constexpr std::size_t kLongestNumeral = 64;

bool is_power_of_ten(std::string_view text) {
  const auto follows = [&](std::string_view mark) { return text.starts_with(mark); };
  return consume(text, "10") && !text.empty() && !is_digit(text[0]) &&
         (follows("^") || follows("⁻") ||
          std::any_of(kRaisedDigits.begin(), kRaisedDigits.end(), follows));
}

/// Without the raised digits at either end, unless they follow a 10 that stands alone.
std::string_view without_footnote(std::string_view text) {
  std::string_view bare = text;
  for (std::size_t before = 0; before != bare.size();) {
    before = bare.size();
    for (const std::string_view digit : kRaisedDigits) {
      if (!consume(bare, digit) && bare.ends_with(digit)) bare.remove_suffix(digit.size());
    }
  }
  const bool ends_in_ten =
      bare.ends_with("10") &&
      (bare.size() == 2 ||
       std::string_view("0123456789.,").find(bare[bare.size() - 3]) == std::string_view::npos);
  return ends_in_ten || bare.ends_with("⁻") ? text : bare;
}

/// Copies a numeral into the form that `from_chars` reads, given its decimal mark.
class Transcriber {
 public:
  Transcriber(std::string_view text, char decimal) : rest_(text), decimal_(decimal) {}

  std::optional<double> value() {
    sign();
    // A bare power of ten, 10^5 or 10⁵, has a factor of 1.
    if (is_power_of_ten(rest_)) {
      put('1');
      put('e');
      return power() ? number() : std::nullopt;
    }
    const bool leads_with_zero = rest_.starts_with('0');
    std::size_t count = digits();
    const bool is_grouped = count > 0 && group_mark().has_value();
    if (is_grouped && (leads_with_zero || !groups(count))) return std::nullopt;
    if (consume(rest_, {&decimal_, 1})) {
      put('.');
      const std::size_t decimals = digits();
      if (decimals == 0 && decimal_ == ',') return std::nullopt;
      count += decimals;
    }
    if (count == 0 || (!rest_.empty() && (is_grouped || !exponent()))) return std::nullopt;
    return number();
  }

 private:
  [[nodiscard]] std::optional<double> number() const {
    double value = 0;
    fast_float::from_chars(plain_.data(), plain_.data() + size_, value);
    return rest_.empty() && std::isfinite(value) ? std::optional(value) : std::nullopt;
  }

  void put(char c) { plain_[size_++] = c; }

  void sign() {
    if (rest_.empty() || is_digit(rest_[0]) || consume(rest_, "+")) return;
    if (consume(rest_, "-") || consume(rest_, "−") || consume(rest_, "–")) put('-');
  }

  std::size_t digits() {
    std::size_t count = 0;
    for (; count < rest_.size() && is_digit(rest_[count]); ++count) put(rest_[count]);
    rest_.remove_prefix(count);
    return count;
  }

  /// The mark that comes next, if it is one that goes between thousands and a digit follows.
  [[nodiscard]] std::optional<std::string_view> group_mark() const {
    if (rest_.empty() || rest_[0] == decimal_ || rest_[0] == '-') return std::nullopt;
    for (const std::string_view mark : {".", ",", " ", "'", "\u00A0", "\u202F", "\u2009", "’"}) {
      if (rest_.starts_with(mark) && has_digit(rest_.substr(mark.size(), 1))) return mark;
    }
    return std::nullopt;
  }

  /// Threes, or India's twos before a last three: 1,21,08,54,977.
  bool groups(std::size_t first) {
    std::size_t twos = 0;
    std::size_t threes = 0;
    const bool by_punctuation = rest_[0] == '.' || rest_[0] == ',';
    while (const auto mark = group_mark()) {
      if (by_punctuation != (*mark == "." || *mark == ",")) return false;
      rest_.remove_prefix(mark->size());
      const std::size_t count = digits();
      if (count != 3 && (count != 2 || threes > 0 || *mark != ",")) return false;
      ++(count == 3 ? threes : twos);
    }
    return twos == 0 ? first <= 3 : first <= 3 && threes == 1;
  }

  /// `e5`, `×10^5` or `x 10⁵`.
  bool exponent() {
    put('e');
    if (!consume(rest_, "e") && !consume(rest_, "E")) {
      rest_ = trimmed(rest_);
      if (!consume(rest_, "×") && !consume(rest_, "x") && !consume(rest_, "*")) return false;
      rest_ = trimmed(rest_);
      return power();
    }
    sign();
    return digits() > 0;
  }

  bool power() {
    if (!consume(rest_, "10")) return false;
    if (!consume(rest_, "^")) return superscripts();
    sign();
    return digits() > 0;
  }

  bool superscripts() {
    if (consume(rest_, "⁻")) put('-');
    for (bool any = false;; any = true) {
      const auto* found = std::find_if(kRaisedDigits.begin(), kRaisedDigits.end(),
                                       [&](auto digit) { return consume(rest_, digit); });
      if (found == kRaisedDigits.end()) return any;
      put(static_cast<char>('0' + (found - kRaisedDigits.begin())));
    }
  }

  std::string_view rest_;
  char decimal_;
  std::array<char, kLongestNumeral + 2> plain_;
  std::size_t size_ = 0;
};

/// Eurostat's letters: break, estimated, provisional and so on. `m` and `bn` would be multiples.
bool is_flag(std::string_view word) {
  return !word.empty() && word.size() <= 3 && word != "bn" &&
         word.find_first_not_of("bcdefinprsuz") == std::string_view::npos;
}

/// Without a final `b`, `*`, `(p)` or `[1]`.
std::string_view without_flag(std::string_view text) {
  if (text.ends_with('*')) return text.substr(0, text.find_last_not_of('*') + 1);
  if (text.ends_with("†")) return text.substr(0, text.rfind("†"));
  if (text.ends_with(')') || text.ends_with(']')) {
    const std::size_t open = text.find_last_of("([");
    return open != std::string_view::npos && text.size() - open <= 5 ? text.substr(0, open) : text;
  }
  const std::size_t space = text.rfind(' ');
  return space != std::string_view::npos && is_flag(text.substr(space + 1)) ? text.substr(0, space)
                                                                            : text;
}

}  // namespace

bool is_plain_numeral(std::string_view text) {
  int marks = 0;
  for (const char c : text) {
    if (!is_digit(c) && ((c != '.' && c != ',') || ++marks > 1)) return false;
  }
  return !text.empty() && text.size() <= kLongestNumeral && is_digit(text[0]) &&
         is_digit(text.back());
}

std::optional<Numeral> read_numeral(std::string_view text) {
  if (text.empty() || text.size() > kLongestNumeral || is_lower(text[0]) || is_upper(text[0])) {
    return std::nullopt;
  }
  Numeral numeral;
  if (!is_digit(text.back()) || static_cast<unsigned char>(text[0]) >= 0x80) {
    const std::string_view bare = trimmed(without_footnote(without_flag(text)));
    numeral.is_flagged = bare.size() != text.size();
    text = bare.ends_with('%') ? trimmed(bare.substr(0, bare.size() - 1)) : bare;
  }
  numeral.with_point = Transcriber(text, '.').value();
  const bool has_mark =
      std::any_of(text.begin(), text.end(), [](char c) { return c == '.' || c == ','; });
  numeral.with_comma = has_mark ? Transcriber(text, ',').value() : numeral.with_point;
  return numeral.with_point || numeral.with_comma ? std::optional(numeral) : std::nullopt;
}

bool is_year(double number) {
  return number >= 1000 && number <= 2300 && number == std::floor(number);
}

bool is_missing_mark(std::string_view text) {
  if (text.empty() || text.size() > 12) return false;
  if (text.size() > 2 && text[0] == '#' && is_upper(text[1])) {
    return text.starts_with("#N/") || text.ends_with('!') || text.ends_with('?');
  }
  if (text.starts_with(": ") || text.find_first_not_of(".:-_?*/ ") == std::string_view::npos)
    return true;
  return is_among(folded(text), "na n/a n.a. nan null none nd n.d. n/d s/d s.d. (x) (na) … -");
}

}  // namespace poplab::table
