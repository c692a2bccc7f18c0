// Reads a scenario's text, within the limits.
#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <set>

#include "core/messages/spelling.hpp"
#include "core/model/syntax/characters.hpp"
#include "core/scenario/json/json.hpp"
#include "core/scenario/read/limits.hpp"

namespace poplab {
namespace {

constexpr std::size_t kLongestText = 20'000'000;
constexpr std::size_t kDeepestNesting = 64;
constexpr std::size_t kMostKeys = 10'000;
/// Room for the longest lists of times and data at once. In memory a value takes up to 50 bytes.
constexpr std::size_t kMostJsonValues = 4'000'000;

struct ListLimit {
  std::string_view section;
  std::string_view key;
  double most;
  MessageKey message;
};

constexpr std::array<ListLimit, 4> kListLimits = {{
    {"time", "at", kMostTimes, "limit.times"},
    {"data", "t", kMostTimes, "limit.times"},
    {"data", "values", kMostTimes, "limit.times"},
    {"sweep", "values", kMostSweepValues, "limit.sweep"},
}};

/// Names the usual slips of JSON that is written by hand, from the text around the fault.
MessageKey wording_of_fault(std::string_view before, std::string_view after) {
  const std::size_t last = before.find_last_not_of(" \t\r\n");
  const char previous = last == std::string_view::npos ? ' ' : before[last];
  if (previous == ',' && (after.starts_with('}') || after.starts_with(']')))
    return "bad-json.comma";
  if (after.starts_with("//") || after.starts_with("/*") || after.starts_with('#'))
    return "bad-json.comment";
  if (after.starts_with("NaN") || after.starts_with("Infinity")) return "bad-json.number";
  return "bad-json";
}

class Reader final : public nlohmann::json_sax<Json> {
 public:
  /// Without a `root` to build, it only checks.
  Reader(std::string_view text, Json* root) : text_(text), root_(root) {}

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(number_integer_t value) override { return add(value); }
  bool number_unsigned(number_unsigned_t value) override { return add(value); }
  bool number_float(number_float_t value, const string_t& /*text*/) override { return add(value); }
  bool string(string_t& value) override { return add(root_ != nullptr ? Json(value) : Json()); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return enter(); }
  bool start_array(std::size_t /*size*/) override { return enter() && limit_list(); }
  bool end_array() override { return leave(Json(std::move(levels_.back().values))); }

  /// Built at once: an object that grows copies all that it holds.
  bool end_object() override {
    Level& level = levels_.back();
    Json::object_t members;
    members.reserve(level.values.size());
    for (std::size_t i = 0; i < level.values.size(); ++i)
      members.emplace_back(level.names[i], std::move(level.values[i]));
    return leave(Json(std::move(members)));
  }

  bool key(string_t& name) override {
    Level& level = levels_.back();
    level.names.push_back(name);
    if (!level.keys.insert(name).second) throw Refusal("repeated-key", {{"key", excerpt(name)}});
    if (level.keys.size() > kMostKeys) throw Refusal("limit.keys", {{"limit", double{kMostKeys}}});
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::detail::exception& /*error*/) override {
    const std::size_t offset = std::min(position > 0 ? position - 1 : 0, text_.size());
    const std::string_view before = text_.substr(0, offset);
    const std::size_t line_start = before.rfind('\n') + 1;
    throw Refusal(
        wording_of_fault(before, text_.substr(offset)),
        {{"json_line", 1.0 + static_cast<double>(std::count(before.begin(), before.end(), '\n'))},
         {"json_column", static_cast<double>(offset - line_start + 1)}});
  }

 private:
  /// An object or a list that is still open.
  struct Level {
    std::set<std::string> keys;
    std::vector<std::string> names;  ///< The keys again, in order.
    Json::array_t values;
    double size = 0;
    const ListLimit* limit = nullptr;

    [[nodiscard]] std::string_view key() const {
      return names.empty() ? std::string_view() : names.back();
    }
  };

  bool count() {
    if (++values_ > kMostJsonValues) {
      throw Refusal("limit.json-values", {{"limit", double{kMostJsonValues}}});
    }
    const ListLimit* limit = levels_.empty() ? nullptr : levels_.back().limit;
    if (limit == nullptr || ++levels_.back().size <= limit->most) return true;
    throw Refusal(limit->message,
                  {{"limit", limit->most},
                   {"path", levels_[0].names.back() + "." + levels_[1].names.back()}});
  }

  bool enter() {
    count();
    if (levels_.size() == kDeepestNesting) {
      throw Refusal("limit.json-nesting", {{"limit", double{kDeepestNesting}}});
    }
    levels_.emplace_back();
    return true;
  }

  bool limit_list() {
    for (const ListLimit& limit : kListLimits) {
      if (levels_.size() == 3 && levels_[0].key() == limit.section && levels_[1].key() == limit.key)
        levels_.back().limit = &limit;
    }
    return true;
  }

  bool add(Json value) { return count() && keep(std::move(value)); }

  bool leave(Json value) {
    levels_.pop_back();
    return keep(std::move(value));
  }

  bool keep(Json value) {
    if (root_ != nullptr)
      (levels_.empty() ? *root_ : levels_.back().values.emplace_back()) = std::move(value);
    return true;
  }

  std::string_view text_;
  Json* root_;
  std::vector<Level> levels_;
  std::size_t values_ = 0;
};

}  // namespace

Json parse_json(std::string_view text) {
  if (text.size() > kLongestText) {
    throw Refusal("limit.scenario-text", {{"limit", double{kLongestText} / 1e6}});
  }
  for (std::size_t at = 0; at < text.size();) {
    const bool is_ascii = static_cast<signed char>(text[at]) > 0;
    const Character character = is_ascii ? Character{' ', 1} : first_character(text.substr(at));
    if (character.code == 0 || (character.code == 0xFFFD && character.bytes == 1))
      throw Refusal("bad-json.encoding");
    at += character.bytes;
  }
  // A long text is checked first, so that its refusal does not wait for millions of values.
  constexpr std::size_t long_text = 100'000;
  Reader checker(text, nullptr);
  if (text.size() > long_text) Json::sax_parse(text, &checker);
  Json root;
  Reader builder(text, &root);
  Json::sax_parse(text, &builder);
  return root;
}

}  // namespace poplab
