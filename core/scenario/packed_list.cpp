#include "core/scenario/packed_list.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace poplab {
namespace {

constexpr std::size_t kPartBytes = 1'000'000;

bool holds_packed(const Json& json) {
  return json.is_binary() ||
         (json.is_structured() && std::any_of(json.begin(), json.end(), holds_packed));
}

void write_value(const Json& json, std::string& part, const TextSink& sink) {
  if (json.is_binary()) {
    part += to_text(to_json(unpacked(json)));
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
