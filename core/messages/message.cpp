#include "core/messages/message.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <utility>

#include "core/messages/english.hpp"

namespace poplab {
namespace {

const Argument* find_argument(const Arguments& arguments, std::string_view name) {
  const auto found = std::find_if(arguments.begin(), arguments.end(),
                                  [&](const Argument& argument) { return argument.name == name; });
  return found == arguments.end() ? nullptr : &*found;
}

}  // namespace

std::string_view MessageKey::pattern() const {
  for (const Wording& row : kEnglish) {
    if (row.key == key_) return row.pattern;
  }
  throw std::logic_error("No message has the key " + std::string(key_));
}

std::string_view Message::code() const {
  const std::string_view whole = key.key();
  return whole.substr(0, whole.find('.'));
}

std::string_view Message::wording_case() const {
  const std::string_view whole = key.key();
  return whole.substr(std::min(whole.size(), code().size() + 1));
}

std::string Message::english() const {
  const bool placed = find_argument(arguments, "line") != nullptr;
  return (placed ? fill_pattern(MessageKey("place").pattern(), arguments) : "") +
         fill_pattern(key.pattern(), arguments);
}

Refusal::Refusal(Message message)
    : std::runtime_error(message.english()), message_(std::move(message)) {}

Refusal::Refusal(MessageKey key, Arguments arguments)
    : Refusal(Message{key, std::move(arguments)}) {}

std::string fill_pattern(std::string_view pattern, const Arguments& arguments) {
  std::string text;
  while (!pattern.empty()) {
    const std::size_t close = pattern.front() == '{' ? pattern.find('}') : std::string_view::npos;
    const Argument* argument = close == std::string_view::npos
                                   ? nullptr
                                   : find_argument(arguments, pattern.substr(1, close - 1));
    if (argument == nullptr) {
      text += pattern.front();
      pattern.remove_prefix(1);
      continue;
    }
    text += format_argument(*argument);
    pattern.remove_prefix(close + 1);
  }
  return text;
}

std::string format_argument(const Argument& argument) {
  const double* number = std::get_if<double>(&argument.value);
  if (number == nullptr) return std::get<std::string>(argument.value);
  return format_number(*number, argument.name == "percent" ? 3 : 10);
}

// The C library's printing is in the page in any case, while {fmt}'s would add 70 kB to it.
std::string format_number(double value, int digits, Notation notation) {
  constexpr std::array<const char*, 3> formats = {"%.*g", "%.*f", "%.*e"};
  std::array<char, 512> buffer;  // the greatest double has 309 digits before its point
  std::snprintf(buffer.data(), buffer.size(), formats[static_cast<std::size_t>(notation)], digits,
                value == 0 ? 0.0 : value);  // never "-0"
  std::string text = buffer.data();
  std::replace(text.begin(), text.end(), ',', '.');  // whatever locale the host program has set
  return text;
}

}  // namespace poplab
