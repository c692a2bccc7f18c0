#include "core/table/formats/encoding.hpp"

#include <algorithm>
#include <array>

namespace poplab::table {
namespace {

constexpr char32_t kReplacement = 0xFFFD;

unsigned byte_at(std::string_view bytes, std::size_t at) {
  return static_cast<unsigned char>(bytes[at]);
}

/// How many bytes the character at this place takes; 0 if they are not UTF-8.
std::size_t utf8_length(std::string_view bytes, std::size_t at) {
  const unsigned lead = byte_at(bytes, at);
  if (lead < 0x80) return 1;
  const std::size_t length = lead >= 0xF0 ? 4 : (lead >= 0xE0 ? 3 : 2);
  if (lead < 0xC2 || lead > 0xF4 || bytes.size() - at < length) return 0;
  char32_t code = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte_at(bytes, at + i) & 0xC0U) != 0x80U) return 0;
    code = (code << 6U) | (byte_at(bytes, at + i) & 0x3FU);
  }
  constexpr std::array<char32_t, 5> least = {0, 0, 0x80, 0x800, 0x10000};
  const bool is_surrogate = code >= 0xD800 && code < 0xE000;
  return code < least[length] || code > 0x10FFFF || is_surrogate ? 0 : length;
}

char32_t from_windows_1252(unsigned byte) {
  constexpr std::u16string_view from_0x80 = u"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
  return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](std::size_t at) -> char32_t {
    const unsigned first = byte_at(bytes, at);
    const unsigned second = byte_at(bytes, at + 1);
    return big_endian ? first << 8U | second : second << 8U | first;
  };
  std::string text;
  text.reserve(bytes.size() / 2);
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if (code >> 10U == 0x36 && at + 3 < bytes.size() && unit(at + 2) >> 10U == 0x37) {
      at += 2;
      code = 0x10000 + ((code & 0x3FFU) << 10U) + (unit(at) & 0x3FFU);
    }
    if (code != 0xFEFF || at > 0) append_utf8(text, code);
  }
  return text;
}

/// A length up to which the text is plain ASCII. It goes by blocks, which compile to vectors.
std::size_t ascii_start(std::string_view bytes) {
  constexpr std::size_t block = 256;
  std::size_t at = 0;
  for (; at + block <= bytes.size(); at += block) {
    unsigned char bits = 0;
    for (std::size_t i = 0; i < block; ++i) bits |= static_cast<unsigned char>(bytes[at + i]);
    if (bits >= 0x80) break;
  }
  return at;
}

/// Digits and Latin letters in UTF-16 have a zero in every other byte.
bool has_zeros_at(std::string_view bytes, std::size_t parity) {
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 512);
  std::size_t count = 0;
  for (std::size_t i = 0; i < units; ++i) {
    if (bytes[2 * i + parity] == 0 && bytes[2 * i + 1 - parity] != 0) ++count;
  }
  return 2 * count > units;
}

}  // namespace

std::string decode_text(std::string bytes) {
  if (bytes.starts_with("\xFF\xFE") || has_zeros_at(bytes, 1)) return from_utf16(bytes, false);
  if (bytes.starts_with("\xFE\xFF") || has_zeros_at(bytes, 0)) return from_utf16(bytes, true);
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  std::size_t sequences = 0;
  std::size_t strays = 0;
  for (std::size_t at = ascii_start(bytes); at < bytes.size();) {
    const std::size_t length = byte_at(bytes, at) < 0x80 ? 1 : utf8_length(bytes, at);
    sequences += length > 1 ? 1 : 0;
    strays += length == 0 ? 1 : 0;
    at += std::max<std::size_t>(length, 1);
  }
  if (strays == 0) return bytes;

  // A file edited in two programs may be UTF-8 with a few letters in the Windows code page.
  const bool is_mostly_utf8 = sequences >= strays;
  std::string text;
  text.reserve(bytes.size() + strays);
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t length = is_mostly_utf8 ? utf8_length(bytes, at) : 0;
    if (length == 0) append_utf8(text, from_windows_1252(byte_at(bytes, at)));
    if (length > 0) text.append(bytes, at, length);
    at += std::max<std::size_t>(length, 1);
  }
  return text;
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) code = kReplacement;
  const unsigned trailing = code < 0x800 ? 1 : (code < 0x10000 ? 2 : 3);
  text += static_cast<char>(((0xFF80U >> trailing) & 0xFFU) | code >> (6 * trailing));
  for (unsigned left = trailing; left-- > 0;) {
    text += static_cast<char>(0x80U | ((code >> (6 * left)) & 0x3FU));
  }
}

}  // namespace poplab::table
