#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/numerics/range.hpp"
#include "core/scenario/json/json.hpp"

namespace poplab {

/// A place in a scenario, which may be empty. Reading it as the wrong thing is a refusal that
/// names the place.
class Field {
 public:
  explicit Field(const Json& root) : json_(&root) {}

  explicit operator bool() const { return json_ != nullptr; }
  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const Json& json() const;
  [[nodiscard]] bool is_object() const;

  /// A member of an object; empty if it or the object is absent.
  Field operator[](const std::string& key) const;
  [[nodiscard]] std::vector<std::pair<std::string, Field>> members() const;
  [[nodiscard]] std::vector<Field> items() const;

  /// Refuses any other key, suggesting the nearest of these.
  void allow_keys(const std::vector<std::string>& keys) const;
  /// Refuses the two members together.
  void forbid_both(const std::string& one, const std::string& other) const;

  [[nodiscard]] double number() const;
  [[nodiscard]] double number_or(double fallback) const { return *this ? number() : fallback; }
  [[nodiscard]] double number_in(Range allowed) const;
  [[nodiscard]] double positive_number() const;
  [[nodiscard]] double whole_number(double least) const;
  [[nodiscard]] std::vector<double> numbers() const;
  /// `[low, high]`, whose ends may be "-Infinity" and "Infinity".
  [[nodiscard]] Range range() const;
  [[nodiscard]] std::string text() const;
  /// The index of the text among the choices.
  [[nodiscard]] std::size_t choice(const std::vector<std::string>& choices) const;

  /// Adds `path`, and the value as `value`, to the arguments.
  [[noreturn]] void refuse(MessageKey key, Arguments arguments = {}) const;

 private:
  Field(const Json* json, std::string path) : json_(json), path_(std::move(path)) {}
  [[nodiscard]] std::string path_to(const std::string& key) const;
  [[nodiscard]] Field item(std::size_t index) const;

  const Json* json_;
  std::string path_;
};

}  // namespace poplab
