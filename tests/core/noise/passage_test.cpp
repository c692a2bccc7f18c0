#include <algorithm>
#include <numbers>

#include "core/numerics/family.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

constexpr const char* kStratonovich = "`calculus`: `stratonovich`";

Answer passage(const std::string& model, const std::string& parameters, const std::string& options,
               const std::string& time = "", const std::string& more = "") {
  return Answer({model, parameters, time, "`type`: `passage`, " + options, more});
}

double inverse_gaussian_pdf(double distance, double speed, double sigma, double t) {
  const double gap = distance - speed * t;
  return distance * std::exp(-gap * gap / (2 * sigma * sigma * t)) /
         (sigma * std::sqrt(2 * std::numbers::pi * t * t * t));
}

TEST_CASE("chosen times show an early peak as well as a remote tail") {
  // Close to the threshold the logarithm is a Brownian motion, with the drift that it has there.
  const Answer answer =
      passage("logistic", "`r`: 1, `K`: 10, `sigma`: 0.3, `N0`: 1.05", "`lower`: 1");
  const std::vector<double> times = answer.list("t");
  const std::vector<double> pdf = answer.list("exact.pdf");
  const auto peak =
      static_cast<std::size_t>(std::max_element(pdf.begin(), pdf.end()) - pdf.begin());
  CHECK(std::is_sorted(times.begin(), times.end()));
  CHECK(peak > 10);
  CHECK(pdf[1] < pdf[peak] / 100);
  CHECK(pdf[peak] == near(inverse_gaussian_pdf(std::log(1.05), -0.853, 0.3, times[peak]), 0.01));
  CHECK(answer.list("exact.cdf").back() > 0.9);
  const std::vector<double> even =
      passage("malthus", "`r`: -0.1, `sigma`: 0.2, `N0`: 100", "`lower`: 10").list("t");
  CHECK(even[200] == near(200 * even[1], 1e-12));
}

TEST_CASE("the default step leaves a risk within its sampling error") {
  // The step is chosen for 4,000 paths, and its bias is then measured with ten times as many.
  const auto simulated = [](const std::string& options) {
    return passage("logistic", "`r`: 1, `K`: 100, `sigma`: 1, `N0`: 100",
                   "`upper`: 400, " + options, "`end`: 40, `points`: 2");
  };
  const std::string step = number(simulated("`replicates`: 4000").number("step"));
  const Answer answer = simulated("`replicates`: 40000, `step`: " + step);
  const double risk = answer.number("exact.cdf.1");
  CHECK(std::abs(answer.number("monte_carlo.cdf.1") - risk) < std::sqrt(risk * (1 - risk) / 4000));
}

TEST_CASE("Malthus passes as the inverse Gaussian law says, at any scale and strength of noise") {
  Dice dice(5);
  for (int trial = 0; trial < 24; ++trial) {
    const double unit = std::pow(10, dice.between(-3, 3));
    const double speed = unit * dice.between(0.02, 1);
    const double sigma = std::sqrt(unit) * std::pow(10, -trial / 6.0);
    const double start = std::pow(10, dice.between(-3, 9));
    const double distance = dice.between(0.05, 4);
    const double mean = distance / speed;
    const double sd = sigma * std::sqrt(mean) / speed;
    std::string times = number(mean / 3);
    for (const double score : {0.0, 1.0, 3.0, 5.0, 12.0, 30.0})
      times += ", " + number(mean + score * sd);
    const Answer answer = passage(
        "malthus",
        "`r`: " + number(-speed) + ", `sigma`: " + number(sigma) + ", `N0`: " + number(start),
        "`lower`: " + number(start * std::exp(-distance)), "`at`: [" + times + "]", kStratonovich);
    INFO("trial ", trial);
    CHECK(answer.number("exact.probability") == 1);
    CHECK(answer.number("exact.mean") == near(mean, 1e-10));
    CHECK(answer.number("exact.sd") == near(sd, 1e-10));
    check_curve(
        answer, "exact.pdf",
        [&](double t) { return inverse_gaussian_pdf(distance, speed, sigma, t); }, 1e-7,
        1e-10 / sd);
  }
}

TEST_CASE("a growing population's moments are given that it falls") {
  for (const double sigma : {0.2, 1e-3}) {
    const Answer answer = passage("malthus", "`r`: 0.03, `N0`: 100, `sigma`: " + number(sigma),
                                  "`lower`: 40", "", kStratonovich);
    CHECK(answer.number("exact.probability") == near(std::pow(0.4, 0.06 / (sigma * sigma)), 1e-10));
    CHECK(answer.number("exact.mean") == near(std::log(2.5) / 0.03, 1e-10));
  }
}

