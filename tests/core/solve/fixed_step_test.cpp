#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

double end_value(Scenario scenario, const std::string& method, double step) {
  scenario.analysis = "`method`: `" + method + "`, `step`: " + number(step);
  return Answer(scenario).number("series.N.0");
}

double observed_order(const Scenario& scenario, const std::string& method, double exact) {
  return std::log2((end_value(scenario, method, 0.05) - exact) /
                   (end_value(scenario, method, 0.025) - exact));
}

TEST_CASE("each method has its order, with and without a delay") {
  double order = 1;
  for (const std::string method : {"euler", "heun", "rk3", "rk4"}) {
    INFO(method);
    CHECK(observed_order({"logistic", "`r`: 1, `K`: 10, `N0`: 1", "`at`: [2]"}, method,
                         logistic(1, 10, 1, 2)) == doctest::Approx(order).epsilon(0.04));
    CHECK(observed_order({"malthus", "`r`: 0.9, `tau`: 0.5, `N0`: 1", "`at`: [5]"}, method,
                         delayed_malthus(0.9, 0.5, 5)) == doctest::Approx(order).epsilon(0.04));
    ++order;
  }
}

TEST_CASE("one step is the textbook's") {
  const Scenario square = {"N' = N^2 + t", "`N0`: 1", "`at`: [1]"};
  CHECK(end_value(square, "euler", 1) == 2);
  CHECK(end_value(square, "heun", 1) == 4);
  // Ralston's: k2 = 1.5^2 + 0.5, and k3 = (1 + 0.75 k2)^2 + 0.75.
  CHECK(end_value(square, "rk3", 1) ==
        near(1 + (2 + 3 * 2.75 + 4 * (3.0625 * 3.0625 + 0.75)) / 9, 1e-15));
}

TEST_CASE("output between steps, and a lag shorter than the step") {
  CHECK(end_value({"malthus", "`r`: 1, `N0`: 1", "`at`: [1.03]"}, "rk4", 0.1) ==
        near(std::exp(1.03), 2e-6));
  CHECK(end_value({"N' = exp(0.01)*N(t - 0.01); history N = exp(t)", "", "`at`: [2]"}, "rk4",
                  0.1) == near(std::exp(2), 1e-4));
}

TEST_CASE("an unstable step is reported") {
  CHECK(Answer(
            {"logistic", "`r`: 3, `K`: 1, `N0`: 0.5", "`end`: 100", "`method`: `euler`, `step`: 2"})
            .warnings() == "crosses-zero blow-up");
}

TEST_CASE("the steps are the method's own, and the last may pass the end") {
  const Answer answer({"N' = N*(1 - N/100); twice = 2*N", "`N0`: 2", "`start`: 1990, `end`: 2005",
                       "`method`: `heun`, `step`: 2.3"});
  const auto rate = [](double n) { return n * (1 - n / 100); };
  const std::vector<double> values = answer.list("steps.series.N");
  REQUIRE(values.size() == 8);
  double n = 2;
  for (std::size_t k = 0; k < values.size(); ++k) {
    const double age = 2.3 * static_cast<double>(k);
    CHECK(answer.list("steps.t")[k] == near(1990 + age, 1e-15));
    CHECK(values[k] == near(n, 1e-13));
    CHECK(answer.list("steps.series.twice")[k] == near(2 * n, 1e-12));
    CHECK(answer.list("steps.accurate")[k] == near(logistic(1, 100, 2, age), 1e-7));
    n += 2.3 / 2 * (rate(n) + rate(n + 2.3 * rate(n)));
  }
}

TEST_CASE("very many steps are thinned, and keep both sides of a cycle") {
  // Each step changes the sign.
  const Answer answer({"x' = -2*x", "`x0`: -1", "`end`: 300000", "`method`: `euler`, `step`: 1"});
  const std::vector<double> values = answer.list("steps.series.x");
  CHECK(values.size() <= 100'000);
  CHECK(answer.list("steps.t")[1] == answer.number("steps.every"));
  CHECK(answer.list("steps.t").back() == 300'000);
  CHECK(values[0] + values[1] == 0);
}

}  // namespace
}  // namespace poplab::test
