#include "tests/support/fitting.hpp"

#include "tests/support/workbench.hpp"

namespace poplab::test {
namespace {

/// NIST's Rat42, in calendar years: K = 72.462 with a standard error of 1.734.
Scenario pasture(const std::string& analysis = "") {
  return {"logistic", "`r`: 0.5, `K`: 80, `N0`: 4", "`start`: 1909, `end`: 1950, `points`: 21",
          analysis,
          data_text({1909, 1914, 1921, 1928, 1942, 1957, 1963, 1970, 1979},
                    {8.93, 10.8, 18.59, 22.33, 39.35, 56.11, 61.73, 64.62, 67.08})};
}

std::string note_of(Workbench& bench, const std::string& symbol) {
  for (const view::Section& section : bench.session.sections()) {
    for (const view::Row& row : section.rows) {
      if (row.symbol == symbol) return row.note;
    }
  }
  return "no row";
}

TEST_CASE("choosing the fit estimates everything, and leaving it keeps the estimates") {
  Workbench bench(pasture());
  bench.choose("analysis.type", "fit");
  CHECK(bench.scenario("analysis.free") == "[`r`,`K`,`N0`]");
  CHECK(bench.scenario("time.end") == "2000");
  CHECK(bench.rows() == "r τ K N₀");
  CHECK_CONTAINS(note_of(bench, "K"), "72.5\u00a0±\u00a01.7 (95%: 68.2 to 76.7)");
  CHECK_CONTAINS(bench.sentences(), "in 2000; its 95% band");
  bench.choose("analysis.type", "solve");
  CHECK(bench.control("parameters.K").value == near(72.462, 1e-5));
  bench.choose("undo", "");
  CHECK(bench.scenario("parameters") == "{`r`:0.5,`K`:80,`N0`:4}");
}

TEST_CASE("a parameter is fixed where the fit left it, and a new one is estimated") {
  Workbench bench(pasture());
  bench.choose("analysis.type", "fit");
  bench.choose("parameters.K.role", "fixed");
  CHECK(bench.control("parameters.K").value == 72.4622);
  bench.type("model", "N' = r*N*(1 - N/K) + inflow");
  CHECK(bench.scenario("analysis.free") == "[`r`,`N0`,`inflow`]");
  bench.choose("model", "malthus");
  CHECK(bench.scenario("analysis.free") == "[`r`,`N0`]");
  CHECK(bench.fault() == "");
}

TEST_CASE("a refused fit shows no old estimates, and fixing a parameter is a way out") {
  Workbench bench(fit_of("logistic", {0, 1, 2}, {2e6, 5e6, 8e6}));
  bench.choose("parameters.tau.role", "estimated");
  CHECK_CONTAINS(bench.fault(), "too few data");
  CHECK(note_of(bench, "K") == "To be estimated from the data.");
  bench.choose("parameters.N0.role", "fixed");
  CHECK(bench.control("parameters.N0").value == 2e6);
  CHECK(bench.fault() == "");
}

TEST_CASE("a ceiling that has run away is shown as undetermined, and is not made random") {
  Workbench bench(fit_of("logistic", steps_from(0, 1, 6), {3.1, 5.9, 12, 23.5, 48, 97}));
  CHECK(note_of(bench, "K") == "Not determined by the data.");
  bench.session.choose("fit.use.random");
  CHECK(bench.scenario("view.estimates") == "[`r`,`N0`]");
}

TEST_CASE("any method can follow any other, and its fit can be used and returned to") {
  const std::array methods = {"least-squares", "global", "per-capita", "diffusion"};
  for (const std::string first : methods) {
    for (const std::string second : methods) {
      INFO(first, " then ", second);
      Scenario bare = pasture("`type`: `fit`, `method`: `" + first + "`");
      bare.model = "gompertz";
      bare.parameters = bare.time = "";
      Workbench bench(bare);
      bench.choose("analysis.method", second);
      const std::vector<double> fitted =
          bench.layer(second == "diffusion" ? "Middle 95%" : "Fit").y;
      bench.choose("fit.use.crisp", "");
      CHECK(bench.fault() == "");
      CHECK(bench.control("analysis.type").text == (second == "diffusion" ? "noise" : "solve"));
      bench.choose("analysis.type", "fit");
      CHECK(bench.fault() == "");
      CHECK(bench.session.report().warnings.size() <= 1);
      CHECK(bench.layer(second == "diffusion" ? "Middle 95%" : "Fit").y[0] ==
            near(fitted[0], 1e-4));
    }
  }
}

TEST_CASE("a fit that is used gives the same curve") {
  for (const char* method : {"least-squares", "global", "per-capita"}) {
    Workbench bench(pasture());
    bench.choose("analysis.type", "fit");
    bench.choose("analysis.method", method);
    const double last = bench.layer("Fit").y.back();
    bench.choose("fit.use.crisp", "");
    CHECK(bench.layer("N").y.back() == near(last, 1e-5));
  }
}

TEST_CASE("estimates that become random are marked as ignoring their correlation") {
  Workbench bench(pasture());
  bench.choose("analysis.type", "fit");
  bench.session.choose("fit.use.random");
  CHECK(bench.scenario("parameters.K") == "{`distribution`:`lognormal`,`mean`:72.4622,`sd`:1.734}");
  bench.session.document().set_number("analysis.replicates", 50);
  bench.compute();
  CHECK_CONTAINS(bench.session.report().warnings.at(0), "r, K, N₀ come from one fit");
}

TEST_CASE("a diffusion fit leads to the risk of extinction, from the last count") {
  Workbench bench(pasture());
  bench.choose("model", "malthus");
  bench.choose("analysis.type", "fit");
  bench.choose("analysis.method", "diffusion");
  CHECK(bench.rows() == "r σ");
  bench.choose("fit.use.risk", "");
  CHECK(bench.scenario("analysis.type") == "`passage`");
  CHECK(bench.scenario("analysis.lower") == "5");
  CHECK(bench.session.figure()->name == "risk");
  CHECK(bench.scenario("parameters.N0") == "67.08");
  CHECK(bench.scenario("time.start") == "1979");
  CHECK(bench.fault() == "");
  CHECK(bench.session.report().warnings.empty());
}

TEST_CASE("compared models are ranked by AICc, and the best is the one that is used") {
  Workbench bench(pasture());
  bench.choose("model", "gompertz");
  bench.choose("analysis.type", "fit");
  bench.choose("sweep.over", "model");
  bench.choose("sweep.values", "montroll");
  CHECK_CONTAINS(bench.rows(), "α");
  CHECK_CONTAINS(bench.sentences(), "Logistic has the least AICc");
  bench.show("ranking");
  CHECK(bench.session.figure()->y.categories.back() == "Logistic");
  bench.choose("fit.use.crisp", "");
  CHECK(bench.scenario("model") == "`logistic`");
  CHECK(bench.scenario("sweep") == "null");
  CHECK(bench.fault() == "");
}

TEST_CASE("residuals are the data less the fit, and long runs of them are pointed out") {
  const Series times = steps_from(-10, 1, 21);
  Workbench bench(fit_of("y = a", times, mapped(times, [](double t) { return 20 + t; })));
  bench.show("residuals");
  CHECK(bench.layer("Residual").y.back() == near(10, 1e-12));
  CHECK_CONTAINS(bench.sentences(), "one side of the curve");
}

}  // namespace
}  // namespace poplab::test
