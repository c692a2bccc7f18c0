// The page holds whatever was typed or loaded, valid or not, so it never assumes a shape.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "core/scenario/json/json.hpp"

namespace poplab::view {

/// The value at a dotted path such as `time.end` or `cuts.0.lower`; null if there is none.
const Json& at(const Json& root, std::string_view path);
/// The same for writing: whatever stands in the way becomes an object.
Json& make(Json& root, std::string_view path);
void erase(Json& root, std::string_view path);

bool has(const Json& root, std::string_view path);
/// NaN if it is not a number.
double number_at(const Json& root, std::string_view path);
std::vector<double> numbers_at(const Json& root, std::string_view path);
std::string text_at(const Json& root, std::string_view path, std::string_view fallback = {});
/// Of a list; an item that is not text is empty.
std::vector<std::string> texts_at(const Json& root, std::string_view path);
std::vector<std::string> keys_at(const Json& root, std::string_view path);
std::size_t size_at(const Json& root, std::string_view path);

}  // namespace poplab::view
