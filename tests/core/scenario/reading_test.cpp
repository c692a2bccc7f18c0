#include <set>

#include "core/messages/english.hpp"

#include "core/scenario/job.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

const char* const kValues = "`r`: 1, `K`: 100, `N0`: 10";

std::string refusal_of_text(const std::string& text) {
  return refusal_of([&] { run_scenario(with_quotes(text)); });
}

std::string with_start(const std::string& value) {
  return refusal_of({"malthus", "`r`: 1, `N0`: " + value, "`end`: 1"});
}

TEST_CASE("a typo never changes a result in silence") {
  CHECK(refusal_of({"logistic", kValues, "`end`: 1", "", "`paramters`: {}"}) ==
        "unknown-key: paramters is not a known key. Did you mean parameters?");
  CHECK_CONTAINS(refusal_of({"logistic", kValues, "`end`: 1, `pionts`: 5"}),
                 "time.pionts is not a known key. Did you mean points?");
  CHECK_CONTAINS(refusal_of({"logistic", kValues, "`end`: 1", "`seed`: 1"}), "analysis.seed");
  CHECK_CONTAINS(refusal_of({"logistic", kValues, "`end`: 1", "", "`view`: {`lables`: {}}"}),
                 "labels?");
  CHECK_CONTAINS(refusal_of({"logistic", std::string(kValues) + ", `Tau`: 1", "`end`: 1"}),
                 "no parameter Tau. Did you mean tau?");
  CHECK_CONTAINS(refusal_of({"logistic", "`r`: 1, `K`: 100, `N`: 10", "`end`: 1"}),
                 "Did you mean N0?");
  CHECK_CONTAINS(refusal_of({"logistic", std::string(kValues) + ", `r`: 2", "`end`: 1"}),
                 "repeated-key");
  CHECK_CONTAINS(refusal_of({"logistic", std::string(kValues) + ", `τ`: 1, `tau`: 2", "`end`: 1"}),
                 "repeated-key");
  CHECK_CONTAINS(refusal_of({"logistc", kValues, "`end`: 1"}), "Did you mean logistic?");
  CHECK_CONTAINS(refusal_of({"logistic", kValues, "`end`: 1", "`variable`: `M`"}),
                 "choices are: N");
}

TEST_CASE("a missing parameter is named, or shown to be a slip") {
  CHECK_CONTAINS(refusal_of({"montroll", kValues, "`end`: 1"}), "alpha has no value");
  CHECK_CONTAINS(refusal_of({"x' = -x", "", "`end`: 1"}), "Add x0");
  CHECK_CONTAINS(refusal_of({"N' = rN", "`r`: 1, `N0`: 1", "`end`: 1"}),
                 "column 6: rN has no value. For a product, write r*N.");
  CHECK_CONTAINS(refusal_of({"N' = e/N", "`N0`: 1", "`end`: 1"}), "write e^1");
  CHECK_CONTAINS(refusal_of({"dN = r*N", "`r`: 1, `N0`: 1", "`end`: 1"}), "dN/dt");
  CHECK(refusal_of({"N' = rN*e", "`rN`: 1, `e`: 1, `N0`: 1", "`end`: 1"}) == "accepted");
}

TEST_CASE("an impossible value is named") {
  CHECK_CONTAINS(with_start("`ten`"), "parameters.N0 must be a number");
  CHECK_CONTAINS(with_start("null"), "parameters.N0 must be a number");
  CHECK_CONTAINS(with_start("{`distribution`: `gama`}"), "Did you mean gamma?");
  CHECK_CONTAINS(with_start("{`distribution`: `gamma`, `mean`: 1, `cv`: -1}"),
                 "parameters.N0.cv must be at least 0");
  CHECK_CONTAINS(with_start("{`distribution`: `gamma`, `mean`: -1, `cv`: 1}"),
                 "parameters.N0.mean must be greater than 0");
  CHECK_CONTAINS(with_start("{`distribution`: `gamma`, `mean`: 1}"), "cv or sd");
  CHECK_CONTAINS(with_start("{`distribution`: `normal`, `mean`: 1, `cv`: 1, `sd`: 1}"), "conflict");
  CHECK_CONTAINS(with_start("{`distribution`: `exponential`, `mean`: 1, `cv`: 2}"),
                 "parameters.N0.cv");
  CHECK_CONTAINS(with_start("{`distribution`: `uniform`, `min`: 2, `max`: 1}"),
                 "parameters.N0.max");
  CHECK_CONTAINS(with_start("{`distribution`: `uniform`, `min`: -2, `max`: -1}"), "empty-law");
  CHECK_CONTAINS(
      with_start("{`distribution`: `uniform`, `min`: 1, `max`: 2, `truncate`: [3, `Infinity`]}"),
      "empty-law");
  CHECK_CONTAINS(with_start("{`fuzzy`: `triangular`, `points`: [3, 2, 4]}"),
                 "parameters.N0.points must be 3 numbers");
  CHECK_CONTAINS(refusal_of({"logistic", kValues, "`start`: 10, `end`: 5"}),
                 "time.end must come after");
  CHECK_CONTAINS(refusal_of({"logistic", kValues, "`start`: 10, `at`: [5]"}), "before the start");
  CHECK_CONTAINS(refusal_of({"logistic", kValues}), "time is missing");
  CHECK_CONTAINS(refusal_of({"logistic", kValues, "`end`: 1", "`method`: `rk4`"}),
                 "analysis.step is missing");
  CHECK_CONTAINS(refusal_of({"logistic", kValues, "`end`: 1", "`type`: `random`, `level`: 95"}),
                 "analysis.level");
  CHECK_CONTAINS(refusal_of({"logistic", kValues, "`end`: 1", "`type`: `fuzzy`, `levels`: [0, 2]"}),
                 "analysis.levels.1");
  CHECK_CONTAINS(
      refusal_of({"logistic", kValues, "`end`: 1", "", "`data`: {`t`: [1, 2], `values`: [1]}"}),
      "2 times but 1 values");
}

