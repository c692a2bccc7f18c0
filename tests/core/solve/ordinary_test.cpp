#include <numbers>

#include "core/simulate/simulator.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

using std::numbers::pi;

std::size_t cost(const std::string& text, const std::vector<double>& parameters, double end) {
  const Model model = parse_model(text);
  const auto simulator = make_simulator(model);
  const Trajectory& solution = simulator->solve(parameters, {0, end});
  REQUIRE(solution.return_code == ReturnCode::finished);
  return solution.evaluations;
}

TEST_CASE("growth laws follow their closed forms, in any units and on any calendar") {
  Dice dice(1);
  for (int round = 0; round < 12; ++round) {
    const double r = dice.between(0.1, 2);
    const double capacity = std::pow(10, dice.between(-20, 20));
    const double first = capacity * dice.between(0.001, 0.3);
    const double alpha = dice.between(0.2, 3);
    const double start = round % 2 == 0 ? 0 : 1990;
    const std::string time =
        "`start`: " + number(start) + ", `end`: " + number(start + 150) + ", `points`: 31";
    const std::string values =
        "`r`: " + number(r) + ", `K`: " + number(capacity) + ", `N0`: " + number(first);
    const double c = std::pow(capacity / first, alpha) - 1;

    const Answer montroll({"montroll", values + ", `alpha`: " + number(alpha), time});
    check_curve(
        montroll, "series.N",
        [&](double t) {
          return capacity * std::pow(1 + c * std::exp(-alpha * r * (t - start)), -1 / alpha);
        },
        2e-7);
    CHECK(montroll.number("inflection.t") - start == near(std::log(c / alpha) / (alpha * r), 1e-6));
    CHECK(montroll.number("inflection.value") ==
          near(capacity * std::pow(1 + alpha, -1 / alpha), 1e-7));
    CHECK(montroll.warnings().empty());
    check_curve(
        Answer({"gompertz", values, time}), "series.N",
        [&](double t) { return capacity * std::pow(first / capacity, std::exp(-r * (t - start))); },
        2e-7);
  }
}

TEST_CASE("the error follows the tolerance") {
  for (const double tolerance : {1e-4, 1e-8, 1e-12}) {
    check_curve(
        Answer({"logistic", "`r`: 1, `K`: 100, `N0`: 1", "`end`: 12",
                "`tolerance`: " + number(tolerance)}),
        "series.N", [](double t) { return logistic(1, 100, 1, t); }, 30 * tolerance);
  }
}

TEST_CASE("rounding at an equilibrium is not an inflection") {
  for (const char* start : {"0", "50", "60", "100", "150"}) {
    CHECK(!Answer({"logistic", std::string("`r`: 1, `K`: 100, `N0`: ") + start, "`end`: 5000"})
               .has("inflection"));
  }
  CHECK(!Answer({"x' = 1 - exp(x)", "`x0`: 1", "`end`: 100"}).has("inflection"));
  CHECK(Answer({"y = 1/(1 + exp(5 - t))", "", "`end`: 20"}).number("inflection.t") ==
        near(5, 1e-12));
}

TEST_CASE("tiny populations stay accurate, and zero stays zero") {
  check_curve(
      Answer({"logistic", "`r`: 1, `K`: 100, `N0`: 1e-20", "`end`: 60"}), "series.N",
      [](double t) { return logistic(1, 100, 1e-20, t); }, 1e-6);
  check_curve(
      Answer({"x' = -x", "`x0`: 1", "`end`: 600"}), "series.x",
      [](double t) { return std::exp(-t); }, 1e-7);
  // Down to exp(-2500), which no double can hold, and back.
  CHECK(Answer({"x' = 2*(t - 50)*x", "`x0`: 3", "`at`: [100]"}).number("series.x.0") ==
        near(3, 1e-7));
  CHECK(Answer({"gompertz", "`r`: 1, `K`: 100, `N0`: 0", "`at`: [5]"}).number("series.N.0") == 0);
  check_curve(
      Answer({"x' = -sqrt(x)", "`x0`: 1", "`at`: [1, 1.9, 3, 10]"}), "series.x",
      [](double t) { return t < 2 ? (1 - t / 2) * (1 - t / 2) : 0; }, 1e-6);
  check_curve(
      Answer({"x' = (t - 2000)^6", "`x0`: 0", "`start`: 2000, `at`: [2001, 2002]"}), "series.x",
      [](double t) { return std::pow(t - 2000, 7) / 7; }, 1e-6);
}

TEST_CASE("no pulse is too short") {
  const std::vector<std::pair<std::string, double>> areas = {
      {"if(60 < t < 60.001, 1, 0)", 0.001},
      {"abs(t - 33.3) < 1e-5", 2e-5},
      {"t - floor(t) < 0.001", 0.1},
      {"sin(2*pi*t) > 0.99999", 100 * std::acos(0.99999) / pi},
      {"max(0, 1 - abs(t - 33.3)/0.001)", 0.001},
      {"exp(-((t - 60)/0.01)^2)", 0.01 * std::sqrt(pi)},
      {"0.001*t + exp(-((t - 60)/0.01)^2)", 5 + 0.01 * std::sqrt(pi)},
      {"t*t - 2*t + 1 >= 0", 100},
  };
  for (const auto& entry : areas) {
    INFO(entry.first);
    const Answer answer({"x' = " + entry.first, "`x0`: 1", "`at`: [100]"});
    CHECK(answer.number("series.x.0") - 1 == near(entry.second, 1e-5));
    CHECK(answer.warnings().empty());
  }
}