TEST_CASE("with no drift in the logarithm the mean is infinite and the median is Levy's") {
  const Answer answer = passage("malthus", "`r`: 0.02, `sigma`: 0.2, `N0`: 100", "`lower`: 20",
                                "`start`: 2000, `at`: [2000, 2010, 1e9]");
  CHECK(answer.text("exact.mean") == "Infinity");
  CHECK(answer.text("exact.sd") == "Infinity");
  const double reach = std::log(5) / 0.2;
  CHECK(answer.number("exact.median") - 2000 ==
        near(std::pow(reach / 0.6744897501960817, 2), 1e-8));
  check_curve(
      answer, "exact.cdf", [&](double t) { return std::erfc(reach / std::sqrt(2 * (t - 2000))); },
      1e-9);
}

TEST_CASE("the simulated density holds up to the last time") {
  const Answer answer =
      passage("dx = dW", "`x0`: 1", "`lower`: 0, `replicates`: 20000, `step`: 0.1",
              "`end`: 1, `points`: 11");
  const double levy = std::exp(-0.5) / std::sqrt(2 * std::numbers::pi);
  CHECK(answer.list("monte_carlo.pdf").back() == near(levy, 0.25));
}

TEST_CASE("a Bessel process has a finite mean and an infinite sd") {
  const Answer answer = passage("dN = -1/N*dt + dW", "`N0`: 3", "`lower`: 1");
  CHECK(answer.number("exact.mean") == near(8, 1e-10));  // N^2 + t is a martingale
  CHECK(answer.text("exact.sd") == "Infinity");
}

TEST_CASE("Brownian motion between two thresholds") {
  const Answer answer = passage("dx = 2*dW", "`x0`: 0", "`lower`: -1, `upper`: 3");
  CHECK(answer.number("exact.probability_upper_first") == near(0.25, 1e-10));
  CHECK(answer.number("exact.mean") == near(3.0 / 4, 1e-10));
  CHECK(answer.number("exact.sd") == near(std::sqrt(3 * (1 + 9) / 3.0) / 4, 1e-10));
}

TEST_CASE("demographic noise reaches 0 as the branching diffusion does") {
  const Answer answer =
      passage("dN = 0.1*N*dt + sqrt(N)*dW", "`N0`: 5", "`lower`: 0", "`at`: [1, 5, 80]");
  CHECK(answer.number("exact.probability") == near(std::exp(-1), 1e-10));
  check_curve(
      answer, "exact.cdf", [](double t) { return std::exp(1 / std::expm1(-0.1 * t)); }, 1e-8);
  CHECK(passage("logistic", "`r`: 1, `K`: 9, `sigma`: 2, `N0`: 5", "`lower`: 0")
            .number("exact.probability") == 0);
}

TEST_CASE("a gene is fixed with Kimura's probability") {
  const Answer answer =
      passage("dx = 0.5*x*(1 - x)*dt + sqrt(x*(1 - x))*dW", "`x0`: 0.3", "`lower`: 0, `upper`: 1");
  CHECK(answer.number("exact.probability_upper_first") ==
        near(std::expm1(-0.3) / std::expm1(-1), 1e-7));
}

TEST_CASE("huge means keep their digits") {
  // By high-precision quadrature, and from the parabolic-cylinder transform.
  const Answer deep = passage("gompertz", "`r`: 1, `K`: 1000, `sigma`: 0.316, `N0`: 500",
                              "`lower`: 10", "`at`: [100, 1e89]");
  const double mean = 2.177045434113e89;
  CHECK(deep.number("exact.mean") == near(mean, 1e-9));
  CHECK(deep.number("exact.median") == near(std::numbers::ln2 * mean, 1e-8));
  check_curve(
      deep, "exact.pdf", [&](double t) { return std::exp(-t / mean) / mean; }, 1e-7);
  const Answer far_well =
      passage("allee", "`r`: 0.2, `A`: 20, `K`: 100, `sigma`: 0.07, `N0`: 12", "`lower`: 5");
  CHECK(far_well.number("exact.mean") == near(1.021864718406e24, 1e-9));
  CHECK(far_well.number("exact.sd") == near(2.789430439385e26, 1e-9));
}

TEST_CASE("a mean too large for a number says so") {
  const Answer answer = passage("logistic", "`r`: 0.5, `K`: 100, `sigma`: 0.001, `N0`: 50",
                                "`lower`: 10", "`end`: 50, `points`: 3");
  CHECK(answer.warnings() == "overflow");
  CHECK(answer.list("exact.cdf") == std::vector<double>{0, 0, 0});
}

