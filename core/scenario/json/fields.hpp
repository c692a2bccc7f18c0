// One list of a struct's fields both writes it as JSON and reads it back:
//
//   struct Peak {
//     double t = kNoValue;
//     void fields(Fields& field) { field("t", t); }
//   };
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "core/numerics/range.hpp"
#include "core/scenario/json/json.hpp"

namespace poplab {

using Numbers = std::vector<double>;

/// What stands for a value that is missing: NaN, or a struct of NaNs and empty lists.
template <typename Value>
const Value& missing() {
  if constexpr (std::is_same_v<Value, double>) {
    return kNoValue;
  } else {
    static const Value nothing{};  // NOLINT(bugprone-dynamic-static-initializers): made on use
    return nothing;
  }
}

template <typename Value>
const Value& or_missing(const std::optional<Value>& value) {
  return value ? *value : missing<Value>();
}

/// An object whose keys are the user's names, in order.
template <typename Value>
struct Named {
  std::vector<std::string> names;
  std::vector<Value> values;

  [[nodiscard]] bool empty() const { return names.empty(); }
  void add(const std::string& name, Value value) {
    names.push_back(name);
    values.push_back(std::move(value));
  }
  const Value& operator[](const std::string& name) const {
    const auto found = std::find(names.begin(), names.end(), name);
    return found == names.end() ? missing<Value>() : values[found - names.begin()];
  }
};

/// How the numbers of a field are written.
enum class Written {
  plain,
  packed,         ///< Its lists are long: see packed_list.hpp.
  null_if_empty,  ///< Of a list.
  with_point,     ///< 1.0, and not 1.
};

/// A place in JSON that is being written or read. Whatever is absent, or of another type, reads as
/// missing.
class Fields {
 public:
  /// Packed lists are taken out of `value`, so that the largest results are never held twice.
  template <typename Value>
  static void write(Value& value, Json& json) {
    Fields(nullptr, &json, Written::plain).transfer(value);
  }
  template <typename Value>
  static void read(const Json& json, Value& value) {
    Fields(&json, nullptr, Written::plain).transfer(value);
  }

  /// A key that is always there. NaN and an empty optional are null.
  template <typename Value>
  void operator()(const char* key, Value& value, Written written = Written::plain) {
    member(key, written).transfer(value);
  }
  /// A key that is left out where the list, the text or the optional is empty.
  template <typename Value>
  void if_any(const char* key, Value& value, Written written = Written::plain) {
    if (includes(key, !value.empty())) (*this)(key, value, written);
  }
  template <typename Value>
  void if_any(const char* key, std::optional<Value>& value, Written written = Written::plain) {
    if (includes(key, value.has_value())) (*this)(key, value ? *value : value.emplace(), written);
  }

 private:
  Fields(const Json* from, Json* to, Written written) : from_(from), to_(to), written_(written) {}

  // Where these take an answer, it is the struct's: a writer follows it, and a reader asks the
  // JSON.
  [[nodiscard]] bool includes(const char* key, bool has_value) const;
  [[nodiscard]] bool holds_value(bool has_value) const;
  std::size_t begin_list(std::size_t size);
  void begin_object();
  void begin_named(std::vector<std::string>& names);

  Fields member(const char* key, Written written);
  Fields item(std::size_t index);

  void transfer(double& number);
  void transfer(bool& flag);
  void transfer(std::string& text);
  void transfer(Numbers& numbers);
  void transfer(Arguments& arguments);
  /// JSON of any shape, which stays where it is.
  void transfer(const Json*& json);

  template <typename Value>
  void transfer(std::optional<Value>& value) {
    if (holds_value(value.has_value())) transfer(value ? *value : value.emplace());
  }
  template <typename Value>
  void transfer(std::vector<Value>& list) {
    if (const std::size_t size = begin_list(list.size()); size != list.size())
      list = std::vector<Value>(size);
    for (std::size_t i = 0; i < list.size(); ++i) item(i).transfer(list[i]);
  }
  template <typename Value>
  void transfer(Named<Value>& named) {
    begin_named(named.names);
    if (from_ != nullptr) named.values = std::vector<Value>(named.names.size());
    for (std::size_t i = 0; i < named.names.size(); ++i) item(i).transfer(named.values[i]);
  }
  template <typename Struct>
  void transfer(Struct& value) {
    begin_object();
    value.fields(*this);
  }

  const Json* from_;
  Json* to_;
  Written written_;
};

template <typename Struct>
Struct read_fields(const Json& json) {
  Struct value;
  Fields::read(json, value);
  return value;
}

/// `Text` only puts off the need for the JSON library's definitions until this is used.
template <typename Struct, typename Text = Json>
Text write_fields(Struct value) {
  Text json;
  Fields::write(value, json);
  return json;
}

}  // namespace poplab