TEST_CASE("stiff problems are accurate between steps, and cheap") {
  check_curve(
      Answer({"x' = -1e6*(x - cos(t)) - sin(t)", "`x0`: 1", "`end`: 20"}), "series.x",
      [](double t) { return std::cos(t); }, 0, 1e-7);
  CHECK(cost("x' = -1e6*(x - cos(t)) - sin(t)", {1}, 20) < 15'000);
  CHECK(cost("N' = 1e6*N*(1 - N/100)", {1}, 1000) < 3000);
  // Robertson's reactions and Van der Pol's oscillator, against the Test Set for IVP Solvers.
  const Answer robertson({"x' = -0.04*x + 1e4*y*z; y' = 0.04*x - 1e4*y*z - 3e7*y^2; z' = 3e7*y^2",
                          "`x0`: 1, `y0`: 0, `z0`: 0", "`at`: [1e11]"});
  CHECK(robertson.number("series.x.0") == near(0.2083340149701255e-7, 1e-6));
  CHECK(robertson.number("series.y.0") == near(0.8333360770334713e-13, 1e-6));
  CHECK(Answer({"x' = y; y' = 1e6*((1 - x^2)*y - x)", "`x0`: 2, `y0`: 0", "`at`: [2]"})
            .number("series.x.0") == near(1.706167732170483, 1e-7));
}

TEST_CASE("an escape to infinity is reported with its time") {
  const std::vector<std::pair<std::string, double>> escapes = {
      {"x^2", 1},      {"x^3", 0.5}, {"x^1.5", 2}, {"1 + x^2", pi / 4}, {"exp(x)", std::exp(-1)},
      {"1/(1 - t)", 1}};
  for (const auto& entry : escapes) {
    INFO(entry.first);
    const double time = entry.second;
    const Answer answer({"x' = " + entry.first, "`x0`: 1",
                         "`at`: [" + number(0.99 * time) + ", " + number(time) + ", 3]"});
    CHECK(answer.warnings() == "blow-up");
    CHECK(answer.number("warnings.0.arguments.t") == near(time, 1e-5));
    CHECK(answer.has("series.x.0"));
    CHECK(!answer.has("series.x.1"));
    CHECK(!answer.has("series.x.2"));
  }
}

TEST_CASE("other endings are not called blow-up") {
  CHECK(Answer({"x' = x", "`x0`: 1", "`at`: [600]"}).warnings().empty());
  CHECK(Answer({"x' = x", "`x0`: 1", "`at`: [800]"}).warnings() == "overflow");
  CHECK(Answer({"x' = sqrt(5 - t)", "`x0`: 1", "`end`: 9"}).warnings() == "undefined");
  CHECK(Answer({"x' = -1/x", "`x0`: 1", "`end`: 1"}).warnings() == "stalled");
  CHECK(Answer({"x' = -1; y = log(x)", "`x0`: 1", "`end`: 2"}).warnings() ==
        "crosses-zero undefined");
  CHECK_CONTAINS(refusal_of({"logistic", "`r`: 1, `K`: 0, `N0`: 1", "`end`: 1"}), "K = 0");
}

TEST_CASE("chaos is flagged once it has magnified the error") {
  const auto lorenz = [](const std::string& end) {
    return Answer({"x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8/3*z",
                   "`x0`: 1, `y0`: 1, `z0`: 1", "`end`: " + end});
  };
  CHECK(lorenz("5").warnings().empty());
  CHECK(lorenz("50").warnings() == "sensitive");
}

TEST_CASE("an unstable path is flagged when it is wrong, whatever limits the steps") {
  // 2 + sin(t) solves each, and its neighbours leave it at a rate of about g.
  const std::string unstable = "y' = g*(y - 2 - sin(t)) + cos(t)";
  const std::string lagged = " + 0.1*(y(t - h) - 2 - sin(t - h)); history y = 2 + sin(t)";
  const std::string switched = " + 0.1*(y - 2 - sin(t))*(sin(pi*t/h) > 0)";
  Dice dice(7);
  int wrong = 0;
  int right = 0;
  for (int round = 0; round < 60; ++round) {
    const Answer answer({unstable + (round % 2 == 0 ? lagged : switched),
                         "`y0`: 2, `g`: " + number(dice.between(0.2, 2)) +
                             ", `h`: " + number(0.03 * std::exp(dice.between(0, 3))),
                         "`at`: [15]"});
    const double error = std::abs(answer.number("series.y.0") - 2 - std::sin(15)) / 3;
    CAPTURE(round);
    CAPTURE(error);
    if (error > 3e-3) {
      CHECK_CONTAINS(answer.warnings(), "sensitive");
      ++wrong;
    } else if (error < 1e-6) {
      CHECK(answer.warnings().empty());
      ++right;
    }
  }
  CHECK(std::min(wrong, right) >= 5);
}

TEST_CASE("the output times do not change the solution") {
  const auto at_ten = [](const std::string& time, const char* path) {
    return Answer({"logistic", "`r`: 1.8, `K`: 1, `tau`: 1, `N0`: 0.1", time}).number(path);
  };
  CHECK(at_ten("`at`: [10, 3]", "series.N.0") == at_ten("`end`: 10", "series.N.200"));
}

}  // namespace
}  // namespace poplab::test
