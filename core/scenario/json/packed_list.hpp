#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "core/scenario/json/json.hpp"

namespace poplab {

/// A list of a result at 8 bytes a number, in one block. As an array it would take 16, and an
/// object that grows copies its members, so the largest results would not fit in a gigabyte.
Json packed_list(std::span<const double> values);
/// Of a value that `is_binary()`.
std::vector<double> unpacked(const Json& list);

using TextSink = std::function<void(std::string_view)>;
/// As `to_text`, with packed lists as arrays. The text comes in parts, each of whole characters.
void write_text(const Json& json, const TextSink& sink);

}  // namespace poplab
