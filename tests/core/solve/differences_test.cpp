#include <numbers>

#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

TEST_CASE("Beverton and Holt's steps lie on the logistic curve, from any start of time") {
  for (const double start : {0.0, 0.1, 1990.3}) {
    const Answer answer({"beverton-holt", "`R`: 1.5, `K`: 400, `N0`: 10",
                         "`start`: " + number(start) + ", `end`: " + number(start + 25)});
    CHECK(answer.list("t").size() == 26);
    CHECK(answer.warnings().empty());
    check_curve(
        answer, "series.N", [&](double t) { return logistic(std::log(1.5), 400, 10, t - start); },
        1e-11);
  }
}

TEST_CASE("all variables step at once, and the past is the history") {
  for (const char* model :
       {"F[t+1] = F + F[t-1]; history F = 0", "F(t+1) = F_t + G; G[t+1] = F[t]; G0 = 0",
        "F_{t+1} = F_t + F_{t-1}\nhistory F = 0"})
    CHECK(Answer({model, "`F0`: 1", "`at`: [1, 10]"}).list("series.F") ==
          std::vector<double>{1, 89});
}

TEST_CASE("a parasitoid survives a deep trough") {
  const Answer answer({"P[t+1] = 3*(1 - exp(-P))", "`P0`: 1e-30", "`at`: [5]"});
  CHECK(answer.number("series.P.0") == near(243e-30, 1e-14));
}

TEST_CASE("a crash that underflows is flagged, and a true extinction is not") {
  // After exp(-800) the population would regain 1 in some 800 steps.
  const std::string crash = "N[t+1] = N*exp(if(t == 1, -800, 1 - N))";
  CHECK(Answer({crash, "`N0`: 0.5", "`end`: 1000"}).warnings() == "sensitive");
  CHECK(Answer({"N[t+1] = max(0, 1.5*N - 1)", "`N0`: 1.7", "`end`: 3000"}).warnings().empty());
  CHECK(Answer({"N[t+1] = N/3", "`N0`: 1", "`end`: 3000"}).warnings().empty());
}

TEST_CASE("an exponent is found where the slope is only a limit") {
  const Answer answer({"N[t+1] = r*N/(1 + N^0.3)", "`r`: 0.5, `N0`: 3", "", "`type`: `stability`"});
  CHECK(answer.number("orbit.lyapunov") == near(std::log(0.5), 1e-9));
}

TEST_CASE("what has no meaning in steps is refused, with the way out") {
  const std::string given = "`r`: 1, `K`: 9, `N0`: 1";
  CHECK_CONTAINS(refusal_of({"ricker", given, "`at`: [2.5]"}), "time-between-steps");
  CHECK_CONTAINS(refusal_of({"ricker", given, "`end`: 3, `points`: 3"}), "time.points");
  CHECK_CONTAINS(refusal_of({"ricker", given, "`end`: 3", "`method`: `euler`, `step`: 1"}),
                 "unsupported: Line 1");
  CHECK_CONTAINS(refusal_of({"N[t+1] = N[t-0.5]", "`N0`: 1", "`end`: 3"}), "whole number");
  CHECK_CONTAINS(refusal_of({"N[t+1] = P\nP' = 1"}), "mixed-kinds: Line 2");
  CHECK_CONTAINS(refusal_of({"N[t] = 2*N[t-1]"}), "Write N[t+1]");
  CHECK_CONTAINS(refusal_of({"N' = poisson(N)"}), "misplaced-draw");
}

TEST_CASE("chaos, overflow and a fall below 0 are flagged") {
  const auto warnings = [](const char* model, const char* end) {
    return Answer({model, "`x0`: 0.3", std::string("`end`: ") + end}).warnings();
  };
  CHECK(warnings("x[t+1] = 4*x*(1 - x)", "20").empty());
  CHECK(warnings("x[t+1] = 4*x*(1 - x)", "100") == "sensitive");
  CHECK(warnings("x[t+1] = 3.2*x*(1 - x)", "2000").empty());
  CHECK(warnings("x[t+1] = 10*x", "400") == "overflow");
  CHECK(warnings("x[t+1] = x - 0.04", "20") == "crosses-zero");
}

TEST_CASE("the first peak and the target") {
  const Answer pulse({"x' = -x; y' = x - y", "`x0`: 1, `y0`: 0", "`end`: 40", "`variable`: `y`"});
  CHECK(pulse.number("peak.t") == near(1, 1e-6));
  CHECK(pulse.number("peak.value") == near(1 / std::numbers::e, 1e-7));
  const Answer rising(
      {"x' = x*(1 - x); y' = x - y", "`x0`: 0.1, `y0`: 0", "`end`: 400", "`target`: 0.5"});
  CHECK(rising.json("peak") == "null");
  CHECK(rising.number("target_time") == near(std::log(9.0), 1e-7));
  const Answer stepped({"x[t+1] = 2*x", "`x0`: 1", "`end`: 9", "`target`: 8"});
  CHECK(stepped.number("target_time") == 3);
}

