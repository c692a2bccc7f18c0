#include "tests/support/workbench.hpp"

namespace poplab::test {
namespace {

Scenario uniform_start(const std::string& replicates) {
  return {"logistic",
          "`r`: 0.2, `K`: 100, `N0`: {`distribution`: `uniform`, `mean`: 10, `cv`: 0.4}",
          "`end`: 20, `points`: 21", "`type`: `random`, `target`: 25, `replicates`: " + replicates};
}

TEST_CASE("a few values overlay their curves, and many plot a result") {
  Workbench bench({"malthus", "`r`: 0.2, `N0`: 1", "`end`: 10, `points`: 11"});
  bench.choose("sweep.over", "values:r");
  CHECK(bench.layer("r = 0.1").y.back() == near(std::exp(1), 1e-7));
  CHECK(bench.layer("r = 0.3").y.back() == near(std::exp(3), 1e-7));
  CHECK(bench.layer("r = 0.1").stroke != bench.layer("r = 0.3").stroke);
  bench.type("sweep.points", "21");
  const view::Layer curve = bench.layer("N at t\u00A0=\u00A010");
  REQUIRE(curve.x.size() == 21);
  for (std::size_t i = 0; i < curve.x.size(); ++i)
    CHECK(curve.y[i] == near(std::exp(10 * curve.x[i]), 1e-7));
  bench.type("model", "N' = N");
  CHECK(bench.scenario("sweep") == "null");
  CHECK(bench.fault().empty());
}

TEST_CASE("compared models bring their parameters, and take them away again") {
  Workbench bench({"logistic", "`r`: 0.5, `K`: 1000, `N0`: 400", "`end`: 5, `points`: 6"});
  bench.choose("sweep.over", "model");
  bench.choose("sweep.values", "allee");
  CHECK(bench.scenario("sweep.values") == "[`logistic`,`gompertz`,`allee`]");
  CHECK(bench.control("parameters.A").value == 200);
  CHECK(bench.layer("Gompertz").y.back() == near(1000 * std::pow(0.4, std::exp(-2.5)), 1e-7));
  bench.choose("sweep.over", "off");
  CHECK(bench.scenario("parameters.A") == "null");
  CHECK(bench.fault().empty());
}

TEST_CASE("a comparison of methods ends with its analysis") {
  Workbench bench({"malthus", "`r`: 0.2, `N0`: 1", "`end`: 3, `points`: 4", "",
                   "`data`: {`t`: [0, 1, 2, 3], `values`: [1, 2, 4, 8]}"});
  bench.choose("sweep.over", "method");
  bench.choose("analysis.type", "fit");
  CHECK(bench.scenario("sweep") == "null");
  CHECK(bench.fault() == "");
}

TEST_CASE("compared laws follow their parameter") {
  Workbench bench(uniform_start("0"));
  bench.choose("sweep.over", "laws:N0");
  bench.type("parameters.N0", "12");
  CHECK(bench.scenario("sweep.values.2") == "{`distribution`:`weibull`,`mean`:12,`cv`:0.4}");
  CHECK(bench.layer("Lognormal").y[0] == near(12, 1e-7));
}

TEST_CASE("an edit elsewhere leaves compared laws as they were written") {
  Scenario scenario = uniform_start("0");
  scenario.more = "`sweep`: {`over`: `N0`, `values`: [{`distribution`: `exponential`, `mean`: 3}]}";
  Workbench bench(scenario);
  bench.type("parameters.r", "0.3");
  CHECK(bench.scenario("sweep.values.0.mean") == "3");
}

TEST_CASE("the density is drawn over the histogram, at the chosen time") {
  Workbench bench(uniform_start("600"));
  bench.show("density");
  bench.session.set_moment(0.2);
  CHECK(bench.session.figure()->moment_label == "t = 0");
  CHECK(bench.layer("Exact").y[20] == near(1 / (8 * std::sqrt(3)), 1e-7));
  CHECK(bench.layer("Monte Carlo").kind == view::Layer::Kind::histogram);
  CHECK_CONTAINS(bench.sentences(), "N reaches 25 at t\u00A0=\u00A05.96 on average");
  CHECK_CONTAINS(bench.sentences(), "Using just the mean inputs overshoots");
}

TEST_CASE("without an exact law the page says why") {
  Workbench bench(uniform_start("100"));
  bench.choose("parameters.K.kind", "random");
  CHECK_CONTAINS(bench.sentences(), "needs a single random input");
  CHECK(bench.layer("Mean").y.size() == 21);
  CHECK_CONTAINS(Workbench({"y = a^2", "`a`: {`distribution`: `normal`, `mean`: 0, `sd`: 1}", "",
                            "`type`: `random`, `replicates`: 100"})
                     .sentences(),
                 "both rises and falls");
}

TEST_CASE("what is known names the law that it leads to") {
  Workbench bench(uniform_start("0"));
  const auto note = [&] { return bench.session.sections()[1].rows.back().note; };
  bench.choose("parameters.N0.distribution", "maximum-entropy");
  CHECK_CONTAINS(note(), "is the exponential");
  bench.type("parameters.N0.sd", "3");
  CHECK_CONTAINS(note(), "a normal cut off");
  bench.type("parameters.N0.sd", "30");
  CHECK(bench.control("parameters.N0.sd").is_faulty);
  bench.type("parameters.N0.sd", "");
  bench.type("parameters.N0.support.1", "40");
  bench.type("parameters.N0", "");
  CHECK_CONTAINS(note(), "is the uniform");
  CHECK(bench.layer("Exact mean").y[0] == near(20, 1e-9));
}

}  // namespace
}  // namespace poplab::test
