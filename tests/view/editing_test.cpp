#include "tests/support/workbench.hpp"

namespace poplab::test {
namespace {

Scenario plain_logistic() {
  return {"logistic", "`r`: 0.5, `K`: 80, `N0`: 4", "`end`: 20, `points`: 21"};
}

TEST_CASE("editing a built-in's text does not make the result jump") {
  Workbench bench({"logistic",
                   "`r`: 0.5, `K`: 80, `N0`: {`distribution`: `normal`, `mean`: 4, `sd`: 4}",
                   "`at`: [5]"});
  const std::vector<double> before = bench.layer("N").y;
  bench.type("model", bench.control("model").text + " ");
  CHECK(bench.scenario("parameters.tau") == "0");
  CHECK(bench.scenario("parameters.sigma") == "0");
  CHECK(bench.scenario("positive") == "[`K`,`N0`]");
  CHECK(bench.fault().empty());
  CHECK(bench.layer("N").y == before);
}

TEST_CASE("rows come and go as an equation is typed, and a name that returns has its old value") {
  Workbench bench(plain_logistic());
  CHECK(bench.rows() == "r τ K σ N₀");
  const std::string text = "N' = r*N*(1 - N/K) - harvest";
  for (std::size_t length = 0; length <= text.size(); ++length)
    bench.type("model", text.substr(0, length));
  CHECK(bench.fault().empty());
  CHECK(bench.rows() == "r K harvest N₀");
  CHECK(bench.scenario("parameters.K") == "80");
  CHECK(bench.scenario("parameters.N0") == "4");
  CHECK(bench.scenario("parameters.harvest") == "1");
  bench.choose("model", "gompertz");
  CHECK(bench.scenario("parameters.harvest") == "null");
  CHECK(bench.fault().empty());
}

TEST_CASE("an e that is typed on the way to a power is Euler's number") {
  Workbench bench(plain_logistic());
  for (const char* text : {"N' = e", "N' = e^", "N' = e^-N"}) bench.type("model", text);
  CHECK(bench.rows() == "N₀");
  bench.type("model", "N[t+1] = N/2; N0 = 8");
  CHECK(bench.layer("N").y[3] == 1);
}

TEST_CASE("a fault keeps the text, the rows and the last good figure") {
  Workbench bench(plain_logistic());
  const std::vector<double> before = bench.layer("N").y;
  for (const char* text : {"N' = r*N*(1 - ", "N' = rN", "dN = r*N", "N' = 5%*N"}) {
    bench.type("model", text);
    CHECK_CONTAINS(bench.fault(), "Line 1, column");
    CHECK(bench.session.is_stale());
    CHECK(bench.control("model").text == text);
    CHECK(bench.control("model").is_faulty);
    CHECK(bench.rows() == "r τ K σ N₀");
    CHECK(bench.layer("N").y == before);
  }
  bench.type("model", "N' = r*N");
  CHECK(!bench.session.is_stale());
}

TEST_CASE("a field that is not a number keeps its text and changes nothing") {
  Workbench bench(plain_logistic());
  bench.type("parameters.K", "8o");
  CHECK_CONTAINS(bench.fault(), "“8o” is not a number");
  CHECK(bench.control("parameters.K").text == "8o");
  CHECK(bench.scenario("parameters.K") == "80");
  bench.type("time.end", "-5");
  CHECK(bench.control("time.end").is_faulty);
  CHECK(!bench.control("parameters.K").is_faulty);
}

TEST_CASE("a gesture is one step of undo") {
  Workbench bench(plain_logistic());
  view::Document& document = bench.session.document();
  CHECK(!document.can_undo());
  for (const double r : {0.6, 0.7, 0.8}) document.set_number("parameters.r", r);
  document.end_gesture();
  document.set_number("parameters.r", 0.9);
  document.undo();
  CHECK(bench.scenario("parameters.r") == "0.8");
  document.undo();
  CHECK(bench.scenario("parameters.r") == "0.5");
  document.redo();
  CHECK(bench.scenario("parameters.r") == "0.8");
  document.set_number("parameters.K", 9);
  CHECK(!document.can_redo());
}

TEST_CASE("the kind of a parameter picks the question, and comes back as it was") {
  Workbench bench(plain_logistic());
  bench.choose("parameters.K.kind", "fuzzy");
  CHECK(bench.scenario("parameters.K.points") == "[60,80,100]");
  CHECK(bench.scenario("analysis.type") == "`fuzzy`");
  bench.type("parameters.K.points.2", "150");
  bench.choose("parameters.K.kind", "crisp");
  CHECK(bench.scenario("analysis.type") == "`solve`");
  bench.choose("parameters.K.kind", "fuzzy");
  CHECK(bench.scenario("parameters.K.points") == "[60,80,150]");
  // The peak pushes an end along, and lets it back within the same drag.
  bench.session.document().set_number("parameters.K", 30);
  CHECK(bench.scenario("parameters.K.points") == "[30,30,150]");
  bench.session.document().set_number("parameters.K", 70);
  CHECK(bench.scenario("parameters.K.points") == "[60,70,150]");
}

TEST_CASE("every choice on offer leads to a scenario that the core accepts") {
  for (const char* kind : {"crisp", "random", "fuzzy"}) {
    for (const char* name : {"r", "tau"}) {
      Workbench bench({"logistic", "`r`: 0.5, `K`: 80, `N0`: 4", "`end`: 8, `points`: 3",
                       "`type`: `random`, `replicates`: 20",
                       "`data`: {`t`: [0, 2, 4, 6, 8], `values`: [4, 11, 21, 42, 59]}"});
      bench.choose(std::string("parameters.") + name + ".kind", kind);
      const std::vector<view::Section> sections = bench.session.sections();
      for (const view::Section& section : sections) {
        for (const view::Row& row : section.rows) {
          for (const view::Control& control : row.controls) {
            for (const view::Choice& choice : control.choices) {
              INFO(control.path, " = ", choice.value);
              const unsigned revision = bench.session.document().revision();
              bench.choose(control.path, choice.value);
              CHECK(bench.fault() == "");
              if (bench.session.document().revision() != revision) bench.session.document().undo();
            }
          }
        }
      }
    }
  }
}

TEST_CASE("a scenario of any shape can be shown and edited") {
  Workbench bench(plain_logistic());
  for (const char* text :
       {"[]", "7",
        "{`model`: 3, `parameters`: [1], `time`: `x`, `analysis`: 2, `title`: [], `view`: 1}",
        "{`model`: `logistic`, `parameters`: {`r`: {`fuzzy`: 1, `points`: [1]}, `K`: "
        "{`distribution`: []}, `a.b`: `x`}}"}) {
    bench.session.load(with_quotes(text));
    bench.compute();
    CHECK(!bench.fault().empty());
    CHECK(bench.session.title().empty());
    bench.type("model", "y = 2*q");
    CHECK(bench.rows() == "q");
  }
}

}  // namespace
}  // namespace poplab::test
