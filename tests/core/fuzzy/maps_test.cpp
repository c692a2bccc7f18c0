#include "tests/support/fuzzy.hpp"

namespace poplab::test {
namespace {

Answer fuzzy_map(const std::string& model, const std::string& parameters, int steps,
                 const std::string& levels = "0") {
  return Answer({model, parameters, "`at`: [" + std::to_string(steps) + "]",
                 "`type`: `fuzzy`, `levels`: [" + levels + "]"});
}

TEST_CASE("a fold in a layer thinner than the lattice is not passed over in silence") {
  const Answer answer =
      fuzzy_map("x[t+1] = r*x*(1 - x)",
                fuzzy("r", {2.944, 3.2, 3.456}) + ", " + fuzzy("x0", {0.09, 0.3, 0.51}), 20);
  Range iterated = Range::empty();
  for (int k = 0; k <= 500'000; ++k) {
    double x = Range{0.09, 0.51}.at(k / 500'000.0);
    for (int step = 0; step < 20; ++step) x = 3.456 * x * (1 - x);
    iterated.include(x);
  }
  CHECK(cut(answer, 0).lower == near(iterated.lower, 1e-3));
  CHECK(cut(answer, 0).upper == near(iterated.upper, 1e-3));
  CHECK(answer.warnings() == "search-incomplete");
}

TEST_CASE("an overshoot from just above an Allee threshold is found") {
  const Answer answer =
      fuzzy_map("N[t+1] = N*exp(r*(1 - N/100)*(N/20 - 1))",
                fuzzy("r", {0.46, 0.5, 0.54}) + ", " + fuzzy("N0", {6.6, 22, 37.4}), 20, "0.5");
  // The hump of the map at the cut's greatest r, which no step can pass.
  double hump = 0;
  for (int k = 0; k < 100'000; ++k) {
    const double size = k / 1000.0;
    hump = std::max(hump, size * std::exp(0.52 * (1 - size / 100) * (size / 20 - 1)));
  }
  CHECK(cut(answer, 0).upper == near(hump, 1e-3));
}

TEST_CASE("a map whose folds are resolved has no warning") {
  const Answer answer = fuzzy_map(
      "x[t+1] = r*x*(1 - x)", fuzzy("r", {3, 3.2, 3.4}) + ", " + fuzzy("x0", {0.1, 0.3, 0.6}), 3);
  CHECK(cut(answer, 0).upper == near(3.4 / 4, 1e-8));
  CHECK(answer.warnings().empty());
}

TEST_CASE("the last stair of whole individuals is found in its corner") {
  const Answer answer =
      fuzzy_map("N[t+1] = floor(R*N)",
                fuzzy("R", {1.196, 1.3, 1.404}) + ", " + fuzzy("N0", {3, 10, 17}), 1, "0.9");
  CHECK(cut(answer, 0) == Range{std::floor(1.2896 * 9.3), std::floor(1.3104 * 10.7)});
}

TEST_CASE("kinks too many to search are reported") {
  const Answer answer =
      fuzzy_map("x[t+1] = r*min(x, 1 - x)", fuzzy("r", {1.472, 1.6, 1.728}) + ", `x0`: 0.3", 12);
  CHECK(answer.warnings() == "search-incomplete");
}

TEST_CASE("a map's grades of stability go by the logarithm of its multiplier's modulus") {
  // Ricker's multiplier is 1 - r, whatever K.
  const Answer ricker = fuzzy_map(
      "N[t+1] = N*exp(r*(1 - N/K))",
      fuzzy("r", {0.5, 1.5, 2.5}) + ", " + fuzzy("K", {50, 100, 150}) + ", `N0`: 5", 1, "0, 0.75");
  CHECK(ricker.number("stability.stable") == 1);
  CHECK(ricker.number("stability.unstable") == near(0.5, 1e-6));
  CHECK(ricker.number("stability.cuts.0.lower") == -kInfinity);
  CHECK(ricker.number("stability.cuts.0.upper") == near(std::log(1.5), 1e-10));
  CHECK(ricker.number("stability.cuts.1.lower") == near(std::log(0.25), 1e-10));
  // With a lag of one step they solve z^2 - z + r = 0, and beyond r = 1/4 have the modulus sqrt(r).
  const Answer delayed =
      fuzzy_map("N[t+1] = N*exp(r*(1 - N[t-1]/100))", fuzzy("r", {0.1, 1.3, 1.6}) + ", `N0`: 5", 1);
  CHECK(delayed.number("stability.stable") == near(0.75, 1e-6));
  CHECK(delayed.number("stability.unstable") == 1);
  CHECK(delayed.number("stability.cuts.0.lower") == near(std::log(0.5), 1e-6));
  CHECK(delayed.number("stability.cuts.0.upper") == near(std::log(1.6) / 2, 1e-10));
  CHECK(
      fuzzy_map("N[t+1] = N*exp(r*(1 - N[t-25]/100))", fuzzy("r", {0.1, 0.2, 0.3}) + ", `N0`: 5", 1)
          .json("stability") == "null");
}

}  // namespace
}  // namespace poplab::test
