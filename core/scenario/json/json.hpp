#pragma once

#include <nlohmann/json_fwd.hpp>
#include <span>
#include <string>
#include <string_view>

#include "core/messages/message.hpp"

namespace poplab {

using Json = nlohmann::ordered_json;

/// Refuses text that is too long, too deep or not JSON, or that repeats a key.
Json parse_json(std::string_view text);
/// For what the core itself wrote, which needs no checking and may be larger than a scenario.
Json parse_result(std::string_view text);
std::string to_text(const Json& json, int indent = -1);

/// Infinite values become "Infinity" and "-Infinity", and NaN becomes null.
Json to_json(double value);
Json to_json(std::span<const double> values);
/// As a `ReportedMessage`.
Json to_json(const Message& message);

/// The number that `to_json` wrote; NaN for anything else.
double number_from(const Json& json);

}  // namespace poplab
