#include "core/simulate/simulator.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

TEST_CASE("delayed Malthus and Gompertz follow the method of steps") {
  Dice dice(1);
  for (int round = 0; round < 10; ++round) {
    const double r = dice.between(0.1, 0.8);
    const double tau = dice.between(0.1, 2);
    const std::string values = "`r`: " + number(r) + ", `tau`: " + number(tau) + ", `N0`: 2";
    check_curve(
        Answer({"malthus", values, "`start`: 2000, `end`: 2008, `points`: 17"}), "series.N",
        [&](double t) { return 2 * delayed_malthus(r, tau, t - 2000); }, 2e-7);
    check_curve(
        Answer({"gompertz", values + ", `K`: 50", "`end`: 8, `points`: 17"}), "series.N",
        [&](double t) { return 50 * std::pow(2.0 / 50, delayed_malthus(-r, tau, t)); }, 1e-6);
  }
}

TEST_CASE("lags that are zero or tiny cost no more than a few ordinary solutions") {
  const Model model = parse_model("N' = N*(1 - N(t - lag)/10)");
  const auto simulator = make_simulator(model);
  const std::size_t ordinary = simulator->solve(std::array{0.0, 1.0}, {0, 20}).evaluations;
  for (const double lag : {0.0, 1e-300, 1e-15, 1e-9}) {
    const Trajectory& solution = simulator->solve(std::array{lag, 1.0}, {0, 20});
    std::size_t cursor = 0;
    CHECK(solution.value(0, 3, cursor) == near(logistic(1, 10, 1, 3), 1e-7));
    CHECK(solution.evaluations < 10 * ordinary);
  }
  CHECK(Answer({"x' = x(t - (0.3 - 0.1 - 0.2))", "`x0`: 1", "`at`: [1]"}).number("series.x.0") ==
        near(std::exp(1), 1e-7));
}

TEST_CASE("a short lag has its effect") {
  // exp(t) solves this for any lag.
  for (const char* lag : {"1e-3", "0.05"}) {
    check_curve(
        Answer(
            {"x' = exp(a)*x(t - a); history x = exp(t)", std::string("`a`: ") + lag, "`end`: 10"}),
        "series.x", [](double t) { return std::exp(t); }, 2e-7);
  }
  check_curve(
      Answer({"x' = -1e6*(x(t - 1e-8) - cos(t - 1e-8)) - sin(t); history x = cos(t)", "",
              "`end`: 10"}),
      "series.x", [](double t) { return std::cos(t); }, 0, 1e-7);
}

TEST_CASE("histories") {
  check_curve(
      Answer({"x' = -x(t - pi/2); history x = sin(t)", "", "`end`: 10"}), "series.x",
      [](double t) { return std::sin(t); }, 0, 1e-7);
  // A jump at the start: x = t up to 1, then 1 + (t - 1)^2 / 2.
  const Answer jump(
      {"x' = x(t - 1); history x = 1; past = x(t - 1)", "`x0`: 0", "`at`: [0, 0.5, 1, 1.5, 2]"});
  check_curve(
      jump, "series.x", [](double t) { return t <= 1 ? t : 1 + (t - 1) * (t - 1) / 2; }, 1e-12);
  check_curve(
      jump, "series.past", [](double t) { return t < 1 ? 1 : t - 1; }, 1e-12);
  CHECK(Answer({"x' = x(t - 1); history x = abs(t + 0.5) < 0.001", "", "`at`: [1]"})
            .number("series.x.0") == near(0.002, 1e-9));
}

TEST_CASE("lags that change") {
  const auto pantograph = [](double t) {
    double sum = 0;
    double term = 1;
    for (int k = 0; k < 60; ++k) {
      sum += term;
      term *= (-1 + 0.8 * std::pow(0.5, k)) * t / (k + 1);
    }
    return sum;
  };
  check_curve(Answer({"x' = -x + 0.8*x(t/2)", "`x0`: 1", "`end`: 8"}), "series.x", pantograph,
              2e-7);
  check_curve(
      Answer({"x' = 1 - x(exp(1 - 1/t)); history x = log(t)", "", "`start`: 0.5, `end`: 10"}),
      "series.x", [](double t) { return std::log(t); }, 0, 1e-7);
  check_curve(
      Answer({"x' = 0.5*x(floor(t))", "`x0`: 1", "`end`: 10, `points`: 11"}), "series.x",
      [](double t) { return std::pow(1.5, t); }, 1e-12);
}

