#include "core/analyses/fit/global.hpp"

#include "tests/support/fitting.hpp"

namespace poplab::test {
namespace {

Series india() { return {278.321, 318.135, 361.088, 439.235, 548.168, 683.810}; }

Scenario global_of(const Series& times, const Series& values, const std::string& time = "",
                   const std::string& options = "") {
  return fit_of("", times, values, "`method`: `global`" + options, "", time);
}

TEST_CASE("India's forecast has its published error and its true envelope, in any unit") {
  for (const double unit : {1.0, 1e6}) {
    const Answer answer(global_of(steps_from(1931, 10, 6),
                                  mapped(india(), [&](double y) { return unit * y; }),
                                  "`at`: [1991, 2031]"));
    CHECK(answer.number("parameters.X1") == 0);
    CHECK(answer.number("parameters.X2") == near(852.926 * unit, 1e-6));
    CHECK(answer.number("error_percent") == near(1.84574, 1e-5));
    CHECK(answer.number("budget") == 2.1);
    CHECK(answer.number("forecast.lower.0") == near(759.77 * unit, 2e-5));
    CHECK(answer.number("forecast.lower.1") == near(780.65 * unit, 2e-5));
    CHECK(answer.number("forecast.upper.1") == near(900.75 * unit, 2e-5));
    CHECK(answer.warnings() == "");
  }
}

TEST_CASE("a logistic is the case of a straight P") {
  const Series times = steps_from(1900, 10, 11);
  const Answer answer(
      global_of(times, mapped(times, [](double t) { return logistic(0.09, 1500, 10, t - 1900); })));
  CHECK(answer.number("parameters.X2") == near(1500, 1e-7));
  CHECK(answer.number("parameters.coefficients.0") == near(-0.09, 1e-6));
}

TEST_CASE("no curve of a fine grid beats the best, or leaves the envelope") {
  Dice dice(1983);
  int within_budget = 0;
  for (int round = 0; round < 6; ++round) {
    const Series times = steps_from(0, 10, 6 + round);
    const double floor = dice.between(0, 30);
    const Series values = mapped(times, [&](double t) {
      return (floor + logistic(0.06, 100, 4, t)) * (1 + 0.01 * normal_draw(dice));
    });
    const GlobalFit fit = fit_global({{times, values}, {25, 120, 160}});
    const GlobalCurves curves({times, values});
    const auto [least, greatest] = std::minmax_element(values.begin(), values.end());
    double lowest_error = kInfinity;
    double furthest_out = 0;
    for (const double x1 : steps_from(0, *least / 100, 100)) {
      for (const double power : steps_from(-3, 0.01, 340)) {
        const GlobalCurve curve = curves.between(x1, *greatest * (1 + std::pow(10.0, power)));
        lowest_error = std::min(lowest_error, curve.error);
        within_budget += curve.error <= fit.budget ? 1 : 0;
        for (std::size_t k = 0; k < 3 && curve.error <= fit.budget; ++k) {
          const Range band = fit.curve.band[k];
          const double value = curve.after(std::array{25, 120, 160}[k]);
          furthest_out = std::max(furthest_out, std::abs(value - band.clamp(value)) / band.width());
        }
      }
    }
    CHECK(fit.best.error <= lowest_error + 1e-4);
    CHECK(furthest_out < 1e-3);
  }
  CHECK(within_budget > 1000);  // though some regions are finer than the grid
}

TEST_CASE("the global model warns of a ceiling on its limit, and of a curve that turns back") {
  const Answer brazil(global_of({1872, 1890, 1900, 1940, 1950, 1970},
                                {10.112, 14.334, 17.439, 41.253, 51.976, 93.139}, "`at`: [2050]"));
  CHECK(brazil.number("parameters.X2") == 5 * 93.139);
  CHECK(brazil.number("forecast.lower.0") == near(279.4, 5e-4));
  CHECK(brazil.warnings() == "not-identified");
  CHECK_CONTAINS(Answer(global_of(steps_from(0, 1, 7), {2, 4, 7, 9, 8, 6, 4})).warnings(),
                 "turns-back");
}

TEST_CASE("the global model's refusals name their cause") {
  const Series times = steps_from(1931, 10, 6);
  CHECK_CONTAINS(refusal_of(global_of({1, 2, 3, 4, 5, 5}, india())), "these data have 5");
  CHECK_CONTAINS(refusal_of(global_of(times, {0, 1, 2, 3, 4, 5})), "positive");
  for (const double extreme : {5e-324, 1.7e308})
    CHECK_CONTAINS(refusal_of(global_of(times, {1, 2, 3, 4, 5, extreme})), "out-of-range");
  CHECK_CONTAINS(refusal_of(global_of({0, 1, 2, 3, 4, 1e100}, india())), "too far from the others");
  CHECK_CONTAINS(refusal_of(global_of(times, india(), "", ", `ceiling_limit`: 600")), "no room");
  CHECK_CONTAINS(refusal_of(global_of(times, india(), "", ", `budget`: 1.8")), "at least 1.8458");
}

}  // namespace
}  // namespace poplab::test
