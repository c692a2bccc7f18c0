#include <numbers>

#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

Answer exactly(const std::string& model, const std::string& parameters,
               const std::string& options = "", const std::string& more = "") {
  return Answer({model, parameters, "`at`: [2]",
                 "`type`: `noise`, `replicates`: 0, `paths`: 0" + options, more});
}

/// For each end: - if it repels, > if it attracts, and ! if it is reached.
std::string ends_of(const Answer& answer) {
  std::string ends;
  for (const std::string side : {"boundaries.lower", "boundaries.upper"}) {
    const char unreached = answer.json(side + ".attracting") == "true" ? '>' : '-';
    ends += answer.json(side + ".attainable") == "true" ? '!' : unreached;
  }
  return ends;
}

TEST_CASE("Feller's tests on the classical models") {
  struct Case {
    const char* drift;
    const char* noise;
    const char* ends;
    double extinction;
    bool settles;
  };
  for (const Case& each :
       std::vector<Case>{{"0.05*N", "0.2*N", "->", 0, false},
                         {"0.05*N", "0.4*N", ">-", 1, false},
                         {"0.02*N", "0.2*N", "--", 0, false},
                         {"0.02*N*(1 - N/100)", "0.2*N", "--", 0, false},
                         {"0.0201*N*(1 - N/100)", "0.2*N", "--", 0, true},
                         {"0.0201*N*(1 - N^0.005)", "0.2*N", "--", 0, true},
                         {"0.001*N*log(100/N)", "1.2*N", "--", 0, true},
                         {"0.2*N*(N/20 - 1)*(1 - N/100)", "0.1*N", ">-", 1, false},
                         {"0.1*N", "sqrt(N)", "!>", std::exp(-0.8), false},
                         {"0.5*N*(1 - N/1000) - 100", "0.2*N", "!-", 1, false},
                         {"N^2/32", "0.5*N", ">!", std::exp(-1), false},
                         {"0", "N*(1 - N/10)", ">>", 0.6, false},
                         {"1 - N", "2*sqrt(N)", "!-", 1, true},
                         {"0", "1", "--", 0, false}}) {
    const std::string model = std::string("dN = (") + each.drift + ")*dt + " + each.noise + "*dW";
    INFO(model);
    const Answer answer = exactly(model, "`N0`: 4");
    CHECK(ends_of(answer) == each.ends);
    CHECK(answer.number("extinction_probability") == near(each.extinction, 1e-7));
    CHECK(answer.has("stationary") == each.settles);
  }
}

TEST_CASE("the logistic settles into its gamma law, at any scale and strength of noise") {
  Dice dice(3);
  for (int trial = 0; trial < 16; ++trial) {
    const double r = std::pow(10, dice.between(-3, 3));
    const double capacity = std::pow(10, dice.between(-3, 9));
    const double ratio = 0.9 * std::pow(10, -trial / 2.0);  // sigma^2 / 2r
    const bool is_ito = trial % 2 == 0;
    const double shape = 1 / ratio - (is_ito ? 1 : 0);
    const double scale = capacity * ratio;
    const double x = shape * scale;
    const Answer answer =
        exactly("logistic",
                "`r`: " + number(r) + ", `K`: " + number(capacity) +
                    ", `sigma`: " + number(std::sqrt(2 * r * ratio)) +
                    ", `N0`: " + number(capacity * std::pow(10, dice.between(-6, 1))),
                ", `density`: {`t`: 2, `x`: [" + number(x) + "]}",
                is_ito ? "" : "`calculus`: `stratonovich`");
    INFO("trial ", trial);
    CHECK(answer.number("stationary.mean") == near(x, 1e-9));
    CHECK(answer.number("stationary.variance") == near(x * scale, 1e-8));
    CHECK(answer.number("stationary.mode") == near(std::max(shape - 1, 0.0) * scale, 1e-8));
    CHECK(answer.list("stationary.pdf")[0] ==
          near(std::exp(shape * std::log(shape) - shape - std::lgamma(shape)) / x, 1e-6));
  }
}

TEST_CASE("an exponential stationary law has its quantiles, and its mode at 0") {
  const Answer answer = exactly("dN = (1 - N)*dt + sqrt(2*N)*dW", "`N0`: 0", ", `level`: 0.8");
  CHECK(answer.number("stationary.lower") == near(-std::log(0.9), 1e-8));
  CHECK(answer.number("stationary.median") == near(std::numbers::ln2, 1e-8));
  CHECK(answer.number("stationary.upper") == near(std::numbers::ln10, 1e-8));
  CHECK(answer.number("stationary.mode") == 0);
}

