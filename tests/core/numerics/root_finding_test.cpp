#include "core/numerics/roots.hpp"

#include <numbers>

#include "core/numerics/newton.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

TEST_CASE("bisection keeps a jump between its ends, from either side, until it is narrow") {
  const auto is_narrow = [](Bracket left) { return std::abs(left.outside - left.inside) < 0.1; };
  const Bracket rising = bisect([](double x) { return x < 0.3; }, {0, 1}, 52, is_narrow);
  CHECK(rising.inside == 0.25);
  CHECK(rising.outside == 0.3125);
  const Bracket falling = bisect([](double x) { return x > 0.3; }, {1, 0}, 2, is_narrow);
  CHECK(falling.inside == 0.5);
  CHECK(falling.outside == 0.25);
  CHECK(last_where([](double x) { return x * x < 2; }, 1, 2) == near(std::numbers::sqrt2, 3e-16));
}

TEST_CASE("a bracket saves Newton's method where it would run away") {
  // From beyond 1.39 of the zero, plain steps on the arctangent grow.
  const auto arctangent = [](double x) {
    return Tangent{std::atan(x - 3), 1 / (1 + (x - 3) * (x - 3))};
  };
  CHECK(rising_root(arctangent, {-50, 50}, 20, 1e-8).value_or(0) == near(3, 1e-15));
  CHECK(rising_root(arctangent, {}, -40, 1e-8, 4).value_or(0) == near(3, 1e-15));
  const auto positive = [](double x) { return Tangent{std::exp(x), std::exp(x)}; };
  CHECK_FALSE(rising_root(positive, {}, 0, 1e-8, 4).has_value());
}

/// The equations f(x) = 0 of one unknown, with the residual as merit.
NewtonSystem scalar_system(const std::function<Tangent(double)>& at, int& steps) {
  return {[at, &steps](const Vector& x) {
            ++steps;
            const auto [value, slope] = at(x[0]);
            return NewtonStep{{-value / slope}, std::abs(value), std::abs(value / slope) < 1e-9};
          },
          [at](const Vector& x) { return std::abs(at(x[0]).value); }};
}

TEST_CASE("damped Newton halves a step that overshoots") {
  int steps = 0;
  const NewtonSystem system = scalar_system(
      [](double x) {
        return Tangent{std::atan(x) - std::numbers::pi / 4, 1 / (1 + x * x)};
      },
      steps);
  CHECK(damped_newton(system, {10}, {.steps = 50, .lengths = 12})[0] == near(1, 1e-15));
  CHECK(steps < 12);
  CHECK(damped_newton(system, {10}, {.steps = 50, .lengths = 1})[0] == 10);
}

TEST_CASE("damped Newton takes whole steps where they gain, and counts the slow ones") {
  int steps = 0;
  const NewtonSystem heron = scalar_system(
      [](double x) {
        return Tangent{x * x - 2, 2 * x};
      },
      steps);
  CHECK(damped_newton(heron, {1}, {.steps = 3, .lengths = 12})[0] == near(577.0 / 408, 1e-15));
  // With ten times the true slope, each step leaves nine tenths.
  const NewtonSystem timid = scalar_system([](double x) { return Tangent{x, 10}; }, steps);
  CHECK(damped_newton(timid, {1}, {.steps = 50, .lengths = 12, .slow_steps = 3})[0] ==
        near(0.729, 1e-15));
}

}  // namespace
}  // namespace poplab::test
