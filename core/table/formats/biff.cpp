#include "core/table/formats/biff.hpp"

#include <algorithm>
#include <cstring>

#include "core/table/formats/bytes.hpp"
#include "core/table/formats/encoding.hpp"

namespace poplab::table {

unsigned BiffReader::next() {
  const auto type = static_cast<unsigned>(little_endian(rest_, 0, 2));
  record_ = slice(rest_, 4, little_endian(rest_, 2, 2));
  rest_.remove_prefix(4 + record_.size());
  return type;
}

bool BiffReader::is_continued() const {
  constexpr std::uint64_t continuation = 0x003C;
  return rest_.size() >= 4 && little_endian(rest_, 0, 2) == continuation;
}

bool BiffReader::has_more() {
  while (record_.empty() && is_continued()) next();
  return !record_.empty();
}

std::size_t BiffReader::number(std::size_t bytes) {
  require(has_more());
  const auto value = static_cast<std::size_t>(little_endian(record_, 0, bytes));
  record_.remove_prefix(bytes);
  return value;
}

double BiffReader::real() {
  const std::uint64_t bits = little_endian(record_, 0, 8);
  record_.remove_prefix(8);
  double value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

void BiffReader::skip(std::size_t bytes) {
  while (bytes > 0) {
    require(has_more());
    const std::size_t here = std::min(bytes, record_.size());
    record_.remove_prefix(here);
    bytes -= here;
  }
}

std::u16string BiffReader::characters(std::size_t count, bool are_wide) {
  std::u16string text;
  while (text.size() < count) {
    // Where text goes on in another record, its width is given again.
    if (record_.empty()) are_wide = (number(1) & 1U) != 0;
    if (!record_.empty()) text += static_cast<char16_t>(number(are_wide ? 2 : 1));
  }
  return text;
}

std::string BiffReader::text(std::size_t length_bytes) {
  const std::size_t count = number(length_bytes);
  if (count == 0) return {};
  if (is_unicode_) {
    const bool are_wide = (number(1) & 1U) != 0;
    return to_utf8(characters(count, are_wide));
  }
  std::string bytes;
  while (bytes.size() < count) bytes += static_cast<char>(number(1));
  return decode_text(std::move(bytes));
}

std::string to_utf8(std::u16string_view text) {
  std::string bytes = "\xFF\xFE";
  for (const char16_t unit : text)
    bytes.append({static_cast<char>(unit & 0xFFU), static_cast<char>(unit >> 8U)});
  return decode_text(std::move(bytes));
}

}  // namespace poplab::table
