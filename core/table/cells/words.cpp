#include "core/table/cells/words.hpp"

#include <algorithm>
#include <array>

namespace poplab::table {
namespace {

// No-break, narrow no-break, thin, zero-width, and a byte-order mark left by joining two files.
constexpr std::array<std::string_view, 5> kWideSpaces = {"\u00A0", "\u202F", "\u2009", "\u200B",
                                                         "\uFEFF"};

unsigned byte_of(char c) { return static_cast<unsigned char>(c); }

bool is_visible_ascii(char c) { return byte_of(c) > ' ' && byte_of(c) < 0x80; }

bool consume_space(std::string_view& text) {
  if (text.empty() || is_visible_ascii(text[0])) return false;
  if (byte_of(text[0]) <= ' ') return consume(text, text.substr(0, 1));
  return std::any_of(kWideSpaces.begin(), kWideSpaces.end(),
                     [&](std::string_view space) { return consume(text, space); });
}

std::size_t final_space_length(std::string_view text) {
  if (text.empty()) return 0;
  if (byte_of(text.back()) < 0x80) return byte_of(text.back()) <= ' ' ? 1 : 0;
  for (const std::string_view space : kWideSpaces) {
    if (text.ends_with(space)) return space.size();
  }
  return 0;
}

}  // namespace

bool has_digit(std::string_view text) { return std::any_of(text.begin(), text.end(), is_digit); }

std::string_view trimmed(std::string_view text) {
  if (text.empty() || (is_visible_ascii(text[0]) && is_visible_ascii(text.back()))) return text;
  while (consume_space(text)) {
  }
  while (const std::size_t length = final_space_length(text)) text.remove_suffix(length);
  return text;
}

std::string folded(std::string_view text) {
  // From U+00C0 or U+00E0, whose letters differ only in case; a space where there is no plain form.
  constexpr std::string_view plain_letters = "aaaaaa ceeeeiiii nooooo ouuuuy  ";
  text = trimmed(text);
  while (text.size() > 1 && text[0] == '.' && !is_digit(text[1])) text = trimmed(text.substr(1));
  std::string result;
  while (!text.empty()) {
    const unsigned lead = byte_of(text[0]);
    const unsigned next = text.size() > 1 ? byte_of(text[1]) : 0;
    const bool is_combining_accent = next != 0 && (lead == 0xCC || (lead == 0xCD && next < 0xB0));
    if (consume_space(text)) {
      if (!result.ends_with(' ')) result += ' ';
    } else if (is_combining_accent) {
      text.remove_prefix(2);
    } else if (lead == 0xC3 && next != 0 && plain_letters[next & 0x1FU] != ' ') {
      result += plain_letters[next & 0x1FU];
      text.remove_prefix(2);
    } else if (lead >= 0x80 && (consume(text, "–") || consume(text, "—"))) {
      result += '-';
    } else if (lead >= 0x80 && consume(text, "’")) {
      result += '\'';
    } else {
      result += is_upper(text[0]) ? static_cast<char>(text[0] - 'A' + 'a') : text[0];
      text.remove_prefix(1);
    }
  }
  return result;
}

std::vector<std::string> words_of(std::string_view name) {
  std::string spaced;
  for (const char c : name.substr(0, name.find_first_of("([", 1))) {
    if (is_upper(c) && !spaced.empty() && is_lower(spaced.back())) spaced += ' ';
    spaced += c;
  }
  std::vector<std::string> words(1);
  for (const char c : folded(spaced)) {
    if (is_lower(c) || is_digit(c)) {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

bool is_among(std::string_view word, std::string_view list) {
  if (word.empty()) return false;
  for (std::size_t at = list.find(word); at != std::string_view::npos;
       at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

}  // namespace poplab::table
