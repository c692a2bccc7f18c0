#include <array>
#include <numbers>

#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

Answer analyse(const std::string& model, const std::string& parameters,
               const std::string& range = "") {
  return Answer({model, parameters, "",
                 "`type`: `stability`" + (range.empty() ? "" : ", `range`: {" + range + "}")});
}

std::string at(std::size_t index, const std::string& key) {
  return "equilibria." + std::to_string(index) + "." + key;
}

struct Expected {
  double x;
  std::string kind;
};

void check_line(const Answer& answer, const std::string& name,
                const std::vector<Expected>& expected, double relative = 1e-9) {
  INFO(answer.json("equilibria"));
  for (std::size_t i = 0; i < expected.size(); ++i) {
    CHECK(answer.number(at(i, "state." + name)) == near(expected[i].x, relative));
    CHECK(answer.text(at(i, "stability")) == expected[i].kind);
  }
  CHECK_FALSE(answer.has("equilibria." + std::to_string(expected.size())));
}

TEST_CASE("the built-ins have their textbook equilibria and slopes") {
  const Answer allee = analyse("allee", "`r`: 0.3, `K`: 100, `A`: 20, `N0`: 30");
  check_line(allee, "N", {{0, "stable"}, {20, "unstable"}, {100, "stable"}});
  CHECK(allee.number(at(0, "roots.0.0")) == near(-0.3, 1e-12));
  CHECK(allee.number(at(1, "roots.0.0")) == near(0.3 * (1 - 0.2), 1e-12));
  CHECK(allee.number(at(2, "roots.0.0")) == near(-0.3 * (5 - 1), 1e-12));
  CHECK(allee.warnings().empty());

  // At 0 the slopes are limits of 0 times infinity.
  const Answer montroll =
      analyse("montroll", "`r`: 4.05, `K`: 2e8, `alpha`: 0.01, `tau`: 1, `N0`: 5");
  check_line(montroll, "N", {{0, "unstable"}, {2e8, "stable"}});
  CHECK(montroll.number(at(0, "roots.0.0")) == near(4.05, 1e-12));
  CHECK_FALSE(montroll.has(at(0, "roots.1")));
  const Answer gompertz = analyse("gompertz", "`r`: 0.3, `K`: 500, `N0`: 5");
  check_line(gompertz, "N", {{0, "unstable"}, {500, "stable"}});
  CHECK(gompertz.number(at(0, "roots.0.0")) == kInfinity);
}

TEST_CASE("multiple zeros and close pairs") {
  check_line(analyse("x' = x*(x - 1.7)^2*(3 - x)", "`x0`: 1"), "x",
             {{0, "unstable"}, {1.7, "semistable"}, {3, "stable"}});
  check_line(analyse("x' = -x^3 + 6*x^2 - 12*x + 8", "`x0`: 1"), "x", {{2, "stable"}}, 1e-4);
  check_line(analyse("x' = x^2", "`x0`: 1"), "x", {{0, "semistable"}});
  check_line(analyse("x' = abs(x - 2)", "`x0`: 1"), "x", {{2, "semistable"}});
  const auto harvest = [](double taken) {
    return analyse("N' = 0.3*N*(1 - N/70) - H", "`N0`: 1, `H`: " + number(taken));
  };
  const double gap = std::sqrt(1e-7 * 70 / 0.3);
  check_line(harvest(5.25 - 1e-7), "N", {{35 - gap, "unstable"}, {35 + gap, "stable"}});
  check_line(harvest(5.25), "N", {{35, "semistable"}});
  check_line(harvest(5.25 + 1e-7), "N", {});
}

TEST_CASE("no equilibrium is missed for being far away, tiny or in a narrow dip") {
  check_line(analyse("N' = r*N - a*N^2", "`r`: 0.5, `a`: 1e-9, `N0`: 5"), "N",
             {{0, "unstable"}, {5e8, "stable"}});
  check_line(analyse("logistic", "`r`: 1, `K`: 1e-20, `N0`: 1e-21"), "N",
             {{0, "unstable"}, {1e-20, "stable"}});
  check_line(analyse("x' = -x - 1", "`x0`: 1"), "x", {{-1, "stable"}});
  const double half = std::sqrt(std::numbers::ln2 / 1e6);
  check_line(analyse("x' = 1 - 2*exp(-1e6*(x - 50.3)^2)", "`x0`: 1"), "x",
             {{50.3 - half, "stable"}, {50.3 + half, "unstable"}});
  check_line(analyse("x' = sin(x)", "`x0`: 1", "`x`: [0, 7]"), "x",
             {{0, "unstable"}, {std::numbers::pi, "stable"}, {2 * std::numbers::pi, "unstable"}});
  check_line(analyse("logistic", "`r`: 1, `K`: 7, `N0`: 1", "`N`: [1, 7]"), "N", {{7, "stable"}});
}

TEST_CASE("a pole, a jump and an underflow are not equilibria") {
  check_line(analyse("x' = 1/(x - 2)", "`x0`: 1"), "x", {});
  check_line(analyse("x' = x*exp(-x)", "`x0`: 1", "`x`: [0, 5000]"), "x", {{0, "unstable"}});
  const Answer jump = analyse("x' = if(x < 5, 1, -1)", "`x0`: 1");
  check_line(jump, "x", {});
  CHECK(jump.warnings() == "rate-jumps");
  CHECK(analyse("logistic", "`r`: 0, `K`: 7, `N0`: 1").warnings() == "equilibria-not-isolated");
}