TEST_CASE("a system with two lags") {
  // Willé and Baker's problem; x is the delayed Malthus sum, and y and z are polynomials up to 0.2.
  const Answer answer({"x' = x(t - 1); y' = x(t - 1) + y(t - 0.2); z' = y",
                       "`x0`: 1, `y0`: 1, `z0`: 1", "`at`: [0.3, 5]"});
  check_curve(
      answer, "series.x", [](double t) { return delayed_malthus(1, 1, t); }, 1e-8);
  CHECK(answer.number("series.y.0") == near(1.61, 1e-12));
  CHECK(answer.number("series.z.0") == near(1.39 + 0.001 / 3, 1e-12));
}

TEST_CASE("Hutchinson's equation through a trough of 1e-20") {
  // From an independent method-of-steps solution in log N.
  const Answer deep({"logistic", "`r`: 4, `K`: 1, `tau`: 1, `N0`: 0.5", "`at`: [1, 3, 8.4]"});
  CHECK(deep.number("series.N.0") == near(0.5 * std::exp(2), 1e-7));
  CHECK(deep.number("series.N.1") == near(7.840665645e-6, 1e-6));
  CHECK(deep.number("series.N.2") == near(1.5415478e-20, 1e-5));
  const Answer cycle({"logistic", "`r`: 1.8, `K`: 1, `tau`: 1, `N0`: 0.1", "`at`: [50]"});
  CHECK(cycle.number("series.N.0") == near(0.2414412686, 1e-5));
  CHECK(cycle.number("inflection.t") == near(1.85573726, 1e-6));
}

TEST_CASE("the error against Brazil's censuses") {
  const auto error = [](const std::string& tau) {
    return Answer({"montroll",
                   "`r`: 4.05, `K`: 227957958, `alpha`: 0.01, `N0`: 146917459, `tau`: " + tau,
                   "`end`: 2005", "",
                   "`data`: {`t`: [2022, 1991, 2000, 2010], `values`: [203080756, 146917459, "
                   "169590693, 190755799]}"})
        .number("data_error.mean_relative");
  };
  CHECK(error("0") == near(0.01112486, 1e-5));
  CHECK(error("1") == near(0.00683112, 1e-5));
}

TEST_CASE("a value from the future is refused") {
  CHECK_CONTAINS(refusal_of({"logistic", "`r`: 1, `K`: 1, `N0`: 1, `tau`: -1", "`end`: 1"}),
                 "negative-lag: parameters.tau");
  CHECK_CONTAINS(refusal_of({"x' = x(t - a + b)", "`a`: 1, `b`: 3, `x0`: 1", "`end`: 1"}),
                 "is -2 with a = 1, b = 3");
  CHECK_CONTAINS(refusal_of({"x' = x(t - sin(t))", "`x0`: 1", "`end`: 9"}),
                 "negative-lag: Line 1, column 6");
}

TEST_CASE("a block of replicates gives what each gives alone") {
  const Model model = parse_model("N' = r*N*(1 - N(t - tau)^2) - 0.1*N*(t > a)");
  const auto fill = [](std::size_t index, std::vector<double>& parameters) {
    Dice dice(index);
    // Among ordinary lanes: a stiff one, some that vanish, and one with a negative lag.
    const double tau = index == 9 ? -1 : dice.between(0, 1);
    parameters = {index == 5 ? 1e5 : dice.between(-4, 1.5), index == 5 ? 0 : tau,
                  dice.between(0, 10), dice.between(0.1, 0.9)};
  };
  const auto many = make_simulator(model);
  const auto single = make_simulator(model);
  std::size_t received = 0;
  many->solve_many(100, {0, 10}, fill, [&](std::size_t index, const Trajectory& solution) {
    CHECK(index == received++);
    const Trajectory& alone = single->solve(solution.parameters, {0, 10});
    REQUIRE(solution.return_code == (index == 9 ? ReturnCode::negative_lag : ReturnCode::finished));
    std::size_t cursor = 0;
    CHECK(solution.value(0, 10, cursor) == near(alone.value(0, 10, cursor), 1e-7));
  });
  CHECK(received == 100);
}

}  // namespace
}  // namespace poplab::test
