#include <algorithm>

#include "core/scenario/job.hpp"
#include "core/simulate/sde/normals.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

Answer simulate(const std::string& model, const std::string& parameters, const std::string& time,
                const std::string& options = "`replicates`: 2000", const std::string& more = "") {
  return Answer({model, parameters, time, "`type`: `noise`, " + options, more});
}

void check_last_mean(const Answer& answer, double mean) {
  CHECK(answer.warnings() == "");
  CHECK(std::abs(answer.list("monte_carlo.mean").back() - mean) <
        4 * answer.list("monte_carlo.standard_error").back());
}

std::vector<double> draws(const RandomStream& stream, std::uint32_t first_replicate,
                          std::size_t steps) {
  Normals normals;
  normals.seed(stream, first_replicate);
  std::vector<double> values;
  for (std::size_t step = 0; step < steps; ++step) {
    const float* lanes = normals.next();
    values.insert(values.end(), lanes, lanes + kBlockWidth);
  }
  return values;
}

TEST_CASE("the normal numbers have the normal law, out to the tails") {
  const std::vector<double> values = draws({1, "dW"}, 0, 60'000);
  const auto count = static_cast<double>(values.size());
  constexpr int bins = 36;  // a quarter wide, with both ends open
  std::array<double, bins + 2> seen = {};
  double squares = 0;
  for (const double z : values) {
    ++seen[static_cast<std::size_t>(std::clamp(4 * z + bins / 2.0 + 1, 0.0, bins + 1.0))];
    squares += z * z;
  }
  double chi_square = 0;
  const auto below = [](int edge) {
    return edge < 0 ? 0 : (edge > bins ? 1 : std::erfc((bins / 2.0 - edge) / std::sqrt(32)) / 2);
  };
  for (int bin = 0; bin < bins + 2; ++bin) {
    const double expected = count * (below(bin) - below(bin - 1));
    const double score = (seen[bin] - expected) / std::sqrt(expected);
    CHECK(std::abs(score) < 4);
    chi_square += score * score;
  }
  CHECK(chi_square < 69.3);  // the 99.9% point for 37 degrees of freedom
  CHECK(std::abs(squares / count - 1) < 4 * std::sqrt(2 / count));
}

TEST_CASE("steps, replicates, noises and seeds are independent, in sign and in size") {
  constexpr std::size_t steps = 3000;
  const std::vector<double> values = draws({1, "dW"}, 0, steps + 3);
  const auto check_against = [&](const std::vector<double>& others, std::size_t shift) {
    constexpr std::size_t count = steps * kBlockWidth;
    double products = 0;
    double size_products = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const double other = others[i + shift];
      products += values[i] * other;
      size_products += (values[i] * values[i] - 1) * (other * other - 1) / 2;
    }
    CHECK(std::abs(products) < 4 * std::sqrt(count));
    CHECK(std::abs(size_products) < 4 * std::sqrt(count));
  };
  for (const std::size_t shift : {std::size_t{1}, kBlockWidth, 2 * kBlockWidth})
    check_against(values, shift);
  check_against(draws({1, "dW"}, kBlockWidth, steps), 0);
  check_against(draws({1, "dW1"}, 0, steps), 0);
  check_against(draws({2, "dW"}, 0, steps), 0);
  CHECK(draws({1, "dW"}, 5, 2)[kBlockWidth] == values[kBlockWidth + 5]);
}

TEST_CASE("the quick exponential is right to eleven digits") {
  for (int k = -2000; k <= 2000; ++k)
    CHECK(kQuickExp(0.3491 * k) == near(std::exp(0.3491 * k), 2e-11));
}

TEST_CASE("Heun's rule is of second order where the noise is proportional") {
  const auto error = [](const char* step) {
    const Answer answer = simulate("logistic", "`r`: 1, `K`: 100, `N0`: 5, `sigma`: 1e-9",
                                   "`at`: [4]", std::string("`replicates`: 1, `step`: ") + step);
    return answer.list("paths.0")[0] - logistic(1, 100, 5, 4);
  };
  CHECK(std::log2(error("0.1") / error("0.05")) == near(2, 0.05));
}

TEST_CASE("simulated means agree with closed forms, for every way of stepping") {
  const std::string stratonovich = "`calculus`: `stratonovich`";
  const std::string some = "`replicates`: 2000";
  check_last_mean(
      simulate("malthus", "`r`: 0.1, `sigma`: 0.5, `N0`: 1", "`at`: [2]", some, stratonovich),
      std::exp(0.45));
  check_last_mean(simulate("dN = (5 - N)*dt + 0.5*N*dW", "`N0`: 0", "`at`: [2]"),
                  -5 * std::expm1(-2));
  check_last_mean(
      simulate("dN = 0.1*N*dt + sqrt(N)*dW", "`N0`: 1", "`at`: [4]", "`replicates`: 1000"),
      std::exp(0.4));
  check_last_mean(
      simulate("dx = -y*dW\ndy = x*dW", "`x0`: 1, `y0`: 0", "`at`: [1]", some, stratonovich),
      std::exp(-0.5));
  check_last_mean(simulate("malthus", "`r`: 0.5, `tau`: 1, `sigma`: 0.1, `N0`: 1", "`at`: [3]"),
                  delayed_malthus(0.5, 1, 3));
  check_last_mean(simulate("dx = x(t - 1)*dt + 0.01*dW\nhistory x = t", "`x0`: 2", "`at`: [1]"),
                  1.5);
  check_last_mean(simulate("dx = x(t/2)*dt + 0.01*dW", "`x0`: 1", "`at`: [1]"), 2.2714925555);
  check_last_mean(simulate("dN = -if(2060 < t < 2060.01, 100, 0)*N*dt + 0.001*N*dW", "`N0`: 1",
                           "`start`: 2000, `at`: [2100]"),
                  std::exp(-1));
}

