#include "core/scenario/json/fields.hpp"

#include <nlohmann/json.hpp>

#include "core/scenario/json/packed_list.hpp"

namespace poplab {
namespace {

const Json& absent() {
  static const Json nothing;
  return nothing;
}

/// Left to grow by itself, an object copies all that it holds.
void make_room(Json::object_t& object) {
  if (object.size() < object.capacity()) return;
  Json::object_t larger;
  larger.reserve(2 * object.size() + 4);
  for (auto& [key, value] : object) larger.emplace_back(key, std::move(value));
  object.swap(larger);
}

}  // namespace

bool Fields::includes(const char* key, bool has_value) const {
  return from_ != nullptr ? from_->contains(key) : has_value;
}

bool Fields::holds_value(bool has_value) const {
  return from_ != nullptr ? !from_->is_null() : has_value;
}

std::size_t Fields::begin_list(std::size_t size) {
  if (from_ != nullptr) return from_->is_array() ? from_->size() : 0;
  *to_ = Json::array_t(size);
  return size;
}

void Fields::begin_object() {
  if (to_ != nullptr) *to_ = Json::object();
}

void Fields::begin_named(std::vector<std::string>& names) {
  if (to_ != nullptr) {
    begin_object();
    auto& object = to_->get_ref<Json::object_t&>();
    object.reserve(names.size());
    for (const std::string& name : names) object.emplace_back(name, nullptr);
  } else if (from_->is_object()) {
    for (const auto& entry : from_->get_ref<const Json::object_t&>()) names.push_back(entry.first);
  }
}

Fields Fields::member(const char* key, Written written) {
  if (from_ != nullptr) {
    const auto found = from_->find(key);
    return {found != from_->end() ? &*found : &absent(), nullptr, written};
  }
  auto& object = to_->get_ref<Json::object_t&>();
  make_room(object);
  return {nullptr, &object[key], written};
}

Fields Fields::item(std::size_t index) {
  const auto of = [index](auto* json, auto* object) {
    return object != nullptr ? &object->data()[index].second : &(*json)[index];
  };
  if (from_ != nullptr)
    return {of(from_, from_->get_ptr<const Json::object_t*>()), nullptr, written_};
  return {nullptr, of(to_, to_->get_ptr<Json::object_t*>()), written_};
}

void Fields::transfer(double& number) {
  if (from_ != nullptr) {
    number = number_from(*from_);
  } else {
    *to_ = written_ == Written::with_point ? Json(number) : to_json(number);
  }
}

void Fields::transfer(bool& flag) {
  if (from_ != nullptr) {
    flag = from_->is_boolean() && from_->get<bool>();
  } else {
    *to_ = flag;
  }
}

void Fields::transfer(std::string& text) {
  if (to_ != nullptr) {
    *to_ = text;
  } else if (from_->is_string()) {
    text = from_->get_ref<const std::string&>();
  }
}

void Fields::transfer(Numbers& numbers) {
  if (from_ != nullptr && from_->is_binary()) {
    numbers = unpacked(*from_);
  } else if (from_ != nullptr) {
    numbers.resize(begin_list(0));
    for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = number_from((*from_)[i]);
  } else if (written_ == Written::packed) {
    *to_ = packed_list(std::exchange(numbers, {}));
  } else if (written_ != Written::null_if_empty || !numbers.empty()) {
    *to_ = to_json(numbers);
  }
}

void Fields::transfer(Arguments& arguments) {
  if (to_ != nullptr) {
    begin_object();
    for (const auto& [name, value] : arguments) {
      const double* number = std::get_if<double>(&value);
      (*to_)[name] = number != nullptr ? to_json(*number) : Json(std::get<std::string>(value));
    }
  } else if (from_->is_object()) {
    for (const auto& [name, value] : from_->get_ref<const Json::object_t&>()) {
      Argument& argument = arguments.emplace_back(Argument{name, number_from(value)});
      if (value.is_string()) argument.value = value.get_ref<const std::string&>();
    }
  }
}

void Fields::transfer(const Json*& json) {
  if (from_ != nullptr) {
    json = from_;
  } else {
    *to_ = *json;
  }
}

}  // namespace poplab
