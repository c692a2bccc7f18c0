#include "core/scenario/json/field.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"

namespace poplab {

const Json& Field::json() const {
  if (json_ == nullptr) refuse("missing-key");
  return *json_;
}

bool Field::is_object() const { return json().is_object(); }

std::string Field::path_to(const std::string& key) const {
  if (path_.empty()) return excerpt(key);
  std::string path = path_;
  path.append(".", 1).append(excerpt(key));
  return path;
}

Field Field::operator[](const std::string& key) const {
  std::string path = path_to(key);
  if (json_ == nullptr) return {nullptr, std::move(path)};
  if (!json_->is_object()) refuse("wrong-type.object");
  const auto found = json_->find(key);
  return {found == json_->end() ? nullptr : &*found, std::move(path)};
}

std::vector<std::pair<std::string, Field>> Field::members() const {
  std::vector<std::pair<std::string, Field>> members;
  if (json_ == nullptr) return members;
  if (!json_->is_object()) refuse("wrong-type.object");
  members.reserve(json_->size());
  for (const auto& [key, value] : json_->get_ref<const Json::object_t&>()) {
    members.emplace_back(key, Field(&value, path_to(key)));
  }
  return members;
}

Field Field::item(std::size_t index) const {
  return {&json()[index], path_ + "." + std::to_string(index)};
}

std::vector<Field> Field::items() const {
  if (!json().is_array()) refuse("wrong-type.list");
  std::vector<Field> items;
  for (std::size_t i = 0; i < json_->size(); ++i) items.push_back(item(i));
  return items;
}

void Field::allow_keys(const std::vector<std::string>& keys) const {
  for (const auto& [key, member] : members()) {
    if (std::find(keys.begin(), keys.end(), key) != keys.end()) continue;
    if (const auto nearest = likely_meant(key, keys)) {
      member.refuse("unknown-key.near", {{"nearest", *nearest}});
    }
    member.refuse("unknown-key", {{"known", join(keys)}});
  }
}

void Field::forbid_both(const std::string& one, const std::string& other) const {
  if ((*this)[one] && (*this)[other]) (*this)[other].refuse("conflict", {{"other", one}});
}

double Field::number() const {
  if (!json().is_number()) refuse("wrong-type.number");
  return json_->get<double>();
}

double Field::number_in(Range allowed) const {
  if (allowed.contains(number())) return number();
  if (std::isinf(allowed.upper)) refuse("out-of-range.least", {{"low", allowed.lower}});
  refuse("out-of-range", {{"low", allowed.lower}, {"high", allowed.upper}});
}

double Field::positive_number() const {
  if (number() <= 0) refuse("out-of-range.positive");
  return number();
}

double Field::whole_number(double least) const {
  if (number() != std::floor(number())) refuse("wrong-type.whole");
  return number_in({least, kInfinity});
}

std::vector<double> Field::numbers() const {
  if (!json().is_array()) refuse("wrong-type.list");
  if (json_->empty()) refuse("empty-list");
  std::vector<double> values;
  values.reserve(json_->size());
  for (const Json& entry : *json_) {
    values.push_back(entry.is_number() ? entry.get<double>() : item(values.size()).number());
  }
  return values;
}

Range Field::range() const {
  if (!json().is_array() || json_->size() != 2) refuse("wrong-type.range");
  const Range range = {number_from((*json_)[0]), number_from((*json_)[1])};
  if (!(range.lower < range.upper)) refuse("wrong-type.range");
  return range;
}

std::string Field::text() const {
  if (!json().is_string()) refuse("wrong-type.text");
  return json_->get<std::string>();
}

std::size_t Field::choice(const std::vector<std::string>& choices) const {
  const auto found = std::find(choices.begin(), choices.end(), text());
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  if (const auto nearest = likely_meant(text(), choices)) {
    refuse("unknown-choice.near", {{"nearest", *nearest}});
  }
  refuse("unknown-choice", {{"known", join(choices)}});
}

void Field::refuse(MessageKey key, Arguments arguments) const {
  arguments.push_back({"path", path_.empty() ? "scenario" : path_});
  if (json_ != nullptr) arguments.push_back({"value", excerpt(to_text(*json_))});
  throw Refusal(key, std::move(arguments));
}

}  // namespace poplab
