#include <algorithm>
#include <array>
#include <complex>
#include <numbers>

#include "core/analyses/stability/spectrum.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

constexpr double kPi = std::numbers::pi;

Answer with_roots(const std::string& model, const std::string& parameters) {
  return Answer({model, parameters, "", "`type`: `stability`"});
}

Complex root(const Answer& answer, int equilibrium, int index) {
  const std::vector<double> parts =
      answer.list("equilibria." + std::to_string(equilibrium) + ".roots." + std::to_string(index));
  return {parts[0], parts[1]};
}

/// x' = -a x - b x(t - tau)
Answer linear(double a, double b, double tau) {
  return with_roots("x' = -a*x - b*x(t - tau)", "`x0`: 1, `a`: " + number(a) + ", `b`: " +
                                                    number(b) + ", `tau`: " + number(tau));
}

TEST_CASE("one lag: known values of Lambert's W") {
  CHECK(root(linear(0, -1, 1), 0, 0).real() == near(0.5671432904097838, 1e-14));
  CHECK(std::abs(root(linear(0, 1, 1), 0, 0) - Complex(-0.31813150520476413, 1.3372357014306895)) <
        1e-14);
  CHECK(std::abs(root(linear(0, 1, 1), 0, 1) - Complex(-2.062277729598284, 7.588631178472513)) <
        1e-13);
  const Answer two_real = linear(0, std::numbers::ln2 / 2, 1);
  CHECK(root(two_real, 0, 0).real() == near(-std::numbers::ln2, 1e-13));
  CHECK(root(two_real, 0, 1).real() == near(-2 * std::numbers::ln2, 1e-13));
  const Answer on_axis = linear(0, 1, kPi / 2);
  CHECK(on_axis.text("equilibria.0.stability") == "neutral");
  CHECK(root(on_axis, 0, 0).imag() == near(1, 1e-13));
  const Answer doubled = linear(0, 1, 1 / std::numbers::e);
  for (const int index : {0, 1}) CHECK(std::abs(root(doubled, 0, index) + std::numbers::e) < 1e-6);
  // exp(a tau) overflows here.
  const Complex slow = root(linear(900, 300, 5), 0, 0);
  CHECK(std::abs(slow + 900.0 + 300.0 * std::exp(-5.0 * slow)) < 1e-9);
  CHECK(slow.imag() == near(kPi / 5, 1e-3));
}

TEST_CASE("the critical and the oscillation delay do not depend on the scenario's own") {
  Dice dice(3);
  for (int round = 0; round < 12; ++round) {
    const double unit = std::pow(10, dice.between(-5, 5));
    const double b = unit * dice.between(0.5, 2);
    const double a = b * dice.between(-0.9, 1.4);
    const Answer answer = linear(a, b, round % 2 * dice.between(0, 4) / unit);
    const double onset = answer.number("equilibria.0.oscillation_delay");
    CHECK(b * onset * std::exp(a * onset) == near(1 / std::numbers::e, 1e-8));
    const double critical = answer.number("equilibria.0.critical_delay");
    CHECK((a < b ? critical == near(std::acos(-a / b) / std::sqrt(b * b - a * a), 1e-8)
                 : std::isnan(critical)));
    CHECK(answer.warnings().empty());
  }
  CHECK(std::isnan(linear(2, -1, 1).number("equilibria.0.oscillation_delay")));
  CHECK(std::isnan(linear(-2, 1, 1).number("equilibria.0.critical_delay")));
}

TEST_CASE("a coupled system has the roots of the scalar equations that it hides") {
  // In x + y and x - y this is u' = -u(t - tau) and v' = -0.4 v - v(t - tau).
  const std::string model = "x' = -x(t - tau) + 0.2*(y/k - x)\ny' = -y(t - tau) + 0.2*(k*x - y)";
  for (const double tau : {1e-3, 0.3, 1.0, 20.0}) {
    const Answer system = with_roots(model, "`x0`: 1, `y0`: 1, `k`: 1e9, `tau`: " + number(tau));
    std::vector<Complex> expected;
    for (const double a : {0.0, 0.4}) {
      const Answer scalar = linear(a, 1, tau);
      for (int index = 0; index < 4; ++index) expected.push_back(root(scalar, 0, index));
    }
    std::sort(expected.begin(), expected.end(),
              [](Complex p, Complex q) { return p.real() > q.real(); });
    INFO(tau, system.json("equilibria"));
    for (int index = 0; index < 4; ++index)
      CHECK(std::abs(root(system, 0, index) / expected[index] - 1.0) < 1e-7);
    CHECK(system.number("equilibria.0.critical_delay") == near(kPi / 2, 1e-8));
    CHECK(system.number("equilibria.0.oscillation_delay") == near(1 / std::numbers::e, 1e-7));
  }
}

