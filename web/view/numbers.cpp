#include "web/view/numbers.hpp"

#include <fast_float/fast_float.h>

#include <array>

#include "core/model/syntax/characters.hpp"

namespace poplab::view {
namespace {

std::optional<double> parse(std::string_view text) {
  double value = 0;
  const auto parsed = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  const bool whole = parsed.ec == std::errc() && parsed.ptr == text.data() + text.size();
  return whole && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

/// Never with an exponent. Digits before the point are all kept.
std::string fixed_text(double value, int digits, const Language& language, bool grouped) {
  const int leading =
      value == 0 ? 1 : static_cast<int>(std::floor(std::log10(std::abs(value)))) + 1;
  std::string text = format_number(std::abs(value), std::max(0, digits - leading), Notation::fixed);
  std::size_t point = text.find('.');
  if (point != std::string::npos) {
    text.erase(std::max(point, text.find_last_not_of("0.") + 1));
    if (point < text.size()) text.replace(point, 1, language("number.decimal"));
  }
  for (point = std::min(point, text.size()); grouped && point > 3; point -= 3) {
    text.insert(point - 3, language("number.thousands"));
  }
  return (value < 0 ? "−" : "") + text;
}

std::string with_digits(std::string_view text, const std::array<std::string_view, 10>& digits) {
  std::string result;
  for (const char c : text) result += c == '-' ? "⁻" : digits[static_cast<std::size_t>(c - '0')];
  return result;
}

std::string scientific_text(double value, int digits, const Language& language) {
  const std::string text = format_number(value, digits - 1, Notation::scientific);
  const std::size_t mark = text.find('e');
  const double mantissa = parse(text.substr(0, mark)).value_or(0);
  const std::string power = "10" + with_digits(std::to_string(std::stoi(text.substr(mark + 1))),
                                               {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"});
  return mantissa == 1 ? power : fixed_text(mantissa, digits, language, false) + "×" + power;
}

/// Cuts a unit off the end, and gives it as an exponent. The language's own are those that it
/// writes.
std::string take_unit(std::string& text, const Language& language) {
  const auto own = [&](const char* key) {
    const std::string pattern = language(key);
    return pattern.substr(pattern.find_last_not_of("abcdefghijklmnopqrstuvwxyzBM") + 1);
  };
  const std::initializer_list<std::pair<std::string, const char*>> units = {
      {"k", "e3"},
      {"M", "e6"},
      {language("number.thousand"), "e3"},
      {own("number.millions"), "e6"},
      {own("number.billions"), "e9"}};
  for (const auto& [unit, exponent] : units) {
    if (unit.empty() || !text.ends_with(unit)) continue;
    text.resize(text.size() - unit.size());
    return exponent;
  }
  return "";
}

/// Only where the marks can be nothing else: several groups of three, or one before the decimals.
void drop_grouping(std::string& text, const Language& language) {
  const char mark = language("number.thousands")[0];
  const std::size_t start = text.starts_with('-') ? 1 : 0;
  const std::size_t end = std::min(text.find(language("number.decimal")), text.size());
  const std::size_t first = text.find(mark);
  if (first >= end || first == start || first > start + 3 || text[start] == '0') return;
  if ((end - first) % 4 != 0 || first + 4 == text.size()) return;
  for (std::size_t i = start; i < end; ++i) {
    const bool is_digit = text[i] >= '0' && text[i] <= '9';
    if ((end - i) % 4 == 0 ? text[i] != mark : !is_digit) return;
  }
  for (std::size_t i = end; i > first; i -= 4) text.erase(i - 4, 1);
}

}  // namespace

std::string quantity_text(double value, const Language& language, int digits, double size) {
  if (std::isnan(value)) return language("number.none");
  if (std::isinf(value)) return value > 0 ? "∞" : "−∞";
  if (value == 0) return "0";
  size = std::max(size, rounded(std::abs(value), digits));
  if (size >= 1e12 || size < 1e-4) return scientific_text(value, digits, language);
  if (size < 1e6) return fixed_text(value, digits, language, true);
  const bool billions = size >= 1e9;
  return language(
      billions ? "number.billions" : "number.millions",
      {{"number", fixed_text(value / (billions ? 1e9 : 1e6), digits, language, false)}});
}

std::string time_text(double time, const Language& language, int digits) {
  const bool ordinary = std::abs(time) >= 1e-4 && std::abs(time) < 1e6;
  return ordinary ? fixed_text(time, digits, language, false)
                  : quantity_text(time, language, digits);
}

std::string percent_text(double share, const Language& language) {
  // 99.96% must not read as a certainty.
  const int digits = share > 0.5 && share < 1 ? digits_to_resolve(0.5, 1 - share) + 1 : 2;
  return quantity_text(100 * share, language, std::max(digits, 2)) + "%";
}

int digits_to_resolve(double size, double difference) {
  const double digits =
      std::floor(std::log10(std::abs(size))) - std::floor(std::log10(std::abs(difference))) + 1;
  return std::isfinite(digits) ? static_cast<int>(std::clamp(digits, 1.0, 14.0)) : 3;
}

std::string field_text(double value, const Language& language) {
  if (!std::isfinite(value)) return "";
  std::string text = format_number(value, 12);
  if (const std::size_t point = text.find('.'); point != std::string::npos) {
    text.replace(point, 1, language("number.decimal"));
  }
  return text;
}

std::optional<double> read_number(std::string_view text, const Language& language) {
  std::string plain;
  while (!text.empty()) {
    const Character character = first_character(text);
    text.remove_prefix(character.bytes);
    const char32_t code = plain_form(character.code);
    if (code > '~') return std::nullopt;
    if (code != ' ' && !(code == '+' && plain.empty())) plain += static_cast<char>(code);
  }
  const std::string exponent = take_unit(plain, language);
  drop_grouping(plain, language);
  const std::size_t mark = plain.find_first_of(".,");
  if (mark != std::string::npos) {
    const bool foreign = plain[mark] != language("number.decimal")[0];
    const bool may_group =
        plain.size() == mark + 4 && parse(plain.substr(0, mark)).value_or(0) != 0;
    if (foreign && may_group) return std::nullopt;
    plain[mark] = '.';
  }
  return parse(plain + exponent);
}

std::optional<Range> two_readings(std::string_view text) {
  const std::size_t mark = text.find_first_of(".,");
  if (mark == 0 || mark > 3 || text.size() != mark + 4) return std::nullopt;
  const std::string digits = std::string(text).erase(mark, 1);
  if (digits.find_first_not_of("0123456789") != std::string::npos) return std::nullopt;
  const double whole = std::stoi(digits);
  return Range{whole / 1000, whole};
}

double rounded(double value, int digits) {
  return parse(format_number(value, digits)).value_or(value);
}

double round_step(double size) {
  const double power = std::pow(10.0, std::floor(std::log10(size)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= size * (1 - 1e-9)) return rounded(factor * power, 1);
  }
  return rounded(10 * power, 1);
}

double snap(double value, double step) { return rounded(std::round(value / step) * step, 15); }

bool is_multiple(double value, double step) {
  return std::abs(value / step - std::round(value / step)) < 1e-7;
}

std::string symbol_text(std::string_view name) {
  const std::size_t letters = name.find_last_not_of("0123456789") + 1;
  const std::string stem(name.substr(0, letters));
  return greek_letter(stem).value_or(stem) +
         with_digits(name.substr(letters), {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"});
}

}  // namespace poplab::view
