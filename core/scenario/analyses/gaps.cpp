#include "core/scenario/analyses/gaps.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "core/scenario/json/packed_list.hpp"

namespace poplab {
namespace {

struct Watched {
  const char* key;
  const char* member;  ///< Null for all of it.
  /// It may be null for a good reason, as in a provisional result.
  bool may_be_missing;
};

constexpr std::array<Watched, 12> kWatched = {{
    {"accurate", nullptr, false},
    {"series", nullptr, true},
    {"monte_carlo", "variance", true},
    {"monte_carlo", "moments", true},
    {"data_error", nullptr, true},
    {"r_squared", nullptr, false},
    {"rss", nullptr, false},
    {"log_likelihood", nullptr, false},
    {"standard_errors", nullptr, false},
    {"forecast", "value", false},
    {"one_step", "lower", false},
    {"one_step", "upper", false},
}};

bool has_gap(const Json& value, bool may_be_missing) {
  if (value.is_binary()) {
    const std::vector<double> numbers = unpacked(value);
    return std::any_of(numbers.begin(), numbers.end(), [&](double number) {
      return std::isinf(number) || (std::isnan(number) && !may_be_missing);
    });
  }
  if (value.is_structured()) {
    return std::any_of(value.begin(), value.end(),
                       [&](const Json& item) { return has_gap(item, may_be_missing); });
  }
  return value.is_string() || (value.is_null() && !may_be_missing);  // a text is an infinity
}

bool explains_nothing(const Json& warning) {
  const Json& code = warning["code"];
  return code == "uncertainty-ignored" || code == "truncated" || code == "value-replaced" ||
         code == "data-before-start" || code == "ambiguous-name" || code == "instant-condition" ||
         code == "crosses-zero" || code == "heavy-tail";
}

}  // namespace

void warn_of_unexplained_gap(Json& result) {
  Json& warnings = result["warnings"];
  if (!std::all_of(warnings.begin(), warnings.end(), explains_nothing)) return;
  for (const auto& [key, member, may_be_missing] : kWatched) {
    if (!result.contains(key) || (member != nullptr && !result[key].contains(member))) continue;
    if (!has_gap(member != nullptr ? result[key][member] : result[key], may_be_missing)) continue;
    const std::string name = member != nullptr ? std::string(key) + "." + member : key;
    return warnings.push_back(to_json(Message{"not-finite", {{"key", name}}}));
  }
}

}  // namespace poplab
