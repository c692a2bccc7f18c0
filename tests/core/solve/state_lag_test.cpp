#include <algorithm>

#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

/// x' = rate(x, x(t - lag(x))) from a constant history, by Heun's method on a fine, even grid.
double by_fine_grid(const std::function<double(double, double)>& rate,
                    const std::function<double(double)>& lag, double start, double end) {
  constexpr std::size_t steps = 40'000;
  const double step = end / steps;
  std::vector<double> x = {start};
  const auto slope = [&](std::size_t k) {
    const double source = std::max(0.0, static_cast<double>(k) - lag(x[k]) / step);
    const auto before = static_cast<std::size_t>(source);
    const double share = source - static_cast<double>(before);
    return rate(x[k], (1 - share) * x[before] + share * x[std::min(before + 1, k)]);
  };
  for (std::size_t k = 0; k < steps; ++k) {
    const double first = slope(k);
    x.push_back(x[k] + step * first);
    x.back() = x[k] + step * (first + slope(k + 1)) / 2;
  }
  return x.back();
}

const std::string kNeves =
    "d = t - exp(1 - v); u' = v; v' = -v(t - d)*v^2*exp(1 - v)\n"
    "history u = log(t); history v = 1/t";

TEST_CASE("a lag from the state may vanish (Neves 1975)") {
  for (const double tolerance : {1e-4, 1e-8, 1e-12}) {
    const Answer answer(
        {kNeves, "", "`start`: 0.1, `end`: 5", "`tolerance`: " + number(tolerance)});
    check_curve(
        answer, "series.v", [](double t) { return 1 / t; }, 300 * tolerance);
    CHECK(answer.warnings().empty());
  }
}

TEST_CASE("a jump returns where the look-up reaches it") {
  // Neves and Feldstein's y' = y y(ln y)/t, in pieces t, exp(t/e) and (e/(3 - ln t))^e.
  const Answer answer({"y' = y*y(t - (t - log(y)))/t", "`y0`: 1", "`start`: 1, `end`: 10"});
  const double e = std::exp(1.0);
  check_curve(
      answer, "series.y",
      [&](double t) {
        if (t <= e) return t;
        return t <= e * e ? std::exp(t / e) : std::pow(e / (3 - std::log(t)), e);
      },
      1e-7);
}

TEST_CASE("a short pulse in the history is met each time that the look-up passes it") {
  // The look-up is -10 + 3 sin t, so x counts the time for which sin t is within (0.5, 0.501).
  const Answer answer(
      {"d' = 1 - 3*cos(t); x' = p(t - d); p' = 0\n"
       "history p = -8.5 < t < -8.497",
       "`d0`: 10, `x0`: 0, `p0`: 0", "`at`: [13]", "`tolerance`: 1e-10"});
  CHECK(answer.number("series.x.0") == near(4 * (std::asin(0.501) - std::asin(0.5)), 1e-5));
}

TEST_CASE("a variable that keeps its value is a constant lag, on any time axis") {
  for (const double start : {0.0, 1990.0}) {
    const Answer answer({"N' = r*N(t - d); d' = 0", "`r`: 0.7, `N0`: 1, `d0`: 1.3",
                         "`start`: " + number(start) + ", `end`: " + number(start + 6)});
    check_curve(
        answer, "series.N", [&](double t) { return delayed_malthus(0.7, 1.3, t - start); }, 1e-7);
  }
}

TEST_CASE("lags that grow or shrink with the population agree with a fine grid") {
  Dice dice(14);
  for (int round = 0; round < 8; ++round) {
    const double r = dice.between(0.3, 1.2);
    const double a = round % 2 == 0 ? 0 : dice.between(0, 1);
    const double b = dice.between(0.01, 1);
    const double start = dice.between(0.1, 1.5);
    const Answer answer({"N' = r*N*(1 - N(t - a - b*N))",
                         "`r`: " + number(r) + ", `a`: " + number(a) + ", `b`: " + number(b) +
                             ", `N0`: " + number(start),
                         "`at`: [8]"});
    const double expected = by_fine_grid([&](double x, double past) { return r * x * (1 - past); },
                                         [&](double x) { return a + b * x; }, start, 8);
    CHECK(answer.number("series.N.0") == near(expected, 1e-6));
  }
}

TEST_CASE("a lag from the state may itself make the equation stiff") {
  // Each fast layer is met again by the look-up, and the plateaus between are 2 - 2^-k.
  const Answer answer({"x' = -1e4*(x - 0.5*x(t - 1 - x/2) - 1)", "`x0`: 0", "`at`: [1, 2.5, 4.3]"});
  const std::vector<double> x = answer.list("series.x");
  for (std::size_t k = 0; k < 3; ++k) CHECK(x[k] == near(2 - std::pow(0.5, k), 1e-7));
}

