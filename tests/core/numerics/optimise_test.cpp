#include <numbers>

#include "core/numerics/optimise/box_ascent.hpp"
#include "core/numerics/optimise/damped_step.hpp"
#include "core/numerics/optimise/golden_section.hpp"
#include "core/numerics/optimise/marquardt.hpp"
#include "core/numerics/optimise/maximum_likelihood.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

TEST_CASE("golden section finds the bottom of a kink") {
  const auto kink = [](double x) { return std::abs(x - std::numbers::ln2); };
  CHECK(golden_section(kink, {0, 1}, 0.5, 70) == near(std::numbers::ln2, 1e-14));
}

TEST_CASE("the damping rises fourfold until a step is short enough and gains") {
  const std::vector<Unknown> unknowns = {{.parameter = 0, .is_date = true}};
  const Coordinates origin(unknowns, Coordinates::Moves::across_zero, {0});
  std::vector<double> tried;
  DampedSearch search = {
      [](double damping) {
        return DampedStep{{1 / damping}, 1 / damping};
      },
      [&](ParameterValues& at) { return std::abs(tried.emplace_back(at[0]) - 0.1); }};
  double damping = 1.0 / 32;
  CHECK_FALSE(search.run(origin, 0.1, damping).is_last);
  CHECK(tried == std::vector{2.0, 0.5, 0.125});
  CHECK(damping == 8);
  search.negligible = 1;
  damping = 1.0 / 32;
  const DampedTrial last = search.run(origin, 0.1, damping);
  CHECK(last.is_last);
  CHECK(last.point[0] == 0.5);
}

TEST_CASE("Levenberg and Marquardt follow Rosenbrock's valley across 0") {
  const std::vector<Unknown> unknowns = {{0}, {1}};
  const SumOfSquares squares = {unknowns,
                                [](ParameterValues& at, Vector& residuals) {
                                  residuals = {10 * (at[1] - at[0] * at[0]), 1 - at[0], 0.5};
                                  return dot(residuals, residuals);
                                },
                                [](double /*cost*/) { return 0.0; }, 1e-6, true};
  const Minimum found =
      levenberg_marquardt(squares, {-1.2, 1}, 500, [](const Minimum&) { return false; });
  CHECK(found.has_converged);
  CHECK(found.cost == near(0.25, 1e-14));
  for (const double value : found.point) CHECK(value == near(1, 1e-8));
  const Minimum early =
      levenberg_marquardt(squares, {-1.2, 1}, 500, [](const Minimum& now) { return now.cost < 5; });
  CHECK_FALSE(early.has_converged);
  CHECK(early.cost < 5);
  CHECK(early.cost > 1);
}

TEST_CASE("the likelihood of a normal sample peaks at its mean and spread, with Fisher's errors") {
  const Vector sample = {2, 4, 4, 4, 5, 5, 7, 9};
  const auto negative_log = [&](const ParameterValues& at) {
    double sum = 0;
    for (const double x : sample) sum += std::log(at[1]) + std::pow((x - at[0]) / at[1], 2) / 2;
    return sum;
  };
  const LikelihoodPeak peak =
      maximise_likelihood(negative_log, {{0}, {1, true}}, {-1, 30}, 0.01, 100);
  CHECK(peak.minimum.has_converged);
  CHECK(peak.minimum.point[0] == near(5, 1e-4));
  CHECK(peak.minimum.point[1] == near(2, 1e-4));
  CHECK(peak.standard_errors[0] == near(2 / std::sqrt(8.0), 1e-3));
  CHECK(peak.standard_errors[1] == near(2 / std::sqrt(16.0), 1e-3));
}

TEST_CASE("one Newton step reaches the top of a tilted paraboloid, or the side of the box") {
  std::vector<Range> box = {{0, 1}, {0, 10}};
  const Vector units = {1, 10};
  const auto height = [](const Vector& at) {
    const double x = at[0] - 0.5;
    const double y = at[1] / 10 - 0.4;
    return 1 - x * x - x * y - 2 * y * y;
  };
  const BoxFunction function = {height, box, units, 1e-14};
  Optimum best = {{0.45, 4.8}, height({0.45, 4.8})};
  CHECK(newton_ascent(function, {0, 1}, best) == Ascent::improved);
  CHECK(best.point[0] == near(0.5, 1e-8));
  CHECK(best.point[1] == near(4, 1e-8));
  CHECK(newton_ascent(function, {0, 1}, best) == Ascent::converged);
  box[0].upper = 0.48;
  best = {{0.45, 4}, height({0.45, 4})};
  newton_ascent(function, {0}, best);
  CHECK(best.point == Vector{0.48, 4});
}

TEST_CASE("pattern search climbs a ridge that no axis follows") {
  const std::vector<Range> box = {{0, 1}, {0, 1}};
  const Vector units = {1, 1};
  const auto height = [](const Vector& at) {
    return 2 - 2 * std::abs(at[0] - at[1]) - std::abs(at[0] + at[1] - 1.2);
  };
  Optimum best = {{0.2, 0.2}, height({0.2, 0.2})};
  pattern_search(
      {height, box, units, 1e-14}, {6, 400, 1e-14}, [] { return false; }, best);
  for (const double x : best.point) CHECK(x == near(0.6, 1e-9));
}

}  // namespace
}  // namespace poplab::test
