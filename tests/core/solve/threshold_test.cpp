#include <numbers>

#include "core/simulate/simulator.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

TEST_CASE("a threshold that holds the population from both sides") {
  const Answer answer(
      {"N' = N*(1 - N/100) - if(N > 50, 40, 0)*(t < 20)", "`N0`: 10", "`end`: 30, `points`: 16"});
  check_curve(
      answer, "series.N",
      [](double t) {
        return t < 20 ? std::min(50.0, logistic(1, 100, 10, t)) : logistic(1, 100, 50, t - 20);
      },
      1e-6);
  CHECK(answer.warnings().empty());
}

TEST_CASE("sliding along a threshold is cheap at any tolerance") {
  const Model model = parse_model("N' = 0.2*N*(1 - N/100) - if(N > 50, 40, 0)");
  for (const double tolerance : {1e-4, 1e-7, 1e-8, 1e-11}) {
    const auto simulator = make_simulator(model, {tolerance});
    const Trajectory& solution = simulator->solve(std::array{10.0}, {0, 30});
    std::size_t cursor = 0;
    CHECK(solution.value(0, 30, cursor) == near(50, 1e-6 + tolerance));
    CHECK(solution.step_count() < 5000);
  }
}

TEST_CASE("a guarded harvest ends at 0 and stays there, however the guard is written") {
  for (const std::string harvest :
       {"H*(N > 0)", "H*(N >= 0)", "if(N > 0, H, 0)", "if(N <= 0, 0, H)", "H*(N != 0)",
        "if(N, H, 0)", "H*(N/N0 > 0)", "H*(N^3 > 0)", "H*(0 < N < 1e30)"}) {
    for (const double unit : {1e-6, 1.0, 1e9}) {
      INFO(harvest, " in units of ", unit);
      const Answer answer({"N' = r*N - " + harvest,
                           "`r`: 0.1, `H`: " + number(30 * unit) + ", `N0`: " + number(80 * unit),
                           "`at`: [2, 3.2, 300, 3000]"});
      CHECK(answer.number("series.N.0") == near(unit * (300 - 220 * std::exp(0.2)), 1e-7));
      CHECK(answer.list("series.N") == std::vector{answer.number("series.N.0"), 0.0, 0.0, 0.0});
      CHECK(answer.warnings().empty());
    }
  }
}

TEST_CASE("a level other than 0 holds exactly, even where the rate beyond it leads away") {
  const auto last = [](const std::string& model) {
    return Answer({model, "`N0`: 80", "`at`: [400]"}).number("series.N.0");
  };
  CHECK(last("N' = 0.1*(N - 20) - 30*(N > 20)") == 20);
  CHECK(last("N' = 0.1*N - 30*(N > 1e-9)") == 1e-9);
  CHECK(last("N' = 0.1*N - 0.5*N*(N/4 > 5)") == 20);
  CHECK(last("N' = 0.1*N(t - 2) - 30*(N > 0)") == 0);
}

TEST_CASE("while a stock is held, the catch is what holds it") {
  // The stock falls from 10 to 0 by t = 5. Then all that arrives is caught, until the quota ends.
  const Answer answer({"N' = 1 - q; C' = q; q = 3*(N > 0)*(t < 20)", "`N0`: 10, `C0`: 0",
                       "`end`: 30, `points`: 31"});
  check_curve(
      answer, "series.N",
      [](double t) {
        return std::max({10 - 2 * t, 0.0, t - 20});
      },
      1e-8, 1e-9);
  check_curve(
      answer, "series.C",
      [](double t) {
        return std::min({3 * t, 10 + t, 30.0});
      },
      1e-8);
}

TEST_CASE("a stock is let go when its inflow passes the quota, year after year") {
  // In each cycle it leaves 0 at pi/6, and peaks at 5 pi/6 with sqrt(3) - pi/3.
  const double peak_time = 5 * std::numbers::pi / 6;
  const Answer answer({"N' = 1 + sin(t) - 1.5*(N > 0)", "`N0`: 0",
                       "`at`: [" + number(peak_time + 200 * std::numbers::pi) + ", " +
                           number(202 * std::numbers::pi) + "]"});
  CHECK(answer.number("series.N.0") == near(std::numbers::sqrt3 - std::numbers::pi / 3, 1e-6));
  CHECK(answer.number("series.N.1") == 0);
  CHECK(answer.warnings().empty());
}

TEST_CASE("a stiff system lands on its level too") {
  const Answer answer(
      {"N' = 0.1*M - 30*(N > 0); M' = 1e6*(N - M)", "`N0`: 80, `M0`: 80", "`at`: [2, 300]"});
  CHECK(answer.number("series.N.0") == near(300 - 220 * std::exp(0.2), 1e-5));
  CHECK(std::abs(answer.number("series.N.1")) < 1e-9);
}

TEST_CASE("guarded harvests of many patches, and of many draws, end at 0") {
  std::string model;
  std::string starts;
  for (char patch = 'a'; patch <= 'l'; ++patch) {
    const std::string name = std::string("N") + patch;
    model.append(name)
        .append("' = 0.1*")
        .append(name)
        .append(" - 30*(")
        .append(name)
        .append(" > 0);");
    starts.append(starts.empty() ? "`" : ", `").append(name).append("0`: ").append(number(patch));
  }
  const Answer patches({model, starts, "`at`: [300]"});
  for (char patch = 'a'; patch <= 'l'; ++patch)
    CHECK(patches.number(std::string("series.N") + patch + ".0") == 0);
  const Answer draws({"N' = 0.1*N - H*(N > 0)",
                      "`N0`: 80, `H`: {`distribution`: `uniform`, `min`: 10, `max`: 50}",
                      "`at`: [300]", "`type`: `random`, `replicates`: 200"});
  CHECK(draws.number("monte_carlo.mean.0") == 0);
  CHECK(draws.number("monte_carlo.variance.0") == 0);
}

}  // namespace
}  // namespace poplab::test
