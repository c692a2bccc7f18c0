#include "tests/support/real_names.hpp"

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "core/messages/english.hpp"

namespace poplab::test {
namespace {

std::string package_file(const std::string& name) {
  std::ostringstream text;
  text << std::ifstream(POPLAB_SOURCE_DIR "/shell/package/" + name).rdbuf();
  return text.str();
}

bool is_declared(const std::string& key, Format format) {
  static const std::string types = package_file("result.d.mts");
  static const std::string schema = package_file("scenario.schema.json");
  if (format == Format::scenario) return schema.find('"' + key + "\": {") != std::string::npos;
  return types.find(' ' + key + ": ") != std::string::npos ||
         types.find(' ' + key + "?: ") != std::string::npos;
}

bool is_place(const Json& parent, const std::string& step) {
  return parent.is_array() && !step.empty() &&
         step.find_first_not_of("0123456789") == std::string::npos;
}

const Json* child_of(const Json& parent, const std::string& step) {
  if (is_place(parent, step))
    return std::stoul(step) < parent.size() ? &parent[std::stoul(step)] : nullptr;
  return parent.contains(step) ? &parent[step] : nullptr;
}

/// The parent's path, and the last step.
std::pair<std::string, std::string> split_path(const std::string& path) {
  const std::size_t dot = path.rfind('.');
  if (dot == std::string::npos) return {"", path};
  return {path.substr(0, dot), path.substr(dot + 1)};
}

[[noreturn]] void throw_missing(const std::string& path, const Json& parent) {
  throw Mistyped("there is no " + path + " in " + to_text(parent).substr(0, 300));
}

}  // namespace

const Json& written_at(const Json& root, const std::string& path) {
  if (path.empty()) return root;
  const auto [above, step] = split_path(path);
  const Json& parent = written_at(root, above);
  const Json* child = child_of(parent, step);
  if (child == nullptr) throw_missing(path, parent);
  return *child;
}

const Json& perhaps_at(const Json& root, const std::string& path, Format format) {
  static const Json nothing;
  if (path.empty()) return root;
  const auto [above, step] = split_path(path);
  const Json& parent = written_at(root, above);
  if (const Json* child = child_of(parent, step)) return *child;
  if (is_place(parent, step) || (parent.is_object() && is_declared(step, format))) return nothing;
  throw_missing(path, parent);
}

void require_message_code(const std::string& code) {
  if (std::none_of(kEnglish.begin(), kEnglish.end(), [&](const Wording& wording) {
        return wording.key.substr(0, wording.key.find('.')) == code;
      }))
    throw Mistyped("no message has the code " + code);
}

void require_message_words(const std::string& words) {
  if (std::none_of(kEnglish.begin(), kEnglish.end(), [&](const Wording& wording) {
        return wording.pattern.find(words) != std::string_view::npos;
      }))
    throw Mistyped("no message says " + words);
}

}  // namespace poplab::test
