#include "core/scenario/read/table_json.hpp"

#include <nlohmann/json.hpp>

namespace poplab {
namespace {

/// Columns without a header and cells of figures are naturally given as numbers.
std::string name_or_number(const Field& field) {
  return field.json().is_number() ? format_number(field.number(), 15) : field.text();
}

std::optional<std::string> optional_name(const Field& field) {
  return field ? std::optional(name_or_number(field)) : std::nullopt;
}

Json to_json(const table::Picker& picker) {
  return {{"option", picker.option},
          {"choices", picker.choices},
          {"chosen", picker.chosen ? Json(*picker.chosen) : Json()},
          {"column", picker.column},
          {"example", picker.example}};
}

}  // namespace

table::Options read_table_options(const Field& field, const std::string& other_key) {
  std::vector<std::string> keys = {"time", "value", "where", "sheet", "dates", "decimal"};
  if (!other_key.empty()) keys.insert(keys.begin(), other_key);
  field.allow_keys(keys);
  table::Options options = {optional_name(field["sheet"]), optional_name(field["time"]),
                            optional_name(field["value"])};
  for (const auto& [column, text] : field["where"].members()) {
    options.where.push_back({column, name_or_number(text)});
  }
  if (const Field dates = field["dates"]) {
    options.dates = static_cast<table::DayOrder>(dates.choice({"dmy", "mdy"}));
  }
  if (const Field decimal = field["decimal"]) options.decimal = ".,"[decimal.choice({".", ","})];
  return options;
}

Json to_json(const table::Series& series) {
  Json json = Json::object();
  json["t"] = to_json(series.t);
  json["values"] = to_json(series.values);
  json["warnings"] = Json::array();
  for (const Message& warning : series.warnings) json["warnings"].push_back(to_json(warning));
  return json;
}

Json to_json(const table::Preview& preview) {
  Json json = {{"pickers", Json::array()},
               {"headings", Json::array()},
               {"rows", preview.glimpse.rows},
               {"rowCount", preview.glimpse.row_count},
               {"columnCount", preview.glimpse.column_count},
               {"isAcross", preview.is_across},
               {"timeName", preview.time_name},
               {"valueName", preview.value_name},
               {"refusal", preview.refusal ? to_json(*preview.refusal) : Json()}};
  for (const table::Picker& picker : preview.pickers) json["pickers"].push_back(to_json(picker));
  for (const auto& [name, role] : preview.glimpse.headings) {
    json["headings"].push_back({{"name", name}, {"role", role}});
  }
  json["series"] = preview.series ? to_json(*preview.series) : Json();
  return json;
}

}  // namespace poplab