TEST_CASE("weak noise reaches Gompertz's capacity as a time-changed Brownian motion does") {
  for (const double sigma : {0.02, 1e-4}) {
    const Answer answer =
        passage("gompertz", "`r`: 0.3, `K`: 500, `N0`: 200, `sigma`: " + number(sigma),
                "`upper`: 500", "`end`: 60, `points`: 121", kStratonovich);
    const auto cdf = [&](double t) {
      return std::erfc(std::log(2.5) / (sigma * std::sqrt(std::expm1(0.6 * t) / 0.3)));
    };
    check_curve(answer, "exact.cdf", cdf, 1e-7, 1e-12);
  }
}

TEST_CASE("a narrow window of the drift is not stepped over") {
  // The scale density is 1 below the window and exp(-2) above it.
  const Answer answer =
      passage("dx = if(1.2 < x < 1.201, 1000, 0)*dt + dW", "`x0`: 1", "`lower`: 0, `upper`: 2");
  const double whole = 1.2 - std::expm1(-2) / 2000 + 0.799 * std::exp(-2);
  CHECK(answer.number("exact.probability_upper_first") == near(1 / whole, 1e-8));
}

TEST_CASE("the slider runs down to no noise") {
  const double crossing = 2 * std::log(13.5);
  for (const char* sigma : {"1e-5", "1e-8", "0"}) {
    const Answer answer =
        passage("logistic", std::string("`r`: 0.5, `K`: 100, `N0`: 10, `sigma`: ") + sigma,
                "`upper`: 60", "`start`: 2000, `at`: [2005, 2006]");
    CHECK(answer.number("exact.mean") - 2000 == near(crossing, 1e-8));
    CHECK(answer.number("exact.median") - 2000 == near(crossing, 1e-8));
    check_curve(
        answer, "exact.cdf", [](double t) { return t > 2005.5 ? 1 : 0; }, 1e-9);
  }
  const Answer late = passage("logistic", "`r`: 0.5, `K`: 100, `N0`: 10",
                              "`upper`: 60, `replicates`: 9", "`end`: 3");
  CHECK(late.number("exact.sd") == 0);
  CHECK(late.number("exact.probability") == 1);
  CHECK(late.number("monte_carlo.probability") == 0);
  CHECK(passage("logistic", "`r`: 0.5, `K`: 100, `N0`: 10", "`upper`: 100")
            .number("exact.probability") == 0);
  CHECK(passage("N' = -N", "`N0`: 4", "`lower`: 0").number("exact.probability") == 0);
  CHECK(passage("N' = -sqrt(N)", "`N0`: 4", "`lower`: 0").number("exact.mean") == near(4, 1e-5));
}

std::string generated_model(Dice& dice) {
  const std::array drifts = {"r*N*(1 - N/100)", "r*N*log(100/N)", "r*N*(N/30 - 1)*(1 - N/100)/3",
                             "r*(60 - N)", "r*N*(1 - N/100) - r*20*N/(10 + N)"};
  const std::array noises = {"s*N*dW", "7*s*sqrt(N)*dW", "s*N*dW1 + 4*s*sqrt(N)*dW2", "40*s*dW"};
  return std::string("dN = (") + drifts[dice.below(drifts.size())] + ")*dt + " +
         noises[dice.below(noises.size())];
}

TEST_CASE("on generated models the density has the right mass and mean, and Monte Carlo agrees") {
  Dice dice(11);
  for (int trial = 0; trial < 12; ++trial) {
    const std::string model = generated_model(dice);
    const std::string parameters = "`N0`: 50, `r`: " + number(dice.between(0.1, 0.5)) +
                                   ", `s`: " + number(dice.between(0.3, 0.6));
    const std::string thresholds = std::array{"`lower`: 25", "`lower`: 30, `upper`: 90"}[trial % 2];
    const std::string calculus = trial % 3 == 0 ? kStratonovich : "";
    INFO(model, parameters, thresholds, calculus);
    // The trapezoidal rule in ln t, where both tails vanish faster than exponentially.
    constexpr double gap = 0.2;
    std::string times = "1e-4";
    for (int k = 1; k < 130; ++k) times += ", " + number(1e-4 * std::exp(gap * k));
    const Answer answer = passage(model, parameters, thresholds, "`at`: [" + times + "]", calculus);
    const std::vector<double> t = answer.list("t");
    const std::vector<double> pdf = answer.list("exact.pdf");
    std::array<double, 3> moments = {};
    for (std::size_t k = 0; k < t.size(); ++k) {
      for (std::size_t n = 0; n < moments.size(); ++n)
        moments[n] += gap * pdf[k] * std::pow(t[k], n + 1);
    }
    const double median = answer.number("exact.median");
    CHECK(moments[0] == near(answer.number("exact.probability"), 1e-8));
    CHECK(moments[1] == near(answer.number("exact.mean"), 1e-7));
    CHECK(std::sqrt(moments[2] - moments[1] * moments[1]) == near(answer.number("exact.sd"), 1e-6));

    const Answer both = passage(model, parameters, thresholds + ", `replicates`: 1000",
                                "`at`: [" + number(median) + "]", calculus);
    CHECK(both.list("exact.cdf")[0] == near(0.5, 1e-8));
    CHECK(std::abs(both.number("monte_carlo.probability") - 0.5) < 4 * 0.5 / std::sqrt(1000));
  }
}

