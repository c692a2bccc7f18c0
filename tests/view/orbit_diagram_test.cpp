#include <numbers>

#include "core/scenario/jobs/orbit_request.hpp"
#include "tests/support/workbench.hpp"
#include "web/view/export/picture.hpp"
#include "web/view/export/svg_painter.hpp"
#include "web/view/plot/plot.hpp"

namespace poplab::test {
namespace {

/// A session on an orbit diagram, which refines when it is told to.
struct OrbitBench : Workbench {
  OrbitBench(const std::string& model, const std::string& parameters, const std::string& sweep)
      : Workbench({model, parameters, "", "`type`: `stability`", "`sweep`: {" + sweep + "}"}) {}

  void refine() {
    const std::string request = session.wanted_orbits();
    REQUIRE(!request.empty());
    session.show_orbits(request, answer_orbit_request(request));
    CHECK(session.wanted_orbits().empty());
  }

  [[nodiscard]] const view::Figure& upper() const { return *session.figure(); }
  [[nodiscard]] const view::Figure& lower() const { return upper().beside.at(0); }
  [[nodiscard]] const view::Layer& orbits() const { return upper().layers.at(0); }
  [[nodiscard]] const view::Layer& exponents() const { return lower().layers.at(0); }
};

const char* const kLogisticMap = "x[t+1] = r*x*(1 - x)";

TEST_CASE("a finer orbit diagram has the logistic map's fixed point, 2-cycle and exponents") {
  OrbitBench bench(kLogisticMap, "`x0`: 0.5", "`over`: `r`, `from`: 2.5, `to`: 4, `points`: 7");
  bench.refine();
  double worst = 0;
  std::size_t count = 0;
  for (std::size_t i = 0; i < bench.orbits().x.size(); ++i) {
    const double r = bench.orbits().x[i];
    if (std::abs(r - 3) < 0.05 || r > 3.42) continue;
    const double x = bench.orbits().y[i];
    const double gap =
        r < 3 ? x - (1 - 1 / r) : std::abs(2 * r * x - r - 1) - std::sqrt((r - 3) * (r + 1));
    worst = std::max(worst, std::abs(gap));
    ++count;
  }
  CHECK(count >= 300 + 2 * 246);
  CHECK(worst < 1e-8);
  const view::Layer& exponents = bench.exponents();
  REQUIRE(exponents.x.size() == 1000);
  for (const std::size_t k : {0, 200, 400, 600}) {
    const double r = exponents.x[k];
    CHECK(exponents.y[k] ==
          near(r < 3 ? std::log(r - 2) : std::log(std::abs(4 + 2 * r - r * r)) / 2, 1e-8));
  }
  // From 0.5 exactly, the orbit at r = 4 would land on 0 and stay there.
  CHECK(exponents.y.back() == near(std::numbers::ln2, 0.03));
}

TEST_CASE("the orbit diagram follows a zoom on either panel, and the scenario does not") {
  OrbitBench bench(kLogisticMap, "`x0`: 0.3", "`over`: `r`, `from`: 3.4, `to`: 4, `points`: 7");
  const std::string stored = bench.scenario();
  bench.refine();
  // Into the window of period 3, which opens at 1 + sqrt(8).
  bench.session.zoom(bench.lower(), {0.72, 0.5}, 40);
  bench.refine();
  const Range shown = bench.session.viewport().x().shown;
  CHECK(shown.width() == near(0.015, 1e-9));
  CHECK(bench.session.viewport_of(bench.lower()).x().shown == shown);
  const view::Layer& exponents = bench.exponents();
  CHECK(finite_range(exponents.x) == shown);
  std::size_t opening = exponents.x.size() - 1;
  while (opening > 0 && exponents.y[opening - 1] < 0) --opening;
  CHECK(exponents.x[opening] == near(1 + std::sqrt(8), 1e-5));
  CHECK(std::count(bench.orbits().x.begin(), bench.orbits().x.end(), shown.upper) == 3);
  CHECK(bench.scenario() == stored);

  bench.session.choose("figure.reset");
  bench.refine();
  CHECK(finite_range(bench.exponents().x) == Range{3.4, 4});
  bench.session.zoom(bench.upper(), {0.5, 0.5}, 0.5);
  bench.refine();
  CHECK(finite_range(bench.exponents().x) == Range{3.4, 4});
}

TEST_CASE("the exponent lies under the orbit diagram, on the same axis") {
  OrbitBench bench("ricker", "`K`: 1e5, `N0`: 10",
                   "`over`: `r`, `from`: 1.5, `to`: 3.5, `points`: 7");
  view::SvgPainter painter;
  std::vector<view::Box> areas;
  for (const view::PlacedPanel& panel :
       bench.session.place(bench.upper(), {0, 0, 800, 500}, painter)) {
    areas.push_back(view::Plot(*panel.figure, bench.session.viewport_of(*panel.figure), panel.box,
                               painter, view::kLightTheme, bench.session.language(), false,
                               panel.gutter)
                        .area());
  }
  REQUIRE(areas.size() == 2);
  CHECK(areas[0].x == areas[1].x);
  CHECK(areas[0].width == areas[1].width);
  CHECK(areas[0].bottom() < areas[1].y);
  CHECK(areas[0].height > 2 * areas[1].height);
}

TEST_CASE("a finer orbit diagram follows lags and systems, and leaves out orbits that escape") {
  // The delayed logistic map has multipliers of modulus sqrt(r - 1), as has the system that it is.
  for (const bool is_system : {false, true}) {
    OrbitBench bench(
        is_system ? "x[t+1] = r*x*(1 - y); y[t+1] = x" : "x[t+1] = r*x[t]*(1 - x[t-1])",
        is_system ? "`x0`: 0.3, `y0`: 0.3" : "`x0`: 0.3",
        "`over`: `r`, `from`: 1.5, `to`: 1.8, `points`: 7");
    bench.refine();
    CHECK(bench.orbits().y.at(0) == near(1 - 1 / 1.5, 1e-9));
    CHECK(bench.exponents().y.at(999) == near(std::log(0.8) / 2, 0.03));
  }
  OrbitBench linear("x[t+1] = r*x + 1", "`x0`: 1",
                    "`over`: `r`, `from`: 0.5, `to`: 1.5, `points`: 7");
  linear.refine();
  CHECK(finite_range(linear.orbits().x).upper == near(1, 0.002));
}

TEST_CASE("a sweep of a lag, or of listed values, keeps to its own values") {
  OrbitBench lag("x[t+1] = 1.2*x[t]*(1 - x[t-k])", "`x0`: 0.3",
                 "`over`: `k`, `from`: 0, `to`: 6, `points`: 7");
  lag.refine();
  CHECK(lag.exponents().x.size() == 7);
  OrbitBench listed(kLogisticMap, "`x0`: 0.3",
                    "`over`: `r`, `values`: [2, 2.2, 2.4, 2.6, 2.8, 3.1, 3.2]");
  CHECK(listed.session.wanted_orbits().empty());
  CHECK(listed.orbits().x.size() == 9);
}

TEST_CASE("a finer orbit diagram outlasts a change of language, but not of model") {
  OrbitBench bench(kLogisticMap, "`x0`: 0.3", "`over`: `r`, `from`: 2.5, `to`: 3.2, `points`: 7");
  bench.refine();
  bench.session.set_language(view::Language::shipped("pt"));
  CHECK(bench.exponents().x.size() == 1000);
  CHECK_CONTAINS(view::picture_svg(bench.session, {}), "<path d=\"M");
  bench.type("model", "x[t+1] = r*x*exp(-x)");
  CHECK(bench.exponents().x.size() == 7);
  bench.refine();
  CHECK(bench.orbits().y.at(0) == near(std::log(2.5), 1e-9));
}

}  // namespace
}  // namespace poplab::test