TEST_CASE("a fast oscillation is found although the lag is long") {
  LinearSystem spring(2);
  spring.terms[0].matrix = {0, 1, -10000, -0.1};
  spring.add(5, 1, 0, -50);
  const Spectrum spectrum = rightmost_roots(spring, 3);
  CHECK(spectrum.is_complete);
  CHECK(spectrum.roots.size() == 3);
  for (const Complex z : spectrum.roots) {
    CHECK(std::abs(z * z + 0.1 * z + 10000.0 + 50.0 * std::exp(-5.0 * z)) < 1e-8);
    CHECK(z.imag() == near(100, 0.03));
  }
}

TEST_CASE("the first loss of stability is found where stability soon returns") {
  // z^2 + c z + 1 = k exp(-z tau) has roots on the axis only for k above about c.
  const double c = 0.1;
  const double k = 0.1002;
  const double middle = 1 - c * c / 2;
  const double w = std::sqrt(middle + std::sqrt(middle * middle - 1 + k * k));
  const double critical = (2 * kPi - std::atan2(c * w, 1 - w * w)) / w;
  const std::string model = "x' = y\ny' = -0.1*y - x + 0.1002*x(t - tau)";
  const Answer answer = with_roots(model, "`x0`: 1, `y0`: 0, `tau`: " + number(1.1 * critical));
  CHECK(answer.text("equilibria.0.stability") == "stable");
  CHECK(answer.number("equilibria.0.critical_delay") == near(critical, 1e-7));
  CHECK(answer.number("equilibria.0.oscillation_delay") == 0);
}

TEST_CASE("an equilibrium that moves with the delay is followed") {
  const Answer answer = with_roots(
      "N' = 8*exp(-0.05*tau)*N(t - tau)*exp(-N(t - tau)/600) - 0.175*N", "`N0`: 1, `tau`: 15");
  const double tau = answer.number("equilibria.1.critical_delay");
  const double a = 0.175;
  const double b = a * (std::log(8 / a) - 0.05 * tau - 1);
  CHECK(tau == near(std::acos(-a / b) / std::sqrt(b * b - a * a), 1e-8));
  CHECK(tau < 15);
}

TEST_CASE("the verdict matches a simulation") {
  Dice dice(5);
  std::array<int, 2> verdicts = {};
  for (int round = 0; round < 24; ++round) {
    const auto term = [&](const std::string& name) {
      return " + (" + number(dice.between(-0.9, 0.6)) + ")*" + name;
    };
    std::string model = "x' = -0.5*x";
    for (const char* name : {"x(t - p)", "y(t - q)", "y"}) model += term(name);
    model += "\ny' = -0.5*y";
    for (const char* name : {"x(t - q)", "y(t - p)"}) model += term(name);
    const double p = dice.between(0.1, 3);
    const std::string parameters =
        "`x0`: 1, `y0`: 0.3, `p`: " + number(p) + ", `q`: " + number(dice.between(0.1, 3));
    const Answer answer = with_roots(model, parameters);
    const double rate = root(answer, 0, 0).real();
    if (std::abs(rate) < 0.02) continue;
    const std::vector<double> x =
        Answer({model, parameters, "`end`: 200, `points`: 401", "`tolerance`: 1e-6"})
            .list("series.x");
    std::array<double, 4> peaks = {};
    for (std::size_t k = 0; k < 400; ++k) peaks[k / 100] = std::max(peaks[k / 100], std::abs(x[k]));
    INFO(model, parameters);
    CHECK(answer.text("equilibria.0.stability") == (peaks[3] < peaks[1] ? "stable" : "unstable"));
    CHECK(std::abs(std::log(peaks[3] / peaks[1]) / 100 - rate) < 0.01 + 0.1 * std::abs(rate));
    ++verdicts[rate < 0 ? 0 : 1];
  }
  CHECK(std::min(verdicts[0], verdicts[1]) >= 3);
}

TEST_CASE("a cycle is reported only where the swings last") {
  const auto hutchinson = [](double tau) {
    return with_roots("logistic", "`r`: 1, `K`: 1, `N0`: 0.5, `tau`: " + number(tau));
  };
  CHECK(hutchinson(1.55).json("cycle") == "null");
  // Near the onset, log N swings by the square root of 40 (r tau - pi/2) / (3 pi - 2) either way.
  const Answer onset = hutchinson(kPi / 2 + 0.01);
  CHECK(std::log(onset.number("cycle.upper") / onset.number("cycle.lower")) / 2 ==
        near(std::sqrt(0.4 / (3 * kPi - 2)), 0.03));
}

}  // namespace
}  // namespace poplab::test