TEST_CASE("text that is no scenario") {
  CHECK_CONTAINS(refusal_of_text(""), "bad-json");
  CHECK_CONTAINS(refusal_of_text("{`notes`: 1,\r\n}"),
                 "bracket at line 2, column 1. Remove the comma");
  CHECK_CONTAINS(refusal_of_text("{ // herons\n}"), "a comment at line 1, column 3");
  CHECK_CONTAINS(refusal_of_text("[1, NaN]"), "NaN or Infinity stands at line 1, column 5");
  CHECK_CONTAINS(refusal_of_text("{\n  `model`: `logistic`,\n}"), "line 3, column 1");
  CHECK_CONTAINS(refusal_of_text("{`title`: `caf\xe9`}"), "not UTF-8");
  CHECK(refusal_of_text("\xef\xbb\xbf{`model`: `y = 1`}\r\n") == "accepted");
  CHECK_CONTAINS(refusal_of_text("[1]"), "scenario must be an object");
  CHECK_CONTAINS(refusal_of_text("{}"), "model is missing");
  CHECK_CONTAINS(refusal_of_text("{`version`: 2, `novelty`: 1}"), "later-version");
}

TEST_CASE("limits are refused by name") {
  CHECK_CONTAINS(refusal_of_text(std::string(100'000, '[')), "64 levels");
  CHECK_CONTAINS(refusal_of({"logistic", kValues, "`end`: 1, `points`: 1e12"}), "limit is 1000000");
  CHECK_CONTAINS(
      refusal_of({"logistic", kValues, "`end`: 1", "`type`: `random`, `replicates`: 1e9"}),
      "100000000 replicates");
  CHECK_CONTAINS(refusal_of({"logistic", kValues, "`end`: 1, `points`: 1e6", "`type`: `fuzzy`"}),
                 "20000000 numbers");
}

TEST_CASE("times and data") {
  CHECK(Answer({"logistic", kValues, "`end`: 1, `points`: 11"}).json("t") ==
        "[0,0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9,1]");
  CHECK(Answer({"y = 1/0; z = -y", ""}).json("series") ==
        with_quotes("{`y`:[`Infinity`],`z`:[`-Infinity`]}"));
  // The model is 10 + t: residuals of 11, -3 and 2, of which the datum at 0 has no relative one.
  const Answer answer({"x' = 1", "`x0`: 10", "`start`: 0, `end`: 1", "",
                       "`data`: {`t`: [-1, 1, 2, 8], `values`: [5, 0, 15, 16]}"});
  CHECK(answer.list("t").size() == 201);
  CHECK(answer.number("data_error.rss") == near(134, 1e-12));
  CHECK(answer.number("data_error.max_relative") == near(0.2, 1e-12));
  CHECK(answer.number("data_error.mean_relative") == near((0.2 + 0.125) / 2, 1e-12));
  CHECK(answer.warnings() == "data-before-start");
}

TEST_CASE("uncertainty that an analysis cannot use is said to be ignored") {
  const Answer answer({"malthus",
                       "`r`: {`fuzzy`: `trapezoidal`, `points`: [0, 1, 2, 9]}, `sigma`: 0.1, `N0`: "
                       "{`distribution`: `exponential`, `mean`: 3}",
                       "`at`: [1]"});
  CHECK(answer.number("series.N.0") == near(3 * std::exp(1.5), 1e-7));
  CHECK(answer.warnings() == "uncertainty-ignored uncertainty-ignored uncertainty-ignored");
  CHECK(answer.json("warnings.0.arguments") ==
        with_quotes("{`case`:`fuzzy`,`name`:`r`,`value`:1.5}"));
  CHECK(Answer({"malthus", "`r`: 1, `N0`: 1, `sigma`: 0", "`at`: [1]"}).warnings().empty());
}

TEST_CASE("every message has one wording") {
  std::set<std::string_view> keys;
  for (const Wording& wording : kEnglish) CHECK(keys.insert(wording.key).second);
  CHECK(fill_pattern("{a} {b} {c}", {{"a", "{b}"}, {"b", 2.5}}) == "{b} 2.5 {c}");
}

TEST_CASE("a number that overflows is warned of") {
  // With two inputs there is no exact law, whose own warning would explain the overflow.
  const Answer spread({"y = a + b",
                       "`a`: {`distribution`: `uniform`, `min`: 0, `max`: 1e300}, "
                       "`b`: {`distribution`: `uniform`, `min`: 0, `max`: 1}",
                       "", "`type`: `random`, `replicates`: 10"});
  CHECK_CONTAINS(spread.json("warnings"), "monte_carlo.variance are infinite");
  CHECK(Answer({"y = 1/t", "", "`at`: [0, 1]"}).warnings() == "not-finite");
}

}  // namespace
}  // namespace poplab::test
