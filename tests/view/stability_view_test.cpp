#include <numbers>

#include "tests/support/fuzzy.hpp"
#include "tests/support/workbench.hpp"

namespace poplab::test {
namespace {

const char* const kStability = "`type`: `stability`";

std::string figure_names(const Workbench& bench) {
  std::string names;
  for (const view::Figure& figure : bench.session.report().figures)
    names += (names.empty() ? "" : " ") + figure.name;
  return names;
}

/// Visits the points of a line, and says how many there were.
std::size_t for_each_point(const view::Layer& layer,
                           const std::function<void(double, double)>& visit) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < layer.x.size(); ++i) {
    if (std::isnan(layer.y[i])) continue;
    visit(layer.x[i], layer.y[i]);
    ++count;
  }
  return count;
}

TEST_CASE("a cobweb runs between the map and the diagonal, and a sweep is an orbit diagram") {
  const char* const model = "x[t+1] = r*x*(1 - x)";
  Workbench bench({model, "`r`: 3.2, `x0`: 0.3", "`end`: 20", kStability});
  CHECK(figure_names(bench) == "cobweb multipliers");
  CHECK_CONTAINS(bench.sentences(), "a cycle of 2 steps, from 0.513 to 0.799");
  CHECK(for_each_point(bench.layer("Steps"), [](double x, double y) {
          CHECK((y == 0 || y == x || std::abs(y - 3.2 * x * (1 - x)) < 1e-12));
        }) == 41);
  Workbench swept({model, "`x0`: 0.3", "", kStability,
                   "`sweep`: {`over`: `r`, `from`: 3.1, `to`: 3.4, `points`: 7}"});
  CHECK(figure_names(swept) == "orbit-diagram bifurcation");
  CHECK(for_each_point(swept.layer("Long-run values"), [](double r, double x) {
          CHECK(std::abs(2 * r * x - r - 1) == near(std::sqrt((r - 3) * (r + 1)), 1e-7));
        }) == 14);
}

TEST_CASE("the phase line points to the stable equilibria, and a click restarts the solution") {
  Workbench bench({"allee", "`r`: 0.3, `A`: 40, `K`: 100, `N0`: 50", "`end`: 20", kStability});
  CHECK(figure_names(bench) == "rate slope-field per-head roots");
  CHECK_CONTAINS(bench.sentences(), "100 is stable");
  CHECK(for_each_point(bench.layer("Growth rate"), [](double x, double y) {
          CHECK(std::abs(y - 0.3 * x * (x / 40 - 1) * (1 - x / 100)) < 1e-10);
        }) > 100);
  const view::Layer arrows = bench.layer("Direction");
  CHECK(arrows.x.size() >= 3);
  for (std::size_t i = 0; i < arrows.x.size(); ++i)
    CHECK((arrows.dx[i] > 0) == Range{40, 100}.contains(arrows.x[i]));

  bench.session.choose_figure("slope-field");
  bench.session.click(*bench.session.figure(), {0.5, 0.2});
  CHECK(bench.scenario("parameters.N0") == "30");
}

TEST_CASE("nullclines lie where a rate vanishes, and a click is one step of undo") {
  Workbench bench({"x' = 4 - x^2 - y^2\ny' = 1/(x - 1.01) - y", "`x0`: 0, `y0`: 0", "",
                   std::string(kStability) + ", `range`: {`x`: [-3, 3], `y`: [-3, 3]}"});
  CHECK(for_each_point(bench.layer("x′ = 0"),
                       [](double x, double y) { CHECK(std::hypot(x, y) == near(2, 1e-3)); }) > 100);
  // Its pole is a change of sign too, but no part of the curve.
  CHECK(for_each_point(bench.layer("y′ = 0"),
                       [](double x, double y) { CHECK(y * (x - 1.01) == near(1, 0.02)); }) > 50);
  bench.session.click(*bench.session.figure(), {0.75, 0.25});
  CHECK(bench.scenario("parameters") == "{`x0`:1.5,`y0`:-1.5}");
  bench.session.document().undo();
  CHECK(bench.scenario("parameters") == "{`x0`:0,`y0`:0}");
}

TEST_CASE("with a delay the roots come first, beside the solution") {
  Workbench bench({"logistic", "`r`: 1, `K`: 100, `tau`: 1, `N0`: 50", "`end`: 20", kStability});
  CHECK(figure_names(bench) == "roots delay-plane rate per-head");
  CHECK(bench.session.figure()->beside.at(0).name == "solution");
  CHECK_CONTAINS(bench.sentences(), "0.3679, and it loses its stability at τ\u00a0=\u00a01.571");
  bench.session.choose_figure("delay-plane");
  const view::Layer orbit = bench.layer("Solution");
  REQUIRE(orbit.x.size() == 201);
  for (std::size_t k = 10; k < orbit.x.size(); ++k)
    CHECK(orbit.x[k] == near(orbit.y[k - 10], 1e-9));
}

