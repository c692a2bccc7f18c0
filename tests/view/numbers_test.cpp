#include "web/view/numbers.hpp"

#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "tests/support/answer.hpp"
#include "web/view/plot/scale.hpp"

namespace poplab::test {
namespace {

using namespace view;

std::string translated(const Language& language, const Message& message) {
  return language.message(read_fields<ReportedMessage>(to_json(message)));
}

std::string labels(Range shown, bool is_time = false, bool logarithmic = false) {
  std::vector<std::string> texts;
  for (const Tick& tick : Scale{shown, logarithmic}.ticks(6, is_time, Language::shipped()))
    texts.push_back(tick.label);
  return join(texts, " | ");
}

TEST_CASE("numbers are written for reading") {
  const Language english = Language::shipped("en-GB");
  CHECK(quantity_text(2e8, english) == "200\u00A0M");
  CHECK(quantity_text(8.123e9, english) == "8.12\u00A0B");
  CHECK(quantity_text(999'999.9, english, 4) == "1\u00A0M");
  CHECK(quantity_text(-12'345.6, english) == "−12,346");
  CHECK(quantity_text(0.068312, english) == "0.0683");
  CHECK(quantity_text(1.54e-20, english) == "1.54×10⁻²⁰");
  CHECK(time_text(2060, english) == "2060");
  CHECK(percent_text(0.00413, english) == "0.41%");
  CHECK(percent_text(0.95, english) == "95%");
  CHECK(percent_text(0.9996, english) == "99.96%");
  CHECK(symbol_text("tau1") == "τ₁");
  CHECK(symbol_text("sigma") == "σ");
}

TEST_CASE("ticks are round, and years are years") {
  CHECK(labels({1991, 2060}, true) == "2000 | 2020 | 2040 | 2060");
  CHECK(labels({0, 2.3e6}) == "0 | 0.5\u00A0M | 1\u00A0M | 1.5\u00A0M | 2\u00A0M");
  CHECK(labels({-0.25, 0.35}) == "−0.2 | −0.1 | 0 | 0.1 | 0.2 | 0.3");
  CHECK(labels({99.9991, 100.0002}) == "99.9992 | 99.9994 | 99.9996 | 99.9998 | 100 | 100.0002");
  CHECK(labels({-21, 1}, false, true) == "10⁻²⁰ | 10⁻¹⁵ | 10⁻¹⁰ | 10⁻⁵ | 1");
  CHECK(labels({0, 1.4}, false, true) == "1 | 2 | 5 | 10 | 20");
}

TEST_CASE("fields take numbers as people type them, and never guess") {
  const auto read = [](const char* text) {
    return read_number(text, Language::shipped()).value_or(-99);
  };
  CHECK(read(" +1.5e3 ") == 1500);
  CHECK(read("0,125") == 0.125);
  CHECK(read("−2,5") == -2.5);
  CHECK(read("227.9 M") == 227.9e6);
  for (const char* text : {"", "-", "abc", "1,000", "1.2.3", "1e999", "nan", "inf"})
    CHECK(read(text) == -99);
}

TEST_CASE("another language is one catalogue, for the core's messages too") {
  const Language other(
      "xx", with_quotes("{`phrases`: {`number.decimal`: `,`, `action.stop`: `Parar`},"
                        " `messages`: {`uncertainty-ignored.random`: `{name} vale {value}`}}"));
  CHECK(other("action.stop") == "Parar");
  CHECK(other("action.undo") == "Undo");
  CHECK(quantity_text(0.5, other) == "0,5");
  CHECK(!read_number("1.000", other));
  CHECK(translated(other, Message{"uncertainty-ignored.random", {{"name", "r"}, {"value", 2.5}}}) ==
        "r vale 2,5");
  CHECK(translated(other, Message{"uncertainty-ignored.noise"}) ==
        "This analysis ignores the noise terms.");
}

}  // namespace
}  // namespace poplab::test
