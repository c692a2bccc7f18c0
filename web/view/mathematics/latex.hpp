// Names, numbers and text in LaTeX that both pdfLaTeX, with amsmath, and the page can set.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "web/view/language.hpp"

namespace poplab::view {

/// `\tau_{1}` for `tau1`. `index` is a further subscript, already in LaTeX.
std::string latex_name(std::string_view name, const std::string& index = {});
/// Whether a name is set as one letter, perhaps with a subscript, and not as a word.
bool is_one_letter(std::string_view name);

std::string latex_number(double value, const Language& language, int digits = 6);
std::string latex_complex(double real, double imaginary, const Language& language);
/// Of a square matrix, row by row.
std::string latex_matrix(std::span<const std::string> entries);

/// Lines of the form `left &= right`, one above another.
std::string latex_lines(const std::vector<std::string>& lines);

/// Text, whatever it holds, as LaTeX's text.
std::string latex_text(std::string_view text);

}  // namespace poplab::view
