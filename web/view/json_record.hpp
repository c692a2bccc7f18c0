#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/scenario/json/json.hpp"

namespace poplab::view {

/// Builds a JSON object in a fraction of the code that the library's braces expand to.
class Record {
 public:
  Record();

  Record& put(const char* key, Json value);
  Record& text(const char* key, std::string_view value);
  Record& texts(const char* key, const std::vector<std::string>& values);
  /// Null for NaN.
  Record& number(const char* key, double value);
  Record& flag(const char* key, bool value);
  /// Starts an empty list, for `add`.
  Record& list(const char* key);
  Record& add(const char* key, Json item);
  Record& add(const char* key, Record& item);

  Json take();

 private:
  std::shared_ptr<Json> json_;
};

}  // namespace poplab::view