TEST_CASE("the orbits of the logistic map") {
  const auto orbit = [](double r, double start = 0.3) {
    return Answer({"x[t+1] = r*x*(1 - x)", "`r`: " + number(r) + ", `x0`: " + number(start), "",
                   "`type`: `stability`"});
  };
  for (const double r : {1.5, 2.9, 2.9999}) {
    const Answer answer = orbit(r);
    CHECK(answer.number("orbit.period") == 1);
    CHECK(answer.number("orbit.values.0") == near(1 - 1 / r, 1e-9));
    CHECK(answer.number("equilibria.1.multipliers.0.0") == near(2 - r, 1e-9));
    CHECK(answer.text("equilibria.1.stability") == "stable");
  }
  for (const double r : {3.001, 3.2, 3.449}) {
    const Answer answer = orbit(r);
    CHECK(answer.number("orbit.period") == 2);
    CHECK(answer.number("orbit.lyapunov") == near(std::log(std::abs(4 + 2 * r - r * r)) / 2, 1e-5));
    CHECK(answer.text("equilibria.1.stability") == "unstable");
  }
  CHECK(orbit(0.5).number("orbit.values.0") == 0);
  CHECK(orbit(4, 0.5).number("orbit.lyapunov") == near(std::numbers::ln2, 0.01));
  CHECK(orbit(4.5).json("orbit") == "null");
}

TEST_CASE("Hénon's map has two fixed points, and its published exponent") {
  const Answer answer({"x[t+1] = 1 - 1.4*x^2 + y; y[t+1] = 0.3*x", "`x0`: 0.1, `y0`: 0.1", "",
                       "`type`: `stability`"});
  CHECK(answer.number("equilibria.0.state.x") == near((-0.7 - std::sqrt(6.09)) / 2.8, 1e-9));
  CHECK(answer.number("equilibria.1.state.x") == near((-0.7 + std::sqrt(6.09)) / 2.8, 1e-9));
  CHECK(answer.number("orbit.lyapunov") == near(0.419, 0.02));
}

TEST_CASE("an equilibrium is named for its kind") {
  const auto linear = [](const char* model) {
    return Answer({model, "`x0`: 1, `y0`: 1", "", "`type`: `stability`"});
  };
  CHECK(linear("x' = x; y' = -y").text("equilibria.0.kind") == "saddle");
  CHECK(linear("x' = y; y' = -x").text("equilibria.0.kind") == "centre");
  CHECK(linear("x' = -x; y' = -2*y").text("equilibria.0.kind") == "node");
  CHECK(linear("x[t+1] = -2*x; y[t+1] = y/2").text("equilibria.0.kind") == "saddle");
  const Answer focus = linear("x' = y; y' = -2*x - y");
  CHECK(focus.text("equilibria.0.kind") == "focus");
  CHECK(focus.list("equilibria.0.jacobian.1") == std::vector<double>{-2, -1});
}

TEST_CASE("each draw has its mean and its variance, small or huge") {
  constexpr double replicates = 4000;
  struct Drawn {
    const char* model;
    double mean;
    double variance;
  };
  for (const Drawn& drawn : std::vector<Drawn>{{"x[t+1] = normal(1, 2) + normal(1, 2)", 2, 8},
                                               {"x[t+1] = z + z; z = uniform(0, 6)", 6, 12},
                                               {"x[t+1] = lognormal(2, 0.5)", 2, 0.25},
                                               {"x[t+1] = poisson(3)", 3, 3},
                                               {"x[t+1] = poisson(12)", 12, 12},
                                               {"x[t+1] = poisson(1e15)", 1e15, 1e15},
                                               {"x[t+1] = binomial(20, 0.9)", 18, 1.8},
                                               {"x[t+1] = binomial(1e12, 0.25)", 2.5e11, 1.875e11},
                                               {"x[t+1] = binomial(poisson(100), 0.3)", 30, 30}}) {
    INFO(std::string(drawn.model));
    const Answer answer({drawn.model, "`x0`: 0", "`at`: [2]",
                         "`type`: `noise`, `replicates`: " + number(replicates)});
    CHECK(std::abs(answer.number("monte_carlo.mean.0") - drawn.mean) <
          4 * std::sqrt(drawn.variance / replicates));
    CHECK(answer.number("monte_carlo.variance.0") == near(drawn.variance, 0.1));
  }
}

TEST_CASE("a branching process dies out as its generating function says") {
  const Answer answer({"N[t+1] = poisson(1.2*N)", "`N0`: 1", "`start`: 0.1, `end`: 6.1",
                       "`type`: `passage`, `lower`: 0, `replicates`: 4000"});
  double extinct = 0;
  for (const double risk : answer.list("monte_carlo.cdf")) {
    CHECK(std::abs(risk - extinct) < 0.03);
    extinct = std::exp(1.2 * (extinct - 1));
  }
  CHECK(std::abs(answer.number("monte_carlo.pdf.1") - std::exp(-1.2)) < 0.03);
}

TEST_CASE("Ricker's model is fitted to its own steps") {
  for (const double r : {0.6, 2.3}) {
    std::string times = "0";
    std::string counts = "10";
    double count = 10;
    for (int step = 1; step < 15; ++step) {
      times += ", " + number(step);
      counts += ", " + number(count *= std::exp(r * (1 - count / 250)));
    }
    times += "], `values`: [";
    times += counts;
    const Answer answer(
        {"ricker", "", "`end`: 20", "`type`: `fit`", "`data`: {`t`: [" + times + "]}"});
    CHECK(answer.number("parameters.r") == near(r, 1e-6));
    CHECK(answer.number("parameters.K") == near(250, 1e-6));
  }
}

}  // namespace
}  // namespace poplab::test