TEST_CASE("random parameters, lags among them, combine with noise") {
  check_last_mean(
      simulate("malthus",
               "`r`: {`distribution`: `normal`, `mean`: 0.1, `sd`: 0.2}, `sigma`: 0.2, `N0`: 1",
               "`at`: [4]"),
      std::exp(0.72));
  // x(1) = 1/2 - tau while the lag is at least 1.
  check_last_mean(simulate("dx = x(t - tau)*dt + 0.1*dW\nhistory x = t",
                           "`tau`: {`distribution`: `uniform`, `min`: 1, `max`: 3}", "`at`: [1]"),
                  -1.5);
}

TEST_CASE("the default step follows a fast model over a long time, or says that it cannot") {
  const std::string parameters = "`r`: 1, `K`: 1e9, `sigma`: 0.3, `N0`: 1";
  check_last_mean(simulate("logistic", parameters, "`at`: [400]", "`replicates`: 256"), 0.955e9);
  const Answer endless = simulate("logistic", parameters, "`at`: [1, 1e30]", "`replicates`: 64");
  CHECK(endless.warnings() == "step-limit");
  CHECK(endless.list("monte_carlo.mean")[0] == near(std::exp(1), 0.2));
  CHECK(std::isnan(endless.list("monte_carlo.mean")[1]));
}

TEST_CASE("a population never turns negative, and once at 0 stays there") {
  for (const char* calculus : {"`calculus`: `ito`", "`calculus`: `stratonovich`"}) {
    const Answer answer =
        simulate("dN = 0.3*N*log(20/N)*dt + 3*sqrt(N)*dW", "`N0`: 4", "`end`: 10, `points`: 21",
                 "`replicates`: 0, `paths`: 40, `step`: 0.25", calculus);
    int extinct = 0;
    for (int i = 0; i < 40; ++i) {
      const std::vector<double> path = answer.list("paths." + std::to_string(i));
      const auto end = std::find_if(path.begin(), path.end(), [](double x) { return !(x > 0); });
      CHECK(std::all_of(end, path.end(), [](double x) { return x == 0; }));
      extinct += end != path.end() ? 1 : 0;
    }
    CHECK(extinct > 10);
  }
}

TEST_CASE("with no noise every path is the solution") {
  const Answer answer = simulate("logistic", "`r`: 1, `K`: 100, `N0`: 5", "`end`: 8, `points`: 5");
  for (const char* path : {"paths.9", "exact.mean", "monte_carlo.lower"})
    check_curve(
        answer, path, [](double t) { return logistic(1, 100, 5, t); }, 1e-8);
  CHECK(answer.list("monte_carlo.variance").back() == 0);
}

TEST_CASE("the result does not depend on who computes which piece") {
  for (const std::string type : {"`noise`", "`passage`, `lower`: 30"}) {
    const std::string text = Scenario{"logistic", "`r`: 0.5, `K`: 100, `sigma`: 0.6, `N0`: 50",
                                      type == "`noise`" ? "`end`: 5, `points`: 6" : "",
                                      "`replicates`: 1100, `type`: " + type, ""}
                                 .text();
    Job leader(text);
    for (std::size_t piece = leader.piece_count(); piece-- > 0;)
      leader.accept(piece, Job(text).compute(piece, leader.briefing(piece)));
    CHECK(leader.result() == run_scenario(text));
  }
}

TEST_CASE("paths that rebound from 0 carry a warning, and those that stay there do not") {
  const auto warnings = [](const std::string& drift) {
    return Answer({"dN = (" + drift + ")*dt + 2*sqrt(N)*dW", "`N0`: 1", "`at`: [2]",
                   "`type`: `noise`, `replicates`: 200"})
        .warnings();
  };
  CHECK(warnings("0.5 - N") == "step-bias");
  CHECK(warnings("-N").empty());
}

TEST_CASE("a bias that falls too slowly for the pilot to see is warned of") {
  const auto warnings = [](const std::string& noise, const std::string& calculus) {
    return Answer({"dN = -dt + " + noise + "*dW", "`N0`: 1", "`at`: [2]",
                   "`type`: `noise`, `replicates`: 64", "`calculus`: `" + calculus + "`"})
        .json("warnings");
  };
  CHECK_CONTAINS(warnings("if(N > 0.5, 1, 0.2)", "ito"), "abruptly");
  CHECK_CONTAINS(warnings("sqrt(N)", "stratonovich"), "Stratonovich");
  CHECK(warnings("if(N > 0, sqrt(N), 0)", "ito") == "[]");
  CHECK(warnings("if(t > 1, 1, 0.2)", "ito") == "[]");
}

}  // namespace
}  // namespace poplab::test
