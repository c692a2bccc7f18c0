#include "core/analyses/noise/paths/pilot.hpp"
#include "core/numerics/moments.hpp"
#include "core/simulate/sde/block.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

/// `starts` are the initial values; the model has no other parameter.
Simulation simulation_of(const std::string& text, const std::vector<double>& starts, double end,
                         double step) {
  Simulation simulation{.problem = {}, .replicates = 4096, .step = step};
  simulation.problem.model = std::make_shared<Model>(parse_model(text));
  simulation.problem.parameters = starts;
  simulation.problem.times = {end};
  return simulation;
}

bool evaluates_once(const Simulation& simulation) {
  Block block(simulation);
  return plan_steps(simulation, block).evaluates_once;
}

/// The first variable of each path, halfway and at the end.
std::array<std::vector<double>, 2> values_evaluating_once(const Simulation& simulation) {
  const double step = simulation.step.value_or(0);
  const auto half = static_cast<int>(std::lround(simulation.problem.times[0] / step / 2));
  std::array<std::vector<double>, 2> values;
  Block block(simulation);
  for (std::size_t first = 0; first < simulation.replicates; first += kBlockWidth) {
    block.begin(first, {.evaluates_once = true});
    for (std::vector<double>& row : values) {
      for (int k = 0; k < half; ++k) block.step(0, step);
      row.resize(first + kBlockWidth);
      block.report(&row[first]);
    }
  }
  return values;
}

void check_law_evaluating_once(const std::string& text, double mean, double variance) {
  INFO(text);
  const Moments found = Moments::of(values_evaluating_once(simulation_of(text, {1}, 2, 0.02))[1]);
  CHECK(std::abs(found.mean - mean) < 4 * std::sqrt(variance / found.count));
  CHECK(found.variance() == near(variance, 0.12));
}

TEST_CASE("steps of one evaluation give the law of each way of stepping") {
  const double decay = std::exp(-2.0);
  check_law_evaluating_once("dx = (3 - x)*dt + 0.5*dW", 3 - 2 * decay, 0.125 * (1 - decay * decay));
  // Gompertz: the logarithm is normal.
  const double centre = (std::log(3.0) - 0.045) * (1 - decay);
  const double spread = 0.045 * (1 - decay * decay);
  check_law_evaluating_once("dx = x*log(3/x)*dt + 0.3*x*dW", std::exp(centre + spread / 2),
                            std::expm1(spread) * std::exp(2 * centre + spread));
  // The mean stays 1, and the second moment obeys m' = 2 - 1.91 m.
  check_law_evaluating_once("dx = (1 - x)*dt + 0.3*x*dW", 1, (2 / 1.91 - 1) * -std::expm1(-3.82));
}

TEST_CASE("steps of one evaluation are of second order, also where a drift is another variable") {
  const auto error = [](double step) {
    Simulation circle = simulation_of("dx = y*dt\ndy = -x*dt + 1e-9*dW", {1, 0}, 4, step);
    circle.replicates = kBlockWidth;
    return std::abs(values_evaluating_once(circle)[1][0] - std::cos(4.0));
  };
  CHECK(error(0.01) < 2e-4);
  CHECK(error(0.02) / error(0.01) == near(4, 0.1));
}

TEST_CASE(
    "with one evaluation a step, a path that dies out stays dead, as often as Feller's law says") {
  const auto [halfway, last] =
      values_evaluating_once(simulation_of("dx = sqrt(x)*dW", {1}, 2, 0.004));
  double dead = 0;
  double revived = 0;
  for (std::size_t i = 0; i < last.size(); ++i) {
    dead += last[i] == 0 ? 1 : 0;
    revived += last[i] < 0 || (halfway[i] == 0 && last[i] != 0) ? 1 : 0;
  }
  CHECK(revived == 0);
  CHECK(std::abs(dead / 4096 - std::exp(-1.0)) < 0.03);
}

TEST_CASE("only gentle steps of an equation of the present state take one evaluation") {
  CHECK(evaluates_once(simulation_of("dx = -x*dt + dW", {1}, 2, 0.01)));
  CHECK_FALSE(evaluates_once(simulation_of("dx = -x*dt + dW", {1}, 2, 0.1)));
  CHECK_FALSE(evaluates_once(simulation_of("dx = -x*t*dt + dW", {1}, 2, 0.01)));
  CHECK_FALSE(evaluates_once(simulation_of("dx = -x(t - 1)*dt + dW", {1}, 2, 0.01)));
  CHECK_FALSE(evaluates_once(simulation_of("dx = sqrt(x)*dW", {1}, 2, 0.01)));
}

}  // namespace
}  // namespace poplab::test
