// Nothing that the user did not ask for may reach the figure in silence.
#include "tests/support/workbench.hpp"

namespace poplab::test {
namespace {

/// Gompertz's curve with r = 0.3, K = 5000 and N0 = 200.
Scenario gompertz_counts() {
  std::string times;
  std::string values;
  for (int t = 0; t <= 12; ++t) {
    times += (t > 0 ? ", " : "") + number(t);
    values += (t > 0 ? ", " : "") + number(5000 * std::pow(0.04, std::exp(-0.3 * t)));
  }
  return {"logistic", "", "`end`: 15", "`type`: `fit`",
          "`data`: {`t`: [" + times + "], `values`: [" + values + "]}"};
}

void check_gompertz_estimates(Workbench& bench) {
  bench.choose("analysis.type", "solve");
  CHECK(bench.scenario("model") == "`gompertz`");
  CHECK(bench.control("parameters.r").value == near(0.3, 1e-5));
  CHECK(bench.control("parameters.K").value == near(5000, 1e-5));
  CHECK(bench.control("parameters.N0").value == near(200, 1e-5));
}

TEST_CASE("a fit's estimates follow the user into the next question") {
  Workbench bench(gompertz_counts());
  SUBCASE("after another model is pressed") { bench.choose("model", "gompertz"); }
  SUBCASE("from the best of the models compared") { bench.choose("sweep.over", "model"); }
  SUBCASE("in place of those of an earlier fit") {
    bench.choose("fit.use.crisp", "");
    bench.choose("analysis.type", "fit");
    bench.choose("model", "gompertz");
    bench.choose("parameters.K.role", "fixed");
  }
  check_gompertz_estimates(bench);
}

void type_key_by_key(Workbench& bench, const std::string& text) {
  for (std::size_t length = 1; length <= text.size(); ++length)
    bench.session.type("model", text.substr(0, length));
  bench.compute();
}

TEST_CASE("names run together are caught, in whatever order they are typed") {
  Workbench bench({"N' = 1", "`N0`: 1", "`end`: 9"});
  type_key_by_key(bench, "x' = a*x - b*xy\ny' = c*x*y - d*y");
  CHECK_CONTAINS(bench.fault(), "b*x*y");
  bench.type("model", "S' = -βSI\nI' = βSI - γ*I");
  CHECK_CONTAINS(bench.fault(), "beta*S*I");
  type_key_by_key(bench, "N' = growth*N - harvest");
  CHECK(bench.fault().empty());
}

TEST_CASE("a new system does not start on its equilibrium") {
  Workbench bench({"N' = 1", "`N0`: 1", "`end`: 9"});
  bench.type("model", "x' = a*x - b*x*y; y' = c*x*y - d*y");
  const std::vector<double> prey = bench.layer("x").y;
  CHECK(finite_range(prey).width() > 0.5);
  // One that the user chose is left there.
  bench.type("parameters.x0", "1");
  bench.type("model", "x' = a*x - b*x*y; y' = c*x*y - d*y ");
  CHECK(bench.scenario("parameters.x0") == "1");
}

TEST_CASE("a new equation is not blocked by the last one's range, nor hidden by its zoom") {
  Workbench bench({"x' = x*(1 - y); y' = y*(x - 1)", "`x0`: 2, `y0`: 1", "`end`: 9",
                   "`type`: `stability`, `range`: {`x`: [0, 5], `y`: [0, 5]}"});
  bench.type("model", "N' = r*N*(1 - N/K)");
  CHECK(bench.fault().empty());
  bench.session.viewport().zoom({0.5, 0.5}, 8);
  REQUIRE(bench.session.viewport().is_moved());
  bench.type("model", "N' = r*N*(2 - N/K)");
  CHECK(!bench.session.viewport().is_moved());
}

TEST_CASE("a slider that a typed value widened narrows again") {
  Workbench bench({"N' = a*N", "`a`: 0.5, `N0`: 1", "`end`: 1"});
  const auto reach = [&] {
    return bench.control("parameters.a").slider.value_or(Range{0, 0}).upper;
  };
  bench.type("parameters.a", "500");
  CHECK(reach() >= 500);
  bench.session.document().set_number("parameters.a", 1);
  CHECK(reach() >= 500);  // not under a hand that is dragging it
  bench.type("parameters.a", "0.5");
  CHECK(reach() == 1);
}

TEST_CASE("a number that could be read two ways says so") {
  Workbench bench({"N' = a", "`a`: 1, `N0`: 1", "`end`: 1"});
  bench.type("parameters.a", "1,500");
  CHECK_CONTAINS(bench.fault(), "1500 or 1.5");
  bench.session.set_language(view::Language::shipped("pt"));
  bench.type("parameters.a", "1.500");
  CHECK_CONTAINS(bench.fault(), "1500 ou 1,5");
}

}  // namespace
}  // namespace poplab::test
