#include <numbers>

#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

const std::string kNormal = "{`distribution`: `normal`, `mean`: 50, `sd`: 10}";

double chance_between(double low, double high) {
  const auto below = [](double x) { return std::erfc((50 - x) / 10 / std::numbers::sqrt2) / 2; };
  return below(high) - below(low);
}

TEST_CASE("the exact law finds a narrow range of its input, however that is written") {
  for (const std::string model : {"y = 45 < x < 45.01", "y = abs(x - 45.005) < 0.005",
                                  "y = (x - 45.005)^2 < 0.005^2", "y = floor(100*x) == 4500"}) {
    INFO(model);
    const Answer answer({model, "`x`: " + kNormal, "", "`type`: `random`, `replicates`: 0"});
    CHECK(answer.number("exact.mean.0") == near(chance_between(45, 45.01), 1e-6));
    CHECK_FALSE(answer.has("exact.median.0"));
  }
  const Answer rate({"N' = 3*(45 < x < 45.01)", "`N0`: 0, `x`: " + kNormal, "`at`: [2]",
                     "`type`: `random`, `replicates`: 0, `target`: 3"});
  CHECK(rate.number("exact.mean.0") == near(6 * chance_between(45, 45.01), 1e-6));
  CHECK(rate.number("exact.target_time.probability") == near(chance_between(45, 45.01), 1e-6));
}

TEST_CASE("it finds a narrow range of the solution, at every time") {
  for (const std::string range :
       {"45 < N < 45.1", "abs(N - 45.05) < 0.05", "(N - 45.05)^2 < 0.0025"}) {
    INFO(range);
    const Answer answer({"N' = 0.1*N; y = " + range, "`N0`: " + kNormal, "`end`: 4, `points`: 21",
                         "`type`: `random`, `variable`: `y`, `replicates`: 0"});
    check_curve(
        answer, "exact.mean",
        [](double t) { return chance_between(45 * std::exp(-t / 10), 45.1 * std::exp(-t / 10)); },
        1e-5);
  }
}

TEST_CASE("it finds a narrow peak") {
  const Answer answer({"y = exp(-(x - 45.3)^2/(2*0.001^2))", "`x`: " + kNormal, "",
                       "`type`: `random`, `replicates`: 0"});
  CHECK(answer.number("exact.mean.0") == near(1e-4 * std::exp(-0.47 * 0.47 / 2), 1e-5));
}

TEST_CASE("an exact law that the simulation contradicts carries a warning") {
  // A peak that is smooth, and that only the solution reaches, gives the quadrature no sign.
  int missed = 0;
  for (const double place : {47.7, 52.1}) {
    const Answer answer({"N' = 0; y = exp(-((N - c)/0.01)^4)",
                         "`c`: " + number(place) + ", `N0`: " + kNormal, "`at`: [1]",
                         "`type`: `random`, `variable`: `y`, `replicates`: 8000"});
    const double truth = 2 * std::tgamma(1.25) * chance_between(place - 0.005, place + 0.005);
    if (std::abs(answer.number("exact.mean.0") - truth) < 1e-3 * truth) continue;
    CHECK_CONTAINS(answer.warnings(), "simulation-disagrees");
    ++missed;
  }
  CHECK(missed > 0);
}

TEST_CASE("a heavy tail is flagged, and a light or a bounded one is not") {
  for (int seed = 1; seed <= 5; ++seed) {
    const auto warnings = [&](const std::string& model) {
      return Answer({model,
                     "`a`: {`distribution`: `normal`, `mean`: 0, `sd`: 1}, "
                     "`b`: {`distribution`: `normal`, `mean`: 0, `sd`: 1}",
                     "", "`type`: `random`, `seed`: " + number(seed)})
          .warnings();
    };
    for (const char* model : {"y = exp(2*a + b)", "y = -exp(4*a + b)", "y = a/b"})
      CHECK(warnings(model) == "heavy-tail");
    for (const char* model : {"y = exp(0.6*a + 0.6*b)", "y = a*b", "y = a + b > 4.5"})
      CHECK(warnings(model).empty());
  }
  const Answer jackpot({"y = 1 + 1e9*(x > 105)", "`x`: " + kNormal, "", "`type`: `random`"});
  CHECK(jackpot.warnings() == "heavy-tail");
  CHECK(jackpot.number("exact.mean.0") == near(1 + 1e9 * chance_between(105, 1000), 1e-6));
}

TEST_CASE("every analysis that solves a chaotic model says so") {
  const auto warnings = [](const std::string& start, const std::string& end,
                           const std::string& analysis) {
    return Answer({"x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8/3*z",
                   "`y0`: 1, `z0`: 1, `x0`: " + start, "`at`: [" + end + "]", analysis})
        .warnings();
  };
  const std::string law = "{`distribution`: `uniform`, `min`: 1, `max`: 1.000001}";
  CHECK(warnings(law, "3", "`type`: `random`, `replicates`: 10").empty());
  CHECK_CONTAINS(warnings("1", "45", "`type`: `random`, `replicates`: 10"), "sensitive");
  CHECK_CONTAINS(warnings("1", "45", "`type`: `fuzzy`"), "sensitive");
  CHECK_CONTAINS(warnings("1", "60", "`type`: `noise`"), "sensitive");
  CHECK_CONTAINS(warnings("1", "60", "`type`: `passage`, `upper`: 99, `replicates`: 9"),
                 "sensitive");
}

}  // namespace
}  // namespace poplab::test