TEST_CASE("no equilibrium, and a model that depends on t, each get a sentence") {
  Workbench bench({"N' = 0.5*N*(1 - N/100) - 13", "`N0`: 80", "", kStability});
  CHECK_CONTAINS(bench.sentences(), "no equilibrium");
  CHECK(figure_names(bench) == "rate");
  bench.type("model", "N' = sin(t) - N");
  CHECK_CONTAINS(bench.fault(), "depends on t");
}

TEST_CASE("the bifurcation diagram follows each branch, and the cycle") {
  const Workbench fold({"N' = 0.5*N*(1 - N/100) - H", "`N0`: 80, `H`: 0", "", kStability,
                        "`sweep`: {`over`: `H`, `from`: 0, `to`: 16, `points`: 33}"});
  for (const bool stable : {true, false}) {
    CHECK(
        for_each_point(fold.layer(stable ? "Stable" : "Unstable"), [&](double taken, double size) {
          CHECK(std::abs(0.5 * size * (1 - size / 100) - taken) < 0.13);
          CHECK((size > 50) == stable);
        }) >= 25);
  }
  CHECK_CONTAINS(fold.sentences(), "12 and 13, the number of equilibria goes from 2 to 0");

  const Workbench onset({"logistic", "`r`: 1, `K`: 1, `N0`: 0.5", "", kStability,
                         "`sweep`: {`over`: `tau`, `from`: 1, `to`: 2, `points`: 11}"});
  CHECK(for_each_point(onset.layer("Range of the cycle"), [](double tau, double least) {
          CHECK(tau > std::numbers::pi / 2);
          CHECK(least < 1);
        }) == 5);
}

TEST_CASE("the calculator shows the cut, the union, the intersection and the complement") {
  Workbench bench(
      {"y = A + B", fuzzy("A", {1, 4, 7}) + ", " + fuzzy("B", {4, 7, 10}), "", "`type`: `fuzzy`"});
  bench.session.set_moment(0.5);
  CHECK(bench.layer("").x == std::vector<double>{8, 14});
  const auto grade = [](double x, double peak) {
    return std::max(0.0, 1 - std::abs(x - peak) / 3);
  };
  const auto check = [&](const std::string& figure, const std::string& label,
                         const std::function<double(double)>& exact) {
    bench.session.choose_figure(figure);
    CHECK(for_each_point(bench.layer(label),
                         [&](double x, double y) { CHECK(std::abs(y - exact(x)) < 1e-12); }) > 100);
  };
  check("union", "Union", [&](double x) { return std::max(grade(x, 4), grade(x, 7)); });
  check("intersection", "Intersection",
        [&](double x) { return std::min(grade(x, 4), grade(x, 7)); });
  check("complement", "Not A", [&](double x) { return 1 - grade(x, 4); });
}

TEST_CASE("a fuzzy delay keeps its sign in every shape, and type 2 keeps its inner shape inside") {
  Workbench bench({"logistic", "`r`: 1, `K`: 1, `N0`: 0.5, " + fuzzy("tau", {0, 1, 3}),
                   "`end`: 2, `points`: 5", "`type`: `fuzzy`"});
  CHECK_CONTAINS(bench.sentences(), "is 1; that it is unstable, 0.715");
  bench.choose("parameters.tau.fuzzy", "type-2");
  bench.type("parameters.tau.outer.points.2", "1.5");
  CHECK(bench.scenario("parameters.tau.inner.points") == "[0.5,1,1.5]");
  bench.type("parameters.tau.inner.points.0", "1.2");
  CHECK(bench.scenario("parameters.tau.outer.points") == "[0,1.2,1.5]");
  CHECK(bench.fault().empty());
  bench.choose("parameters.tau.fuzzy", "gaussian");
  CHECK(bench.scenario("parameters.tau.center") == "1.2");
  CHECK(bench.fault().empty());
}

TEST_CASE("fixed-step methods are compared beside the accurate solution") {
  Workbench bench({"malthus", "`r`: 1, `N0`: 1", "`at`: [0, 1]"});
  bench.choose("sweep.over", "method");
  bench.type("analysis.step", "1");
  CHECK(bench.layer("Euler").y[1] == 2);
  CHECK(bench.layer("Heun").y[1] == 2.5);
  CHECK(bench.layer("Accurate").y.back() == near(std::numbers::e, 1e-7));
  bench.choose("analysis.type", "stability");
  CHECK(bench.fault().empty());
}

}  // namespace
}  // namespace poplab::test
