// Reading binary files, which refuses whatever points outside them.
#pragma once

#include <cstdint>
#include <string_view>

#include "core/messages/message.hpp"

namespace poplab::table {

inline void require(bool is_sound) {
  if (!is_sound) throw Refusal("damaged-file");
}

inline std::string_view from(std::string_view bytes, std::uint64_t at, std::uint64_t least = 0) {
  require(at <= bytes.size() && least <= bytes.size() - at);
  return bytes.substr(static_cast<std::size_t>(at));
}

inline std::string_view slice(std::string_view bytes, std::uint64_t at, std::uint64_t length) {
  return from(bytes, at, length).substr(0, static_cast<std::size_t>(length));
}

inline std::uint64_t little_endian(std::string_view bytes, std::uint64_t at, std::size_t length) {
  const std::string_view digits = slice(bytes, at, length);
  std::uint64_t value = 0;
  while (length-- > 0) value = value << 8U | static_cast<unsigned char>(digits[length]);
  return value;
}

}  // namespace poplab::table
