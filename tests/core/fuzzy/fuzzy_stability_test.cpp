#include <numbers>

#include "tests/support/fuzzy.hpp"

namespace poplab::test {
namespace {

constexpr double kHalfPi = std::numbers::pi / 2;

Answer with_stability(const std::string& model, const std::string& parameters) {
  return Answer({model, parameters, "`at`: [0.1]", "`type`: `fuzzy`, `levels`: [0, 0.5, 1]"});
}

TEST_CASE("the possibility of each verdict is the grade at the critical delay") {
  const auto hutchinson = [](const std::vector<double>& tau) {
    return with_stability("logistic", "`r`: 1, `K`: 10, `N0`: 5, " + fuzzy("tau", tau));
  };
  const Answer likely_stable = hutchinson({1, 1.4, 2});
  CHECK(likely_stable.number("stability.stable") == 1);
  CHECK(likely_stable.number("stability.unstable") == near((2 - kHalfPi) / 0.6, 1e-6));
  CHECK(likely_stable.number("stability.cuts.0.lower") == near(-0.31813150520476413, 1e-10));
  const Answer likely_unstable = hutchinson({1, 2, 3});
  CHECK(likely_unstable.number("stability.stable") == near(kHalfPi - 1, 1e-6));
  CHECK(likely_unstable.number("stability.unstable") == 1);
  const Answer over_cusp = hutchinson({0.1, 0.3, 0.8});
  CHECK(over_cusp.number("stability.unstable") == 0);
  CHECK(over_cusp.number("stability.cuts.1.lower") == near(-std::numbers::e, 1e-5));
}

TEST_CASE("with several inputs the cusp is a crease, and it is followed") {
  // The root is -1/tau = -e r where r tau = 1/e, and greater everywhere else.
  const Answer answer =
      with_stability("logistic", fuzzy("r", {0.8, 1, 1.2}) + ", " + fuzzy("tau", {0.2, 0.5, 1.5}) +
                                     ", " + fuzzy("K", {5, 10, 20}) + ", `N0`: 5");
  CHECK(answer.number("stability.cuts.0.lower") == near(-1.2 * std::numbers::e, 1e-5));
  CHECK(answer.number("stability.cuts.1.lower") == near(-1 / 0.35, 1e-5));
  // (1.2 - 0.2 a)(1.5 - a) = pi/2
  CHECK(answer.number("stability.unstable") ==
        near((1.5 - std::sqrt(2.25 - 0.8 * (1.8 - kHalfPi))) / 0.4, 1e-6));
  CHECK(answer.warnings().empty());
}

TEST_CASE("an equilibrium that may not exist counts as unstable there") {
  const Answer answer =
      with_stability("N' = 0.5*N*(1 - N/100) - H", "`N0`: 80, " + fuzzy("H", {8, 10, 15}));
  CHECK(answer.number("stability.stable") == 1);
  CHECK(answer.number("stability.unstable") == near(0.5, 1e-6));
  CHECK(answer.number("stability.cuts.0.lower") == near(-0.3, 1e-10));
  CHECK(answer.number("stability.cuts.0.upper") == kInfinity);
}

TEST_CASE("there is no stability without one variable, a steady model and an equilibrium") {
  const std::string a = fuzzy("a", {1, 2, 3});
  CHECK(with_stability("y = a", a).json("stability") == "null");
  CHECK(with_stability("x' = a", a + ", `x0`: 1").json("stability") == "null");
  CHECK(with_stability("x' = t - a*x", a + ", `x0`: 1").json("stability") == "null");
  CHECK(with_stability("x' = y\ny' = -a*x", a + ", `x0`: 1, `y0`: 1").json("stability") == "null");
  CHECK(with_stability("x' = -2*x", fuzzy("x0", {1, 2, 3})).number("stability.cuts.0.upper") == -2);
}

}  // namespace
}  // namespace poplab::test