TEST_CASE("generated polynomials give back their zeros, at any scale") {
  Dice dice(11);
  for (int round = 0; round < 25; ++round) {
    const double unit = std::pow(10, dice.between(-8, 8));
    std::string rate = "x' = 1";
    std::vector<Expected> expected;
    double zero = 0;
    bool grows_below = true;
    for (std::size_t count = 1 + dice.below(4); count > 0; --count) {
      zero += unit * std::pow(10, dice.between(-2, 1));
      const std::size_t order = 1 + dice.below(3);
      rate += "*(1 - x/" + number(zero) + ")^" + std::to_string(order);
      expected.push_back({zero, order == 2 ? "semistable" : (grows_below ? "stable" : "unstable")});
      grows_below = grows_below == (order == 2);
    }
    INFO(rate);
    check_line(analyse(rate, "`x0`: " + number(unit)), "x", expected, 1e-7);
  }
}

TEST_CASE("systems: every face, in order, whatever the units") {
  const Answer rivals = analyse(
      "x' = x*(1 - (x + 0.5e9*y)/1e11)\ny' = 0.6*y*(1 - (y + 0.4e-9*x)/80)", "`x0`: 1, `y0`: 1");
  const std::vector<std::array<double, 2>> states = {{0, 0}, {0, 80}, {75e9, 50}, {1e11, 0}};
  for (std::size_t i = 0; i < states.size(); ++i) {
    CHECK(rivals.number(at(i, "state.x")) == near(states[i][0], 1e-10));
    CHECK(rivals.number(at(i, "state.y")) == near(states[i][1], 1e-10));
    CHECK(rivals.text(at(i, "stability")) == (i == 2 ? "stable" : "unstable"));
  }
  CHECK_FALSE(rivals.has("equilibria.4"));
  // The Jacobian there has trace -1.125 and determinant 0.225.
  CHECK(rivals.number(at(2, "roots.0.0")) ==
        near((-1.125 + std::sqrt(1.125 * 1.125 - 0.9)) / 2, 1e-10));

  const Answer lorenz = analyse("x' = 10*(y - x)\ny' = x*(20 - z) - y\nz' = x*y - 8/3*z",
                                "`x0`: -1, `y0`: -1, `z0`: 1");
  CHECK(lorenz.number(at(0, "state.x")) == near(-std::sqrt(8.0 / 3 * 19), 1e-10));
  CHECK(lorenz.text(at(1, "stability")) == "unstable");
  CHECK(lorenz.text(at(2, "stability")) == "stable");
  CHECK_FALSE(lorenz.has("equilibria.3"));
}

TEST_CASE("centres, degenerate points and lines of equilibria") {
  const Answer centre = analyse("x' = x - 0.1*x*y\ny' = 0.075*x*y - 1.5*y", "`x0`: 10, `y0`: 10");
  CHECK(centre.text(at(1, "stability")) == "neutral");
  CHECK(centre.number(at(1, "roots.0.1")) == near(std::sqrt(1.5), 1e-12));
  // The orbit keeps 0.075 x - 1.5 log x at its extremes in x.
  CHECK(centre.number("cycle.lower") == near(10, 1e-3));
  const double widest = centre.number("cycle.upper");
  CHECK(widest > 20);
  CHECK(0.075 * widest - 1.5 * std::log(widest) == near(0.75 - 1.5 * std::log(10), 1e-3));

  const Answer fold = analyse("x' = (x - 1)^2\ny' = x - y", "`x0`: 2, `y0`: 1");
  CHECK(fold.text(at(0, "stability")) == "neutral");
  CHECK_FALSE(fold.has("equilibria.1"));
  CHECK(analyse("S' = -0.001*S*I\nI' = 0.001*S*I - 0.1*I", "`S0`: 999, `I0`: 1").warnings() ==
        "equilibria-not-isolated");
  CHECK(analyse("x' = x*(1 - x) - x*y/(x + y)\ny' = 0.8*x*y/(x + y) - 0.3*y", "`x0`: 1, `y0`: 1")
            .warnings() == "not-differentiable");
}

TEST_CASE("what has no stability is refused by name") {
  const auto refusal = [](const std::string& model, const std::string& parameters,
                          const std::string& options = "") {
    return refusal_of({model, parameters, "", "`type`: `stability`" + options});
  };
  CHECK_CONTAINS(refusal("x' = sin(t) - x", "`x0`: 1"), "depends-on-time");
  CHECK_CONTAINS(refusal("x' = -x(t/2)", "`x0`: 1"), "depends-on-time");
  CHECK_CONTAINS(refusal("y = 2*a", "`a`: 1"), "no-rate");
  CHECK_CONTAINS(refusal("x' = -x(t - a + 2)", "`x0`: 1, `a`: 1"),
                 "negative-lag: Line 1, column 7");
  CHECK_CONTAINS(refusal("x' = -x", "`x0`: 1", ", `range`: {`N`: [0, 1]}"), "analysis.range.N");
  CHECK_CONTAINS(refusal("x' = -x", "`x0`: 1", ", `range`: {`x`: [2, 1]}"), "analysis.range.x");
  CHECK_CONTAINS(refusal("x' = -x", "`x0`: 1", ", `roots`: 0"), "analysis.roots");
}

TEST_CASE("equilibria are found in any units, however small beside the rates") {
  check_line(analyse("N' = r*N*exp(-N/K) - r*N/3", "`r`: 3e8, `K`: 1e-58, `N0`: 4e-59"), "N",
             {{0, "unstable"}, {1e-58 * std::log(3), "stable"}});
  for (const double capacity : {1e-9, 1e-19, 1e-60}) {
    const Answer answer = analyse("N' = r*N*(1 - N/K) - r*N*P/K; P' = r*P*(N/K - 0.3)",
                                  "`r`: 200, `N0`: 0, `P0`: 0, `K`: " + number(capacity));
    check_line(answer, "N", {{0, "unstable"}, {0.3 * capacity, "stable"}, {capacity, "unstable"}});
  }
}

}  // namespace
}  // namespace poplab::test
