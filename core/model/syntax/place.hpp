#pragma once

#include <cstddef>
#include <utility>

#include "core/messages/message.hpp"

namespace poplab {

/// A stretch of the model's text. Lines and columns count characters from 1.
struct Place {
  int line = 1;
  int column = 1;
  int length = 1;
  std::size_t first_byte = 0;
  std::size_t end_byte = 0;
};

/// From the start of `first` to the end of `last`, on one line.
inline Place spanning(const Place& first, const Place& last) {
  return {first.line, first.column, last.column + last.length - first.column, first.first_byte,
          last.end_byte};
}

inline Message message_at(const Place& place, MessageKey key, Arguments arguments = {}) {
  arguments.push_back({"line", static_cast<double>(place.line)});
  arguments.push_back({"column", static_cast<double>(place.column)});
  arguments.push_back({"length", static_cast<double>(place.length)});
  return {key, std::move(arguments)};
}

[[noreturn]] inline void refuse_at(const Place& place, MessageKey key, Arguments arguments = {}) {
  throw Refusal(message_at(place, key, std::move(arguments)));
}

}  // namespace poplab
