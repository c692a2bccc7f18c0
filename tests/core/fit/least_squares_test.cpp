#include "tests/support/fitting.hpp"

namespace poplab::test {
namespace {

// NIST's Statistical Reference Datasets, with their certified values below.
Series rat42_times() { return {9, 14, 21, 28, 42, 57, 63, 70, 79}; }
Series rat42_values() { return {8.93, 10.8, 18.59, 22.33, 39.35, 56.11, 61.73, 64.62, 67.08}; }

TEST_CASE("NIST's certified values are found with no first guess") {
  const Answer rat(fit_of("y = b1/(1 + exp(b2 - b3*t))", rat42_times(), rat42_values()));
  CHECK(rat.number("rss") == near(8.0565229338, 1e-9));
  CHECK(rat.number("parameters.b2") == near(2.6180768402, 1e-7));
  CHECK(rat.number("standard_errors.b3") == near(3.4465663377e-3, 1e-6));
  const Answer mgh10(fit_of("y = b1*exp(b2/(t + b3))", steps_from(50, 5, 16),
                            {34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030,
                             6005, 5147, 4427, 3820, 3307, 2872}));
  CHECK(mgh10.number("parameters.b1") == near(5.6096364710e-3, 1e-6));
  CHECK(mgh10.number("standard_errors.b2") == near(23.309021107, 1e-5));
  CHECK(mgh10.warnings() == "");
}

TEST_CASE("an equation has the errors of its closed form, in any unit and from any origin") {
  for (const double unit : {1.0, 1e-9, 1e12}) {
    const double origin = unit == 1 ? 0 : 1950;
    const Answer answer(fit_of("logistic",
                               mapped(rat42_times(), [&](double t) { return origin + t; }),
                               mapped(rat42_values(), [&](double y) { return unit * y; })));
    CHECK(answer.number("parameters.r") == near(0.067359200066, 1e-6));
    CHECK(answer.number("parameters.K") == near(72.462237576 * unit, 1e-6));
    CHECK(answer.number("standard_errors.K") == near(1.7340283401 * unit, 1e-5));
    CHECK(answer.number("parameters.tau") == 0);
    CHECK(answer.json("forecast") == "null");
  }
}

TEST_CASE("a straight line has the textbook's interval, band and AICc") {
  // Sxx = 10, Sxy = 4.7 and Syy = 4.72 about the means (3, 3); Student's quantile with 3 degrees
  // is 3.182446.
  const Answer answer(
      fit_of("y = a + b*t", {1, 2, 3, 4, 5}, {1.7, 3.7, 2.1, 3.2, 4.3}, "", "", "`at`: [8]"));
  const double slope = 0.47;
  const double rss = 4.72 - slope * slope * 10;
  const double spread = std::sqrt(rss / 3);
  CHECK(answer.number("parameters.b") == near(slope, 1e-12));
  CHECK(answer.number("intervals.b.upper") ==
        near(slope + 3.182446 * spread / std::sqrt(10), 1e-6));
  CHECK(answer.number("forecast.upper.0") ==
        near(3 + 5 * slope + 3.182446 * spread * std::sqrt(1 + 0.2 + 2.5), 1e-6));
  CHECK(answer.number("aicc") == near(5 * std::log(rss / 5) + 6 + 24, 1e-10));
}

TEST_CASE("relative errors are least squares on logarithms") {
  const Series times = steps_from(0, 1, 6);
  const Series logarithms = {0.1, 0.9, 2.2, 2.8, 4.1, 5.2};
  const Answer line(fit_of("y = a + r*t", times, logarithms, "", "", "`at`: [9]"));
  for (const char* model : {"malthus", "y = a*exp(r*t)"}) {
    const Answer curve(fit_of(model, times,
                              mapped(logarithms, [](double x) { return std::exp(x); }),
                              "`errors`: `relative`", "", "`at`: [9]"));
    CHECK(curve.number("standard_errors.r") == near(line.number("standard_errors.r"), 1e-6));
    CHECK(curve.number("forecast.lower.0") ==
          near(std::exp(line.number("forecast.lower.0")), 1e-6));
  }
}

TEST_CASE("parameters are recovered from generated data of any size and in any calendar") {
  Dice dice(6);
  for (int round = 0; round < 12; ++round) {
    const double capacity = std::pow(10.0, dice.between(-6, 10));
    const double span = std::pow(10.0, dice.between(-1, 4));
    const double origin = round % 2 == 0 ? 0 : 10 * span;
    const double r = dice.between(4, 12) / span;
    const double first = capacity * dice.between(0.01, 0.2);
    const Series times = steps_from(origin, span / 14, 15);
    const Series values =
        mapped(times, [&](double t) { return logistic(r, capacity, first, t - origin); });
    const std::array models = {"logistic", "N' = r*N - r*N^2/K", "y = K/(1 + exp(-r*(t - c)))",
                               "y = K/(1 + A*exp(-r*t))"};
    const Answer answer(fit_of(models[round % 4], times, values));
    INFO(models[round % 4], " in round ", round);
    CHECK(answer.number("parameters.r") == near(r, 1e-6));
    CHECK(answer.number("parameters.K") == near(capacity, 1e-6));
  }
}

TEST_CASE("a delay is recovered, and only when it is set free") {
  const Series times = steps_from(0, 0.5, 14);
  const Series values = mapped(times, [](double t) { return 7 * delayed_malthus(-0.9, 1.3, t); });
  const Answer typed(fit_of("N' = r*N(t - lag)", times, values));
  CHECK(typed.number("parameters.lag") == near(1.3, 1e-6));
  CHECK(typed.number("parameters.r") == near(-0.9, 1e-6));
  CHECK(Answer(fit_of("malthus", times, values, "`free`: [`τ`]")).number("parameters.tau") ==
        near(1.3, 1e-6));
  CHECK(Answer(fit_of("malthus", times, values)).number("parameters.tau") == 0);
}

TEST_CASE("a cycle too short for the data to show is not the answer, though it fits better") {
  // Gause's (1934) Stylonychia, counted daily. A cycle of 1.06 days has a sum of squares of 1356.
  Series times = steps_from(1, 1, 25);
  times[0] = 0;
  const Answer answer(fit_of("N' = r*N*(1 - N(t - tau)/K)", times,
                             {2,  12, 37, 66, 74, 76, 62, 39, 45, 50, 41, 39, 38,
                              39, 38, 33, 41, 43, 56, 54, 34, 32, 36, 40, 41}));
  CHECK(answer.number("parameters.tau") == near(1.5997, 2e-4));
}

TEST_CASE("of twins, the fit is the one that people would write") {
  const Series times = steps_from(0, 1, 15);
  const Answer bump(fit_of("y = h*exp(-((t - c)/w)^2)", times, mapped(times, [](double t) {
                             return std::exp(-(t - 6) * (t - 6) / 9);
                           })));
  CHECK(bump.number("parameters.w") == near(3, 1e-8));
  const Series course =
      Answer({"allee", "`r`: 0.3, `A`: 20, `K`: 100, `N0`: 30", "`end`: 14, `points`: 15"})
          .list("series.N");
  CHECK(Answer(fit_of("allee", times, course)).number("parameters.A") == near(20, 1e-4));
}

TEST_CASE("95% bands and intervals cover about 95%") {
  constexpr int rounds = 400;
  Dice dice(95);
  const Series times = steps_from(0, 1, 12);
  const auto observe = [&](double t) { return 50 * std::exp(-0.2 * t) + normal_draw(dice); };
  int in_band = 0;
  int in_interval = 0;
  for (int round = 0; round < rounds; ++round) {
    const Answer fit(fit_of("malthus", times, mapped(times, observe), "", "", "`at`: [0.5]"));
    in_band += Range{fit.number("forecast.lower.0"), fit.number("forecast.upper.0")}.contains(
        observe(0.5));
    in_interval +=
        Range{fit.number("intervals.r.lower"), fit.number("intervals.r.upper")}.contains(-0.2);
  }
  // Three standard deviations of the count are 13.
  CHECK(std::abs(in_band - 380) <= 13);
  CHECK(std::abs(in_interval - 380) <= 13);
}

TEST_CASE("what the data do not determine is named") {
  const Series times = steps_from(0, 1, 8);
  const Series doubling = mapped(times, [](double t) { return 3 * std::exp2(t); });
  for (const char* model : {"logistic", "gompertz", "N' = r*N*(1 - N/K)"}) {
    const Answer answer(fit_of(model, times, doubling));
    CHECK_CONTAINS(answer.json("warnings"), "do not determine K");
    CHECK(answer.number("fitted.7") == near(384, 1e-3));
  }
  const Answer product(fit_of("N' = a*b*N*(1 - N/K)", rat42_times(), rat42_values()));
  CHECK_CONTAINS(product.text("warnings.0.message"), "do not determine a, b:");
  CHECK(product.json("standard_errors.a") == "null");
  CHECK(product.number("standard_errors.K") == near(1.7340283401 * std::sqrt(6.0 / 5), 1e-4));
  // A harvest that begins after the data leaves the forecast open.
  const Answer late(fit_of("N' = r*N - h*(t > 9)", times, doubling, "", "", "`at`: [8, 10]"));
  CHECK(late.json("forecast.lower.0") != "null");
  CHECK(late.json("forecast.lower.1") == "null");
}

TEST_CASE("as many data as unknowns give a curve, and no errors") {
  const Answer answer(fit_of("malthus", {0, 2}, {3, 12}, "", "", "`at`: [3]"));
  CHECK(answer.number("forecast.value.0") == near(24, 1e-8));
  for (const char* path : {"forecast.lower", "standard_errors.r", "intervals.r", "aicc"}) {
    CHECK(answer.json(path) == "null");
  }
  CHECK(answer.warnings() == "no-spare-data");
}

TEST_CASE("data before the start are left out, with a warning") {
  const Answer answer(fit_of("malthus", {0, 1, 2, 3}, {99, 2, 4, 8}, "", "", "`start`: 1"));
  CHECK(answer.number("parameters.N0") == near(2, 1e-8));
  CHECK(answer.json("fitted.0") == "null");
  CHECK(answer.warnings() == "data-before-start");
}

TEST_CASE("a comparison of models frees only what each one has") {
  Scenario scenario = fit_of("logistic", rat42_times(), rat42_values(), "`free`: [`K`]", "`K`: 1");
  scenario.more += ", `sweep`: {`over`: `model`, `values`: [`malthus`, `logistic`]}";
  const Answer answer(scenario);
  CHECK(!answer.has("results.0.refused"));
  CHECK(answer.number("results.1.parameters.K") == near(72.462237576, 1e-6));
}

TEST_CASE("each refusal names its cause") {
  const Series three = {1, 2, 3};
  CHECK_CONTAINS(refusal_of(fit_of("montroll", three, three)),
                 "3 data cannot determine 4 unknowns");
  CHECK_CONTAINS(refusal_of(fit_of("malthus", three, {1, 0, 3}, "`errors`: `relative`")),
                 "t = 2 is 0, but relative errors need positive data");
  CHECK_CONTAINS(refusal_of(fit_of("y = a*log(1.5 - t)", three, three)),
                 "did not converge: no trial gave y a value at every datum, as at t = 2");
  CHECK_CONTAINS(refusal_of(fit_of("y = -a^2 - t", three, three, "`errors`: `relative`")),
                 "positive curve");
  CHECK_CONTAINS(refusal_of(fit_of("N' = rN", three, three)), "r*N");
  CHECK(Answer(fit_of("y = a*e^(k*t)", three, three)).keys("parameters") == "a k");
  CHECK_CONTAINS(refusal_of(fit_of("malthus", three, three, "`free`: [`Tau`]")),
                 "Did you mean tau");
  CHECK_CONTAINS(refusal_of(fit_of("malthus", three, three, "", "", "`start`: 9")),
                 "after all the data");
  CHECK_CONTAINS(refusal_of({"malthus", "", "", "`type`: `fit`"}), "needs data");
}

}  // namespace
}  // namespace poplab::test
