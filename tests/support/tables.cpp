#include "tests/support/tables.hpp"

#include <nlohmann/json.hpp>

#include "core/model/syntax/characters.hpp"
#include "core/scenario/read/table_json.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {

table::Options table_options(const std::string& options) {
  const Json json = parse_json(with_quotes("{" + options + "}"));
  return read_table_options(Field(json));
}

std::string series_in(const std::string& bytes, const std::string& options) {
  try {
    const table::Series series = table::File(bytes).series(table_options(options));
    std::string text;
    for (std::size_t i = 0; i < series.t.size(); ++i) {
      text += (i == 0 ? "" : " ") + format_number(std::round(series.t[i] * 1e4) / 1e4) + ":";
      text += format_number(series.values[i], 15);
    }
    for (const Message& warning : series.warnings) {
      CHECK(warning.english().find('{') == std::string::npos);
      text += " [" + std::string(warning.key.key()) + "]";
    }
    return text;
  } catch (const Refusal& refusal) {
    return std::string(refusal.message().key.key()) + ": " + refusal.what();
  }
}

std::string in_utf16(const std::string& text, bool big_endian) {
  std::string bytes;
  for (std::string_view rest = text; !rest.empty();) {
    const Character character = first_character(rest);
    const std::string unit = {static_cast<char>(character.code & 0xFFU),
                              static_cast<char>(character.code >> 8U)};
    bytes += big_endian ? std::string{unit[1], unit[0]} : unit;
    rest.remove_prefix(character.bytes);
  }
  return bytes;
}

}  // namespace poplab::test
