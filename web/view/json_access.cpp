#include "web/view/json_access.hpp"

#include <charconv>
#include <nlohmann/json.hpp>
#include <optional>

namespace poplab::view {
namespace {

std::string take_step(std::string_view& path) {
  std::string step(path.substr(0, path.find('.')));
  path.remove_prefix(std::min(path.size(), step.size() + 1));
  return step;
}

std::optional<std::size_t> index_in(const Json& list, const std::string& step) {
  std::size_t index = 0;
  const bool valid =
      std::from_chars(step.data(), step.data() + step.size(), index).ec == std::errc();
  return valid && list.is_array() && index < list.size() ? std::optional(index) : std::nullopt;
}

}  // namespace

const Json& at(const Json& root, std::string_view path) {
  static const Json nothing;
  const Json* node = &root;
  while (!path.empty()) {
    const std::string step = take_step(path);
    if (const auto index = index_in(*node, step)) {
      node = &(*node)[*index];
    } else {
      node = node->contains(step) ? &(*node)[step] : &nothing;
    }
  }
  return *node;
}

Json& make(Json& root, std::string_view path) {
  Json* node = &root;
  while (!path.empty()) {
    const std::string step = take_step(path);
    const auto index = index_in(*node, step);
    if (!index && !node->is_object()) *node = Json::object();
    node = index ? &(*node)[*index] : &(*node)[step];
  }
  return *node;
}

void erase(Json& root, std::string_view path) {
  const std::size_t dot = path.rfind('.');
  const std::string_view parent = dot == std::string_view::npos ? "" : path.substr(0, dot);
  if (at(root, parent).is_object()) make(root, parent).erase(std::string(path.substr(dot + 1)));
}

bool has(const Json& root, std::string_view path) { return !at(root, path).is_null(); }

double number_at(const Json& root, std::string_view path) { return number_from(at(root, path)); }

std::vector<double> numbers_at(const Json& root, std::string_view path) {
  std::vector<double> numbers;
  const Json& list = at(root, path);
  if (!list.is_array()) return numbers;
  numbers.reserve(list.size());
  for (const Json& item : list) numbers.push_back(number_from(item));
  return numbers;
}

std::string text_at(const Json& root, std::string_view path, std::string_view fallback) {
  const Json& value = at(root, path);
  return value.is_string() ? value.get<std::string>() : std::string(fallback);
}

std::vector<std::string> texts_at(const Json& root, std::string_view path) {
  std::vector<std::string> texts(size_at(root, path));
  const Json& list = at(root, path);
  for (std::size_t i = 0; i < texts.size(); ++i) texts[i] = text_at(list[i], "");
  return texts;
}

std::vector<std::string> keys_at(const Json& root, std::string_view path) {
  std::vector<std::string> keys;
  const Json& object = at(root, path);
  if (!object.is_object()) return keys;
  for (const auto& entry : object.get_ref<const Json::object_t&>()) keys.push_back(entry.first);
  return keys;
}

std::size_t size_at(const Json& root, std::string_view path) {
  const Json& list = at(root, path);
  return list.is_array() ? list.size() : 0;
}

}  // namespace poplab::view
