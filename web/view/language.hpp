#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/scenario/json/reported_message.hpp"

namespace poplab::view {

/// All the text that the page shows, in one language. A language is the files of `languages/` that
/// begin with its code: `phrases` for the interface, and `messages` under the keys of the core's
/// English table. What it lacks is said in English.
class Language {
 public:
  /// The shipped language for a tag such as `pt-BR`; English if there is none.
  static Language shipped(std::string_view tag = "en");
  static std::vector<std::string> shipped_codes();
  /// The shipped files of that code, if there are any, and then `catalogue`.
  Language(std::string code, std::string_view catalogue);

  [[nodiscard]] const std::string& code() const { return code_; }
  [[nodiscard]] bool knows(const std::string& key) const { return phrases_.count(key) != 0; }
  /// Throws std::out_of_range for a key that English lacks too.
  std::string operator()(const std::string& key, const Arguments& arguments = {}) const;
  /// A refusal or a warning, as a result holds it.
  [[nodiscard]] std::string message(const ReportedMessage& message) const;
  /// A title, note or label: a string, or strings by language.
  [[nodiscard]] std::string pick(const Json& text) const;

 private:
  void read(std::string_view catalogue);

  std::string code_;
  std::map<std::string, std::string> phrases_;
  std::map<std::string, std::string> messages_;
};

}  // namespace poplab::view
