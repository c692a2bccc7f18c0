#include "core/table/formats/xml.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/messages/message.hpp"
#include "core/table/cells/words.hpp"
#include "core/table/formats/encoding.hpp"

namespace poplab::table {
namespace {

constexpr std::string_view kVerbatim = "<![CDATA[";

/// The text before `end`. Both are taken off the front.
std::string_view take_until(std::string_view& text, std::string_view end) {
  const std::size_t at = text.find(end);
  if (at == std::string_view::npos) throw Refusal("damaged-file");
  const std::string_view before = text.substr(0, at);
  text.remove_prefix(at + end.size());
  return before;
}

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

/// A character by its number, as in `&#233;` or Excel's own `_x00E9_`.
bool take_code(std::string_view& text, std::string_view start, int base, char end,
               std::string& plain) {
  if (!text.starts_with(start)) return false;
  const std::string_view digits = text.substr(start.size(), 8);
  unsigned code = 0;
  const auto length = static_cast<std::size_t>(
      std::from_chars(digits.data(), digits.data() + digits.size(), code, base).ptr -
      digits.data());
  if (length == 0 || !digits.substr(length).starts_with(end)) return false;
  if (end == '_' && length != 4) return false;
  append_utf8(plain, code);
  text.remove_prefix(start.size() + length + 1);
  return true;
}

bool take_escape(std::string_view& text, std::string& plain) {
  constexpr std::array<std::pair<std::string_view, char>, 5> entities = {
      {{"&amp;", '&'}, {"&lt;", '<'}, {"&gt;", '>'}, {"&quot;", '"'}, {"&apos;", '\''}}};
  for (const auto& [entity, character] : entities) {
    if (!consume(text, entity)) continue;
    plain += character;
    return true;
  }
  return take_code(text, "&#x", 16, ';', plain) || take_code(text, "&#", 10, ';', plain) ||
         take_code(text, "_x", 16, '_', plain);
}

std::string unescaped(std::string_view text) {
  if (std::none_of(text.begin(), text.end(), [](char c) { return c == '&' || c == '_'; }))
    return std::string(text);
  std::string plain;
  while (!text.empty()) {
    if ((text[0] == '&' || text[0] == '_') && take_escape(text, plain)) continue;
    plain += text[0];
    text.remove_prefix(1);
  }
  return plain;
}

}  // namespace

bool XmlReader::next() {
  if (closes_itself_) {
    closes_itself_ = false;
    return is_closing_ = true;
  }
  for (;;) {
    rest_.remove_prefix(std::min(rest_.find('<'), rest_.size()));
    if (rest_.empty()) return false;
    if (rest_.size() < 2 || rest_[1] != '!') break;
    take_until(rest_,
               rest_.starts_with("<!--") ? "-->" : (rest_.starts_with(kVerbatim) ? "]]>" : ">"));
  }
  std::size_t end = 1;
  for (char quote = 0; end < rest_.size() && (quote != 0 || rest_[end] != '>'); ++end) {
    if (quote == 0 && (rest_[end] == '"' || rest_[end] == '\'')) {
      quote = rest_[end];
    } else if (rest_[end] == quote) {
      quote = 0;
    }
  }
  if (end == rest_.size()) throw Refusal("damaged-file");
  std::string_view tag = rest_.substr(1, end - 1);
  rest_.remove_prefix(end + 1);
  is_closing_ = consume(tag, "/");
  closes_itself_ = tag.ends_with('/');
  std::size_t length = 0;
  while (length < tag.size() && tag[length] > ' ' && tag[length] != '/') ++length;
  name_ = without_prefix(tag.substr(0, length));
  attributes_ = tag.substr(length);
  return true;
}

std::string XmlReader::attribute(std::string_view name) const {
  for (std::size_t start = 0, at = 0; at < attributes_.size(); ++at) {
    if (attributes_[at] != '"' && attributes_[at] != '\'') continue;
    const std::size_t close = attributes_.find(attributes_[at], at + 1);
    const std::string_view key = attributes_.substr(start, at - start);
    if (without_prefix(trimmed(key.substr(0, key.rfind('=')))) == name) {
      return unescaped(attributes_.substr(at + 1, close - at - 1));
    }
    if (close == std::string_view::npos) break;
    at = close;
    start = close + 1;
  }
  return {};
}

std::size_t XmlReader::whole_number(std::string_view attribute_name, std::size_t fallback) const {
  const std::string digits = attribute(attribute_name);
  std::from_chars(digits.data(), digits.data() + digits.size(), fallback);
  return fallback;
}

std::string XmlReader::text() const {
  if (closes_itself_) return {};
  std::string_view rest = rest_;
  if (consume(rest, kVerbatim)) return std::string(take_until(rest, "]]>"));
  return unescaped(rest.substr(0, rest.find('<')));
}

}  // namespace poplab::table
