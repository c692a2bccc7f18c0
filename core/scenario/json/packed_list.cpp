#include "core/scenario/json/packed_list.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

namespace poplab {
namespace {

constexpr std::size_t kPartBytes = 1'000'000;

bool holds_packed(const Json& json) {
  return json.is_binary() ||
         (json.is_structured() && std::any_of(json.begin(), json.end(), holds_packed));
}

/// Quicker than making an array of them and printing that.
void write_numbers(std::span<const double> numbers, std::string& part) {
  part += '[';
  for (const double& number : numbers) {
    if (&number != numbers.data()) part += ',';
    if (std::isfinite(number)) {
      std::array<char, 32> digits;
      // The sum has no negative zero.
      const char* end = fmt::format_to(digits.data(), FMT_COMPILE("{}"), number + 0);
      part.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
    } else {
      part += std::isnan(number) ? "null" : to_text(to_json(number));
    }
  }
  part += ']';
}

void write_value(const Json& json, std::string& part, const TextSink& sink) {
  if (json.is_binary()) {
    write_numbers(unpacked(json), part);
  } else if (!holds_packed(json)) {
    part += to_text(json);
  } else {
    part += json.is_object() ? '{' : '[';
    for (auto item = json.begin(); item != json.end(); ++item) {
      if (item != json.begin()) part += ',';
      if (json.is_object()) part += to_text(item.key()) + ':';
      write_value(*item, part, sink);
    }
    part += json.is_object() ? '}' : ']';
  }
  if (part.size() < kPartBytes) return;
  sink(part);
  part.clear();
}

}  // namespace

Json packed_list(std::span<const double> values) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(values.data());
  return Json::binary(std::vector(bytes, bytes + values.size_bytes()));
}

std::vector<double> unpacked(const Json& list) {
  const std::vector<std::uint8_t>& bytes = list.get_binary();
  std::vector<double> values(bytes.size() / sizeof(double));
  std::copy(bytes.begin(), bytes.end(), reinterpret_cast<std::uint8_t*>(values.data()));
  return values;
}

void write_text(const Json& json, const TextSink& sink) {
  std::string part;
  write_value(json, part, sink);
  sink(part);
}

}  // namespace poplab
