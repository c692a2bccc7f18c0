#include <numbers>

#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

Answer stability_of(const std::string& model, const std::string& parameters) {
  return Answer({model, parameters, "", "`type`: `stability`"});
}

/// One key of every equilibrium.
std::vector<double> across(const Answer& answer, const std::string& key) {
  std::vector<double> values;
  for (std::size_t k = 0; answer.has("equilibria." + std::to_string(k)); ++k)
    values.push_back(answer.number("equilibria." + std::to_string(k) + "." + key));
  return values;
}

void check_across(const Answer& answer, const std::string& key, const std::vector<double>& exact) {
  INFO(answer.json());
  const std::vector<double> values = across(answer, key);
  REQUIRE(values.size() == exact.size());
  for (std::size_t k = 0; k < exact.size(); ++k) CHECK(values[k] == near(exact[k], 1e-8));
}

TEST_CASE("SIS keeps its endemic state in either order and in any units") {
  for (const double people : {1e-6, 1.0, 1e9}) {
    const std::string given = "`b`: " + number(0.5 / people) +
                              ", `g`: 0.2, `S0`: " + number(0.99 * people) +
                              ", `I0`: " + number(0.01 * people);
    const Answer answer = stability_of("S' = g*I - b*S*I; I' = b*S*I - g*I", given);
    check_across(answer, "state.I", {0.6 * people, 0});
    check_across(answer, "roots.0.0", {-0.3, 0.3});
    CHECK_FALSE(answer.has("equilibria.0.roots.1"));
    CHECK(answer.text("equilibria.0.stability") == "stable");
    CHECK(answer.number("totals.0.value") == near(people, 1e-14));
    CHECK(answer.warnings().empty());
    check_across(stability_of("I' = b*S*I - g*I; S' = g*I - b*S*I", given), "state.I",
                 {0, 0.6 * people});
  }
}

TEST_CASE("totals may be weighted, and several") {
  // M + 2 D = 10 with D = M^2 gives M = 2, and a disturbance decays at 8 M/2 + 1.
  const Answer dimer = stability_of("M' = 2*D - 2*M^2; D' = M^2 - D", "`M0`: 10, `D0`: 0");
  check_across(dimer, "state.M", {2});
  check_across(dimer, "roots.0.0", {-9});
  CHECK(dimer.number("totals.0.weights.D") == 2);
  // Ross's malaria, with people and mosquitoes both counted in full.
  const Answer ross =
      stability_of("S' = I - 4*S*V; I' = 4*S*V - I; U' = 2*V - 2*U*I; V' = 2*U*I - 2*V",
                   "`S0`: 0.9, `I0`: 0.1, `U0`: 1, `V0`: 0");
  check_across(ross, "state.I", {0.6, 0});
  CHECK(ross.has("totals.1"));
}

TEST_CASE("a slow leak, or a total that holds only at rest, conserves nothing") {
  const Answer leak = stability_of("x' = y - x - 1e-7*x; y' = x - y", "`x0`: 1, `y0`: 1");
  CHECK_FALSE(leak.has("totals"));
  check_across(leak, "state.x", {0});
  CHECK_FALSE(stability_of("x' = y(t - 1) - x; y' = x - y", "`x0`: 1, `y0`: 1").has("totals"));
}

TEST_CASE("a line of equilibria hides no isolated one, however far off") {
  for (const double d : {0.00873, 1e-5}) {
    const Answer answer = stability_of("V' = -0.192*V*log(V/K); K' = 5.85*V - d*K*V^(2/3)",
                                       "`V0`: 200, `K0`: 625, `d`: " + number(d));
    CHECK(across(answer, "state.V").back() == near(std::pow(5.85 / d, 1.5), 1e-9));
    CHECK_CONTAINS(answer.warnings(), "equilibria-not-isolated");
  }
}

TEST_CASE("a long ring of patches has its empty and its full state, and no other") {
  for (const int count : {12, 42, 80}) {
    const auto patch = [&](int i) { return "x" + std::to_string((i + count) % count) + "a"; };
    std::string model;
    std::string given = "`s`: -0.01";
    for (int i = 0; i < count; ++i) {
      model += patch(i) + "' = " + patch(i) + "*(1 + s*" + patch(i) + ") + 0.1*(" + patch(i - 1) +
               " + " + patch(i + 1) + " - 2*" + patch(i) + ");";
      given += ", `" + patch(i) + "0`: " + number(i == 0 ? 5 : 0);
    }
    check_across(stability_of(model, given), "state.x3a", {0, 100});
  }
}

TEST_CASE("equilibria below 0 are listed where solutions can settle or swing there") {
  for (const double rho : {2.0, 10.0, 28.0}) {
    const double wing = std::sqrt(8.0 / 3 * (rho - 1));
    check_across(stability_of("x' = 10*(y - x); y' = x*(rho - z) - y; z' = x*y - 8/3*z",
                              "`x0`: 1, `y0`: 1, `z0`: 1, `rho`: " + number(rho)),
                 "state.x", {-wing, 0, wing});
  }
  check_across(stability_of("x' = x^2 - 1", "`x0`: 0.5"), "state.x", {-1, 1});
  // Too weak to spread, it has an endemic state below 0 that nothing approaches.
  check_across(stability_of("E' = 0.1*(1 - E - I)*I - E; I' = E - 0.2*I", "`E0`: 0, `I0`: 0.1"),
               "state.I", {0});
}

TEST_CASE("an equilibrium that shrinks with the delay has no critical delay") {
  for (const std::string juveniles : {"", "; J' = b*A - m*J - b*exp(-m*tau)*A(t - tau)"}) {
    for (const double m : {0.01, 1.0, 8.0}) {
      const Answer answer = stability_of(
          "A' = b*exp(-m*tau)*A(t - tau) - 0.1*A^2" + juveniles,
          "`b`: 5, `tau`: 2, `A0`: 10, `m`: " + number(m) + (juveniles.empty() ? "" : ", `J0`: 1"));
      check_across(answer, "state.A", {0, 50 * std::exp(-2 * m)});
      CHECK_FALSE(answer.has("equilibria.1.critical_delay"));
      CHECK(answer.warnings().empty());
    }
  }
}

TEST_CASE("an equilibrium that reaches 0 at some delay ends there") {
  const Answer answer = stability_of("A' = 5*exp(-tau)*A(t - tau) - A - A^2", "`tau`: 1, `A0`: 1");
  CHECK(answer.number("equilibria.1.critical_delay") == near(std::log(5), 1e-7));
}

TEST_CASE("the critical delay is that of tau, or else of the one lag") {
  const Answer named = stability_of("N' = N*(1 - N(t - 2*T))/tau", "`tau`: 4, `T`: 1, `N0`: 2");
  CHECK(named.text("delay") == "T");
  CHECK(named.number("equilibria.1.critical_delay") == near(std::numbers::pi, 1e-7));
  CHECK_FALSE(
      stability_of("N' = N*(2 - N(t - a) - N(t - b))", "`a`: 1, `b`: 2, `N0`: 2").has("delay"));
}

}  // namespace
}  // namespace poplab::test
