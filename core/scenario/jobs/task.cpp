#include "core/scenario/jobs/task.hpp"

#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "core/scenario/analyses/analysis.hpp"
#include "core/scenario/jobs/sweep.hpp"
#include "core/scenario/json/packed_list.hpp"

namespace poplab {
namespace {

struct AnalysisType {
  std::string_view name;
  Features supports;
  std::unique_ptr<Task> (*open)(const Field& scenario);
};

constexpr std::array<AnalysisType, 7> kAnalysisTypes = {{
    {"solve", {Feature::differences, Feature::state_lag}, open_solve},
    {"random", {Feature::differences, Feature::state_lag}, open_random},
    {"fuzzy", {Feature::differences, Feature::state_lag}, open_fuzzy},
    {"stability", {Feature::differences}, open_stability},
    {"noise", {Feature::differences}, open_noise},
    {"passage", {Feature::differences}, open_passage},
    {"fit", {Feature::differences, Feature::state_lag}, open_fit},
}};

const AnalysisType& type_of(const Json& scenario) {
  const Field name = Field(scenario)["analysis"]["type"];
  return kAnalysisTypes[name ? name.choice(names_of(kAnalysisTypes)) : 0];
}

/// An object that outgrows its room copies all that it holds.
Json object_with_room(std::size_t members) {
  Json object = Json::object();
  object.get_ref<Json::object_t&>().reserve(members);
  return object;
}

/// shell/page/compute/packet.js reads these too.
enum class Tag { null, boolean, whole, number, text, list, packed, object };

void pack_text(const std::string& text, Packet& packet) {
  packet.push_back(static_cast<double>(text.size()));
  for (const char byte : text) packet.push_back(static_cast<unsigned char>(byte));
}

std::string unpack_text(PacketReader& reader) {
  std::string text;
  for (const double byte : reader.numbers(reader.count()))
    text += static_cast<char>(static_cast<unsigned char>(byte));
  return text;
}

/// As a tag and its contents. Text would spend longer on the digits than a piece takes to compute.
void pack(const Json& json, Packet& packet) {
  const auto tag = [&](Tag kind) { packet.push_back(static_cast<int>(kind)); };
  if (json.is_number()) {
    tag(json.is_number_float() ? Tag::number : Tag::whole);
    packet.push_back(json.get<double>());
  } else if (json.is_string()) {
    tag(Tag::text);
    pack_text(json.get_ref<const std::string&>(), packet);
  } else if (json.is_binary()) {
    const std::vector<double> numbers = unpacked(json);
    tag(Tag::packed);
    packet.push_back(static_cast<double>(numbers.size()));
    append(packet, numbers);
  } else if (json.is_structured()) {
    tag(json.is_array() ? Tag::list : Tag::object);
    packet.push_back(static_cast<double>(json.size()));
    for (auto item = json.begin(); item != json.end(); ++item) {
      if (json.is_object()) pack_text(item.key(), packet);
      pack(*item, packet);
    }
  } else if (json.is_boolean()) {
    tag(Tag::boolean);
    packet.push_back(json.get<bool>() ? 1 : 0);
  } else {
    tag(Tag::null);
  }
}

Json unpack(PacketReader& reader) {
  const auto tag = static_cast<Tag>(reader.count());
  if (tag == Tag::null) return nullptr;
  if (tag == Tag::boolean) return reader.count() != 0;
  if (tag == Tag::whole) return static_cast<std::int64_t>(reader.number());
  if (tag == Tag::number) return reader.number();
  if (tag == Tag::text) return unpack_text(reader);
  if (tag == Tag::packed) return packed_list(reader.numbers(reader.count()));
  if (tag == Tag::list) {
    Json::array_t list(reader.count());
    for (Json& item : list) item = unpack(reader);
    return list;
  }
  const std::size_t size = reader.count();
  Json object = object_with_room(size);
  for (std::size_t k = 0; k < size; ++k) {
    const std::string key = unpack_text(reader);
    object[key] = unpack(reader);
  }
  return object;
}

}  // namespace

std::unique_ptr<Task> open_task(const Json& scenario) {
  const Field root(scenario);
  // A later version may have keys that this one does not know, so it is refused first.
  if (root["version"] && root["version"].whole_number(1) > kFormatVersion) {
    root["version"].refuse("later-version", {{"known", double{kFormatVersion}}});
  }
  root.allow_keys({"$schema", "version", "title", "notes", "model", "calculus", "parameters",
                   "positive", "time", "data", "analysis", "sweep", "view"});
  check_presentation(root);
  const AnalysisType& type = type_of(scenario);
  return root["sweep"] ? open_sweep(scenario) : type.open(root);
}

void check_result_size(double numbers) {
  constexpr double most_numbers = 20'000'000;
  if (numbers > most_numbers)
    throw Refusal("limit.result", {{"path", "time"}, {"limit", most_numbers}});
}

std::string_view analysis_type(const Json& scenario) { return type_of(scenario).name; }

Features supported_features(const Json& scenario) { return type_of(scenario).supports; }

Packet to_packet(const Json& json) {
  Packet packet;
  pack(json, packet);
  return packet;
}

Json from_packet(std::span<const double> packet) {
  PacketReader reader(packet);
  return unpack(reader);
}

}  // namespace poplab
