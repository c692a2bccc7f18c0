#include "tests/support/workbench.hpp"

namespace poplab::test {
namespace {

Scenario noisy_decay() { return {"dN = -k*N*dt + dW", "`k`: 1, `N0`: 2", "`at`: [0, 1]"}; }

TEST_CASE("a result says what is absent, but only by a real name under a real parent") {
  const Answer answer(noisy_decay());
  CHECK(answer.has("series.N.1"));
  for (const char* path : {"series.N.2", "peak", "target_time"}) CHECK_FALSE(answer.has(path));
  for (const std::string path :
       {"paek", "target_tim", "arget_time", "series.M", "serie.N", "peak.t", "series.N.2.t",
        "series.N.t", "series.0", "series.N.1x", "series."}) {
    INFO(path);
    CHECK_THROWS_AS((void)answer.has(path), Mistyped);
  }
}

TEST_CASE("a result gives only what is written, and of the kind that is asked for") {
  const Answer answer(noisy_decay());
  CHECK(answer.json("peak") == "null");
  CHECK(std::isnan(answer.number("peak")));
  CHECK(answer.keys("series") == "N");
  for (const std::string path : {"paek", "target_time", "series.N.2"}) {
    INFO(path);
    CHECK_THROWS_AS((void)answer.json(path), Mistyped);
    CHECK_THROWS_AS((void)answer.number(path), Mistyped);
    CHECK_THROWS_AS((void)answer.list(path), Mistyped);
    CHECK_THROWS_AS((void)answer.text(path), Mistyped);
  }
  CHECK_THROWS_AS((void)answer.number("series.N"), Mistyped);
  CHECK_THROWS_AS((void)answer.list("peak"), Mistyped);
  CHECK_THROWS_AS((void)answer.text("version"), Mistyped);
  CHECK_THROWS_AS((void)answer.keys("t"), Mistyped);
  CHECK_THROWS_AS((void)Answer::from_text("{}").warnings(), Mistyped);
}

TEST_CASE("a warning is asked for by a code or by words of the table") {
  const Answer answer(noisy_decay());
  CHECK(answer.warns("uncertainty-ignored"));
  CHECK_FALSE(answer.warns("poor-fit"));
  CHECK_THROWS_AS((void)answer.warns("poor"), Mistyped);
  CHECK(answer.says("ignores the noise"));
  CHECK_FALSE(answer.says("The data do not determine"));
  CHECK_THROWS_AS((void)answer.says("The data do not detremine"), Mistyped);
}

TEST_CASE("the workbench takes only the controls, choices and figures on offer") {
  Workbench bench(noisy_decay());
  const std::string before = bench.scenario();
  CHECK_THROWS_AS(bench.type("parameters.q", "2"), Mistyped);
  CHECK_THROWS_AS(bench.type("analysis.type", "2"), Mistyped);
  CHECK_THROWS_AS(bench.choose("analysis.typ", "stability"), Mistyped);
  CHECK_THROWS_AS(bench.choose("analysis.type", "stabilty"), Mistyped);
  CHECK_THROWS_AS(bench.choose("figure.lg", ""), Mistyped);
  CHECK_THROWS_AS(bench.choose("legend", "M"), Mistyped);
  CHECK_THROWS_AS(bench.show("slope-field"), Mistyped);
  CHECK_THROWS_AS((void)bench.layer("M"), Mistyped);
  CHECK(bench.scenario() == before);
  bench.choose("analysis.type", "stability");
  bench.show("slope-field");
  CHECK(bench.session.figure()->name == "slope-field");
}

TEST_CASE("a scenario lacks only a key of the schema, or what it had before") {
  Workbench bench(noisy_decay());
  CHECK(bench.scenario("sweep") == "null");
  for (const char* path : {"swep", "sweep.over", "parameters.q"})
    CHECK_THROWS_AS(bench.scenario(path), Mistyped);
  bench.type("model", "N' = -k*N + q");
  bench.type("model", "N' = -k*N");
  CHECK(bench.scenario("parameters.q") == "null");
}

}  // namespace
}  // namespace poplab::test
