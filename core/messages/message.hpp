#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#ifdef POPLAB_CHECK_MESSAGE_KEYS
#include "core/messages/english.hpp"
#endif

namespace poplab {

/// A row of the English table. In the tests' build, a key that is not in the table does not
/// compile; the other builds leave the table out of this header, so that rewording is quick.
class MessageKey {
 public:
  consteval MessageKey(const char* key) : key_(key) {
#ifdef POPLAB_CHECK_MESSAGE_KEYS
    for (std::size_t row = 0; kEnglish[row].key != key_;) ++row;
#endif
  }
  [[nodiscard]] std::string_view key() const { return key_; }
  [[nodiscard]] std::string_view pattern() const;

 private:
  std::string_view key_;
};

struct Argument {
  std::string name;
  std::variant<double, std::string> value;
};
using Arguments = std::vector<Argument>;

/// A refusal or a warning. The arguments `path`, or `line`, `column` and `length`, give its place.
struct Message {
  MessageKey key;
  Arguments arguments = {};

  /// The stable code: the key up to its dot.
  [[nodiscard]] std::string_view code() const;
  /// Which wording of the code applies: the key after its dot, or nothing.
  [[nodiscard]] std::string_view wording_case() const;
  [[nodiscard]] std::string english() const;
};
using Warnings = std::vector<Message>;

/// Input that poplab will not compute with. `what()` is the English message.
class Refusal : public std::runtime_error {
 public:
  explicit Refusal(Message message);
  explicit Refusal(MessageKey key, Arguments arguments = {});
  [[nodiscard]] const Message& message() const { return message_; }

 private:
  Message message_;
};

/// Replaces each `{name}` in the pattern. Braces inside the arguments stay as they are.
std::string fill_pattern(std::string_view pattern, const Arguments& arguments);

std::string format_argument(const Argument& argument);

enum class Notation {
  general,     ///< Up to so many significant digits, with no trailing zeros.
  fixed,       ///< So many digits after the point.
  scientific,  ///< The same, with an exponent.
};
std::string format_number(double value, int digits = 10, Notation notation = Notation::general);

}  // namespace poplab
