#include "core/scenario/json/json.hpp"

#include <nlohmann/json.hpp>

#include "core/numerics/range.hpp"
#include "core/scenario/json/reported_message.hpp"

namespace poplab {

Json parse_result(std::string_view text) { return Json::parse(text); }

std::string to_text(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

Json to_json(double value) {
  if (std::isnan(value)) return nullptr;
  if (std::isinf(value)) return value > 0 ? "Infinity" : "-Infinity";
  const bool whole = std::abs(value) < 1e15 && value == std::floor(value);
  return whole ? Json(static_cast<std::int64_t>(value)) : Json(value);
}

Json to_json(std::span<const double> values) {
  Json::array_t list;
  list.reserve(values.size());
  for (const double value : values) list.push_back(to_json(value));
  return list;
}

Json to_json(const Message& message) { return write_fields(reported(message)); }

double number_from(const Json& json) {
  if (json.is_number()) return json.get<double>();
  if (json == "Infinity") return kInfinity;
  return json == "-Infinity" ? -kInfinity : kNoValue;
}

}  // namespace poplab
