#include "core/numerics/chebyshev.hpp"

#include "core/numerics/chebyshev_nodes.hpp"
#include "core/numerics/linear_algebra.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

TEST_CASE("the Chebyshev series of an exponential has Bessel's coefficients, and its calculus") {
  const ChebyshevGrid grid(16);
  std::vector<double> values;
  for (const double x : grid.points()) values.push_back(std::exp(2 * x - 1));
  const Chebyshev curve = grid.interpolate(values);
  for (std::size_t k = 0; k <= 16; ++k) {
    const double bessel = std::cyl_bessel_i(static_cast<double>(k), 1.0);
    CHECK(std::abs(curve.coefficients()[k] - (k == 0 ? 1 : 2) * bessel) < 2e-15);
  }
  for (const double x : {0.0, 0.3, 1.0}) {
    CHECK(curve.derivative()(x) == near(2 * std::exp(2 * x - 1), 1e-12));
    CHECK(std::abs(curve.integral()(x) - std::expm1(2 * x) / (2 * std::exp(1.0))) < 1e-15);
  }
}

TEST_CASE("the cardinal polynomials and the slopes of three points are Lagrange's") {
  const ChebyshevGrid grid(2);
  CHECK(grid.points() == std::vector{0.0, 0.5, 1.0});
  CHECK(grid.cardinal(0)(0.2) == near(2 * 0.3 * 0.8, 1e-15));
  CHECK(grid.cardinal(1)(0.2) == near(4 * 0.2 * 0.8, 1e-15));
  CHECK(grid.differentiation() == Vector{-3, 4, -1, -1, 0, 1, 1, -4, 3});
}

TEST_CASE("calculus on the nodes of an interval is right to rounding") {
  constexpr double width = 1.5;
  const auto x = [](std::size_t i) { return width * node_shares()[i]; };
  const Nodes cosine = at_nodes([&](std::size_t i) { return std::cos(x(i)); });
  for (std::size_t i = 0; i < kNodeCount; ++i) {
    CHECK(std::abs(running_integral(cosine, width)[i] - std::sin(x(i))) < 2e-15);
    CHECK(std::abs(derivative(cosine, width)[i] + std::sin(x(i))) < 1e-13);
  }
  CHECK(integral(cosine, width) == near(std::sin(width), 2e-15));
  CHECK(interpolate(cosine, 0.4) == near(std::cos(0.4 * width), 2e-15));
  CHECK(roughness(cosine) < 1e-15);
  // The leading Chebyshev coefficient of y^n is 2^(1 - n).
  const Nodes power =
      at_nodes([](std::size_t i) { return std::pow(2 * node_shares()[i] - 1, 16); });
  CHECK(roughness(power) == near(std::ldexp(1.0, -15), 1e-10));
}

}  // namespace
}  // namespace poplab::test
