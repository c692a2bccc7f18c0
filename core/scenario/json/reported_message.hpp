#pragma once

#include <string>
#include <string_view>

#include "core/scenario/json/fields.hpp"

namespace poplab {

/// A warning or a refusal as JSON has it.
struct ReportedMessage {
  std::string code;
  std::string message;  ///< In English.
  /// Where a code has several wordings, the first is `case`, which says which.
  Arguments arguments;

  void fields(Fields& field) {
    field("code", code);
    field("message", message);
    field("arguments", arguments);
  }

  /// Of an argument; empty, or NaN, if there is none of that name and type.
  [[nodiscard]] std::string text(std::string_view name) const;
  [[nodiscard]] double number(std::string_view name) const;
};

ReportedMessage reported(const Message& message);

}  // namespace poplab