TEST_CASE("the bridge makes one long step exact for Malthus, in the time of the passage too") {
  const Answer answer =
      passage("malthus", "`r`: -0.5, `sigma`: 0.4, `N0`: 100",
              "`lower`: 20, `replicates`: 20000, `step`: 40", "`at`: [40]", kStratonovich);
  const double mean = std::log(5) / 0.5;
  const double sd = 0.8 * std::sqrt(mean);
  CHECK(std::abs(answer.number("monte_carlo.mean") - mean) < 4 * sd / std::sqrt(20000));
  CHECK(answer.number("monte_carlo.sd") == near(sd, 0.04));
}

TEST_CASE("a helper of a system is timed by simulation") {
  const Answer answer =
      passage("dx = 0.6*dW1\ndy = 0.8*dW2\ns = x + y", "`x0`: 0, `y0`: 0",
              "`variable`: `s`, `upper`: 1, `replicates`: 10000, `step`: 0.25", "`at`: [0.5, 1]");
  CHECK(!answer.has("exact"));
  check_curve(
      answer, "monte_carlo.cdf", [](double t) { return 2 * normal_tails(1 / std::sqrt(t)).above; },
      0, 0.018);
}

TEST_CASE("a path that crosses into an undefined drift has still passed") {
  const Answer answer = passage("dN = 0.3*N*log(100/N)*dt + 30*dW", "`N0`: 30",
                                "`lower`: 0, `replicates`: 2000", "`at`: [4]");
  CHECK(answer.warnings() == "");
  CHECK(std::abs(answer.number("monte_carlo.probability") - answer.list("exact.cdf")[0]) < 0.04);
}

TEST_CASE("without times, it chooses some that show the law, and does not simulate for ever") {
  const Answer answer = passage("logistic", "`r`: 0.5, `K`: 100, `sigma`: 0.1, `N0`: 50",
                                "`lower`: 10, `replicates`: 64");
  CHECK(answer.list("exact.cdf").back() > 0.99);
  CHECK(answer.list("exact.cdf")[20] < 0.6);
  CHECK(answer.warnings() == "step-limit");
  CHECK(!answer.has("monte_carlo"));
}

TEST_CASE("what the exact method cannot do is left out, with a warning") {
  // It passes 5, where the noise vanishes, into a second interval.
  const Answer answer = passage("dN = N*dt + (N - 5)*dW", "`N0`: 3", "`upper`: 8", "`end`: 4");
  CHECK(answer.warnings() == "exact-inaccurate");
  CHECK(!answer.has("exact"));
}

TEST_CASE("thresholds that make no sense are refused with what to change") {
  const auto refusal = [](const std::string& options, const std::string& more = "") {
    return refusal_of({"logistic", "`r`: 1, `K`: 100, `sigma`: 0.3, `N0`: 50" + more, "",
                       "`type`: `passage`" + options, ""});
  };
  CHECK_CONTAINS(refusal(""), "Give lower, upper or both");
  CHECK_CONTAINS(refusal(", `lower`: 60"), "set lower to less than 50");
  CHECK_CONTAINS(refusal(", `upper`: 40"), "set upper to more than 50");
  CHECK_CONTAINS(refusal(", `lower`: 60, `upper`: 40"), "threshold-order");
  CHECK_CONTAINS(refusal(", `lower`: 6, `step`: 0"), "analysis.step");
  CHECK_CONTAINS(refusal(", `lower`: 6", ", `tau`: 1"), "time is missing");
  CHECK(passage("malthus", "`r`: 1, `sigma`: 1, `N0`: 5", "`lower`: 5").number("exact.mean") == 0);
}

TEST_CASE("a start below 0 that the drift carries through it is not said never to arrive") {
  const Answer answer = passage("dN = (100 - N)*dt + 0.2*N*dW", "`N0`: -1",
                                "`upper`: 45, `replicates`: 64", "`at`: [5]");
  CHECK(answer.warnings() == "exact-inaccurate");
  CHECK(answer.number("monte_carlo.probability") == 1);
}

TEST_CASE("a simulation that the exact law contradicts says so") {
  const Answer answer = passage("dN = (100 - N)*dt + 3*N*dW", "`N0`: 20",
                                "`upper`: 45, `replicates`: 2000, `step`: 1", "`at`: [1, 2]");
  CHECK(answer.warnings() == "step-bias");
}

}  // namespace
}  // namespace poplab::test