TEST_CASE("stationary laws on the whole line, on an interval, and with a heavy tail") {
  CHECK(exactly("dx = (1e6 - x)*dt + dW", "`x0`: -3").number("stationary.variance") ==
        near(0.5, 1e-7));
  const Answer beta = exactly("dx = (0.8 - 1.8*x)*dt + sqrt(x*(1 - x))*dW", "`x0`: 0.3");
  CHECK(beta.number("boundaries.upper.value") == 1);
  CHECK(beta.number("stationary.mean") == near(1.6 / 3.6, 1e-8));
  CHECK(beta.number("stationary.mode") == near(0.6 / 1.6, 1e-8));
  const Answer heavy = exactly("dN = (5 - 0.2*N)*dt + 0.7*N*dW", "`N0`: 20");
  CHECK(heavy.number("stationary.mean") == near(25, 1e-9));
  CHECK(heavy.text("stationary.variance") == "Infinity");
}

TEST_CASE("the scale and speed densities are those of the textbook") {
  const Answer answer =
      exactly("malthus", "`r`: 0.3, `sigma`: 0.5, `N0`: 10", ", `density`: {`t`: 2, `x`: [40]}");
  const double scale = std::pow(4, -2.4);
  CHECK(answer.list("densities.scale")[0] == near(scale, 1e-10));
  CHECK(answer.list("densities.speed")[0] == near(2 / (400 * scale), 1e-10));
}

TEST_CASE("closed forms are known by their structure, however they are written") {
  const double centre = std::log(500) - 0.125 / 0.3;
  const double median = std::exp(centre + (std::log(50) - centre) * std::exp(-0.6));
  for (const char* model : {"dN = 0.3*N*log(500/N)*dt + 0.5*N*dW",
                            "g = 0.3*(log(500) - log(N))\ndN = N*g*dt + 0.3*N*dW1 - 0.4*N*dW2",
                            "dN = -0.15*N*log((N/500)^2)*dt + N/2*dW"}) {
    CHECK(exactly(model, "`N0`: 50").list("exact.median")[0] == near(median, 1e-12));
  }
  const Answer normal = exactly("dx = 2*(1 - x)*dt + 3*dW", "`x0`: -1");
  CHECK(normal.list("exact.mean")[0] == near(1 - 2 * std::exp(-4), 1e-12));
  CHECK(normal.list("exact.variance")[0] == near(-2.25 * std::expm1(-8), 1e-12));
  for (const char* model :
       {"dN = N*(1 - N/1e30)*dt + N*dW", "dN = if(N < 1e9, N, 0)*dt + N*dW", "dN = N*dt + t*N*dW"})
    CHECK(!exactly(model, "`N0`: 50").has("exact"));
}

TEST_CASE("a random rate has no one long run, but a random start has") {
  const std::string law = "{`distribution`: `gamma`, `mean`: 1, `cv`: 0.2}";
  CHECK(!exactly("logistic", "`K`: 9, `sigma`: 1, `N0`: 1, `r`: " + law).has("boundaries"));
  CHECK(exactly("logistic", "`K`: 9, `sigma`: 1, `r`: 1, `N0`: " + law).number("stationary.mean") ==
        near(4.5, 1e-9));
}

TEST_CASE("noise that touches 0 without changing its sign makes a boundary") {
  // A martingale between two boundaries ends at the lower in proportion to its distance from the
  // upper.
  for (const std::string touch :
       {"abs(1 - N/K)", "(1 - N/K)^2", "sqrt(abs(K - N)/K)", "(N/K)^4*abs(1 - N/K)"}) {
    for (const double capacity : {7e-5, 70.0, 3.3e9}) {
      INFO(touch, " with K = ", capacity);
      const Answer answer({"dN = 0.1*N*" + touch + "*dW",
                           "`K`: " + number(capacity) + ", `N0`: " + number(0.3 * capacity),
                           "`at`: [1]", "`type`: `noise`, `replicates`: 0, `paths`: 0"});
      CHECK(answer.number("boundaries.upper.value") == near(capacity, 1e-12));
      CHECK(answer.number("extinction_probability") == near(0.7, 1e-5));
    }
  }
  const Answer above({"dN = 0.1*N*abs(1 - N/70)*dW", "`N0`: 200", "`at`: [1]",
                      "`type`: `noise`, `replicates`: 0"});
  CHECK(above.number("boundaries.lower.value") == near(70, 1e-12));
  const Answer dip({"dN = 0.1*N*(0.01 + abs(1 - N/70))*dW", "`N0`: 21", "`at`: [1]",
                    "`type`: `noise`, `replicates`: 0"});
  CHECK(dip.number("boundaries.upper.value") == kInfinity);
}

}  // namespace
}  // namespace poplab::test
