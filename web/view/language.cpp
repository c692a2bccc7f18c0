#include "web/view/language.hpp"

#include <algorithm>
#include <cctype>
#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "web/view/json_access.hpp"

namespace poplab::view {
namespace {

struct Catalogue {
  std::string_view name;
  std::string_view text;
};

constexpr auto kCatalogues = std::to_array<Catalogue>({
#include "catalogues.inc"  // made by CMake from languages/, in alphabetical order
});

}  // namespace

Language Language::shipped(std::string_view tag) {
  std::string code(tag.substr(0, tag.find_first_of("-_")));
  for (char& letter : code)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return Language(find_named(kCatalogues, code) != nullptr ? code : "en", "{}");
}

std::vector<std::string> Language::shipped_codes() {
  std::vector<std::string> codes = names_of(kCatalogues);
  codes.erase(std::unique(codes.begin(), codes.end()), codes.end());
  return codes;
}

Language::Language(std::string code, std::string_view catalogue) : code_(std::move(code)) {
  const auto read_all = [&](std::string_view wanted) {
    for (const Catalogue& file : kCatalogues) {
      if (file.name == wanted) read(file.text);
    }
  };
  read_all("en");
  if (code_ != "en") read_all(code_);
  read(catalogue);
}

void Language::read(std::string_view catalogue) {
  const Json file = parse_json(catalogue);
  for (const std::string& key : keys_at(file, "phrases")) phrases_[key] = file["phrases"][key];
  for (const std::string& key : keys_at(file, "messages")) messages_[key] = file["messages"][key];
}

std::string Language::operator()(const std::string& key, const Arguments& arguments) const {
  return fill_pattern(phrases_.at(key), arguments);
}

std::string Language::message(const ReportedMessage& message) const {
  const std::string wording_case = message.text("case");
  const auto pattern =
      messages_.find(message.code + (wording_case.empty() ? "" : "." + wording_case));
  if (pattern == messages_.end()) return message.message;
  Arguments arguments = message.arguments;
  for (Argument& argument : arguments) {
    const double* number = std::get_if<double>(&argument.value);
    if (number == nullptr) continue;
    std::string text = std::isnan(*number) ? "" : format_argument(argument);
    std::replace(text.begin(), text.end(), '.', phrases_.at("number.decimal")[0]);
    argument.value = std::move(text);
  }
  std::string place;
  if (!std::isnan(message.number("line"))) {
    place = messages_.count("place") != 0 ? messages_.at("place") : MessageKey("place").pattern();
  }
  return fill_pattern(place + pattern->second, arguments);
}

std::string Language::pick(const Json& text) const {
  const std::vector<std::string> languages = keys_at(text, "");
  if (languages.empty()) return text_at(text, "");
  return text_at(text, code_, text_at(text, "en", text_at(text, languages[0])));
}

}  // namespace poplab::view