TEST_CASE("wild trials of a stiff equation do not pass for crossings") {
  const Answer answer(
      {"s = 1 + x^2/2; history x = cos(t)\n"
       "x' = -1e5*(x - cos(t)) + x(t - s) - cos(t - s) - sin(t)",
       "", "`end`: 10"});
  check_curve(
      answer, "series.x", [](double t) { return std::cos(t); }, 1e-7, 1e-7);
  CHECK(answer.warnings().empty());
}

TEST_CASE("a helper's past has its own lags moved back, and a lag may read a past value") {
  // With x = t throughout, g = t - t/4, and its past at t - x/2 is 3t/8.
  const Answer answer(
      {"x' = 1; g = x(t - x/4); h = g(t - x/2); k = x(t - x(t - 1)^2/100)\n"
       "y' = h; history x = t",
       "`y0`: 0", "`at`: [4]"});
  CHECK(answer.number("series.h.0") == near(1.5, 1e-12));
  CHECK(answer.number("series.k.0") == near(3.91, 1e-12));
  CHECK(answer.number("series.y.0") == near(3, 1e-10));
}

TEST_CASE("a lag that is switched off leaves the others reading the right past") {
  const Answer answer({"x' = 1; a = x(t - tau); b = x(t - 1); c = x(t - b^2/8); history x = t",
                       "`tau`: 0", "`at`: [5]"});
  CHECK(answer.number("series.c.0") == near(3, 1e-12));
}

TEST_CASE("the inflection counts the speed of the look-up") {
  // The look-up t - d is 3t - t^2 - 10, and x' = t - d peaks at 1.5.
  const Answer answer(
      {"x' = p(t - d); d' = 2*t - 2; p' = 1; history p = t", "`x0`: 0, `d0`: 10", "`end`: 3"});
  CHECK(answer.number("inflection.t") == near(1.5, 1e-8));
}

TEST_CASE("fixed steps and differences take lags from the state") {
  const Answer stepped({kNeves, "", "`start`: 0.1, `at`: [3]", "`method`: `rk4`, `step`: 0.001"});
  CHECK(stepped.number("series.v.0") == near(1.0 / 3, 1e-5));
  // Hofstadter's Q(n) = Q(n - Q(n - 1)) + Q(n - Q(n - 2)), OEIS A005185.
  const Answer sequence(
      {"Q[t+1] = Q[t - (Q - 1)] + Q[t - (Q[t-1] - 1)]", "`Q0`: 1", "`start`: 2, `end`: 14"});
  CHECK(sequence.list("series.Q") == std::vector<double>{1, 2, 3, 3, 4, 5, 5, 6, 6, 6, 8, 8, 8});
}

TEST_CASE("random inputs and fits follow a lag from the state") {
  // While the look-up is in the history, x' = t - d and so x = t^2/2 - d0 t.
  const std::string model = "x' = p(t - d); d' = 0; p' = 1; history p = t";
  const Answer random({model, "`x0`: 0, `d0`: {`distribution`: `uniform`, `min`: 3, `max`: 5}",
                       "`at`: [2]", "`type`: `random`, `replicates`: 200"});
  CHECK(random.number("exact.mean.0") == near(-6, 1e-7));
  CHECK(std::abs(random.number("monte_carlo.mean.0") + 6) < 0.35);
  const Answer fit({model, "`x0`: 0", "", "`type`: `fit`",
                    "`data`: {`t`: [0, 1, 2, 3], `values`: [0, -3.5, -6, -7.5]}"});
  CHECK(fit.number("parameters.d0") == near(4, 1e-6));
}

TEST_CASE("what cannot take a lag from the state says where it is") {
  const std::string model = "d' = -1\nx' = -x(t - d)";
  const std::string given = "`d0`: 1, `x0`: 1";
  const std::string negative = refusal_of({model, given, "`end`: 3"});
  CHECK_CONTAINS(negative, "negative-lag: Line 2, column 7");
  CHECK_CONTAINS(negative, "negative at t = 1,");
  CHECK(refusal_of({model, given, "`end`: 1"}) == "accepted");
  for (const std::string type : {"stability", "noise", "passage"}) {
    const std::string refusal = refusal_of({model, given, "`end`: 1", "`type`: `" + type + "`"});
    CHECK_CONTAINS(refusal, "unsupported: Line 2, column 7");
    CHECK_CONTAINS(refusal, type);
  }
  for (const char* text : {"N' = N(t + N)", "N' = N(2*t - N)", "N' = N((t - 1)*N)"})
    CHECK_CONTAINS(refusal_of({text}), "state-dependent-lag");
}

TEST_CASE("a solution that ceases to exist at a jump in its history is flagged") {
  // The look-up -1 - x is pushed to -2 from both sides.
  const Answer answer({"x' = p(t - (t + 1 + x)); p' = 0; history p = if(t < -2, -1, 1)",
                       "`x0`: 0, `p0`: 1", "`at`: [0.5, 50]"});
  CHECK(answer.number("series.x.0") == near(0.5, 1e-9));
  CHECK(answer.warnings() == "stalled");
}

}  // namespace
}  // namespace poplab::test
