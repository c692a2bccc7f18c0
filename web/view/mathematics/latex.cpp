#include "web/view/mathematics/latex.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/spelling.hpp"
#include "core/model/syntax/characters.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {
namespace {

/// LaTeX has no command for a Greek letter that looks like a Latin one.
bool has_greek_command(std::string_view name) {
  constexpr std::string_view capitals =
      " Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega ";
  if (greek_letter(name)) return name != "omicron";
  return capitals.find(" " + std::string(name) + " ") != std::string_view::npos;
}

bool is_latin_letter(std::string_view name) { return name.size() == 1 && name != "_"; }

/// The letters, and the subscript: what follows an underscore, or the final digits.
std::pair<std::string_view, std::string_view> split_name(std::string_view name) {
  const std::size_t bar = name.find('_');
  if (bar != std::string_view::npos && bar > 0 && bar + 1 < name.size())
    return {name.substr(0, bar), name.substr(bar + 1)};
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  return {name.substr(0, digits), name.substr(digits)};
}

std::string latex_letters(std::string_view letters, const char* word_command) {
  if (has_greek_command(letters)) return "\\" + std::string(letters);
  if (is_latin_letter(letters) || letters.find_first_not_of("0123456789") == std::string_view::npos)
    return std::string(letters);
  return word_command + latex_text(letters) + "}";
}

/// For a sign that pdfLaTeX cannot read as it is.
std::optional<std::string> latex_sign(char32_t code) {
  constexpr std::array<std::pair<char32_t, const char*>, 16> signs = {{
      {U'\\', "\\textbackslash{}"},
      {U'^', "\\textasciicircum{}"},
      {U'~', "\\textasciitilde{}"},
      {U'<', "$<$"},
      {U'>', "$>$"},
      {U'|', "$|$"},
      {U'[', "{[}"},  // after a row's end it would begin an option
      {U'\n', " "},
      {U'\u00A0', "~"},
      {U'−', "$-$"},
      {U'≤', "$\\le$"},
      {U'≥', "$\\ge$"},
      {U'≠', "$\\ne$"},
      {U'≈', "$\\approx$"},
      {U'∞', "$\\infty$"},
      {U'′', "$'$"},
  }};
  for (const auto& [sign, latex] : signs) {
    if (sign == code) return latex;
  }
  if (code < 128 && std::string_view("#$%&_{}").find(static_cast<char>(code)) != std::string::npos)
    return std::string{'\\', static_cast<char>(code)};
  if (const std::optional<char> raised = superscript(code))
    return std::string("$^{") + *raised + "}$";
  const std::string spelled = code < 128 ? "" : name_spelling(code);
  if (code >= U'₀' && code <= U'₉') return "$_{" + spelled + "}$";
  if (has_greek_command(spelled)) return "$\\" + spelled + "$";
  return std::nullopt;
}

}  // namespace

std::string latex_name(std::string_view name, const std::string& index) {
  const auto [letters, own] = split_name(name);
  std::string subscript = own.empty() ? "" : latex_letters(own, "\\text{");
  subscript += subscript.empty() || index.empty() ? index : "," + index;
  return latex_letters(letters, "\\textit{") + (subscript.empty() ? "" : "_{" + subscript + "}");
}

bool is_one_letter(std::string_view name) {
  const std::string_view letters = split_name(name).first;
  return is_latin_letter(letters) || has_greek_command(letters);
}

std::string latex_number(double value, const Language& language, int digits) {
  if (std::isnan(value)) return "\\text{" + language("number.none") + "}";
  if (std::isinf(value)) return value > 0 ? "\\infty" : "-\\infty";
  // A count of hundreds of millions reads better whole.
  const bool is_plain = std::abs(value) >= 1e5 && std::abs(value) < 1e12;
  std::string text = is_plain ? format_number(rounded(value, digits), 15)
                              : format_number(value == 0 ? 0 : value, digits);
  const std::size_t exponent = text.find('e');
  std::string power;
  if (exponent != std::string::npos) {
    power = "10^{" + std::to_string(std::stoi(text.substr(exponent + 1))) + "}";
    text.erase(exponent);
  }
  const std::size_t point = text.find('.');
  if (point != std::string::npos && language("number.decimal") == ",")
    text.replace(point, 1, "{,}");
  return power.empty() ? text : text + " \\times " + power;
}

std::string latex_complex(double real, double imaginary, const Language& language) {
  if (imaginary == 0) return latex_number(real, language);
  return (real == 0 ? "" : latex_number(real, language)) + " \\pm " +
         latex_number(std::abs(imaginary), language) + "\\,i";
}

std::string latex_matrix(std::span<const std::string> entries) {
  const auto size = static_cast<std::size_t>(std::lround(std::sqrt(entries.size())));
  std::string rows;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    if (k > 0) rows += k % size == 0 ? " \\\\[0.4em] " : " & ";
    rows += entries[k];
  }
  return "\\begin{pmatrix} " + rows + " \\end{pmatrix}";
}

std::string latex_lines(const std::vector<std::string>& lines) {
  if (lines.size() != 1) return "\\begin{aligned}\n" + join(lines, " \\\\\n") + "\n\\end{aligned}";
  std::string line = lines[0];
  const std::size_t mark = line.find("&=");
  return mark == std::string::npos ? line : line.erase(mark, 1);
}

std::string latex_text(std::string_view text) {
  std::string latex;
  while (!text.empty()) {
    const Character next = first_character(text);
    const std::size_t bytes = std::max<std::size_t>(next.bytes, 1);
    latex += latex_sign(next.code).value_or(std::string(text.substr(0, bytes)));
    text.remove_prefix(bytes);
  }
  // The digits of one exponent belong together.
  for (std::size_t joint = 0; (joint = latex.find("}$$^{", joint)) != std::string::npos;)
    latex.erase(joint, 5);
  return latex;
}

}  // namespace poplab::view
