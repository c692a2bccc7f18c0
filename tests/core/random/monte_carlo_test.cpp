#include "core/scenario/job.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

const char* const kRandom = "`type`: `random`, `replicates`: 4000";

void check_within_five_errors(const Answer& answer, const std::function<double(double)>& mean) {
  const std::vector<double> times = answer.list("t");
  REQUIRE(!times.empty());
  for (std::size_t k = 0; k < times.size(); ++k) {
    CHECK(std::abs(answer.list("monte_carlo.mean")[k] - mean(times[k])) <
          5 * answer.list("monte_carlo.standard_error")[k]);
  }
}

TEST_CASE("the logistic from a uniform start") {
  const Answer answer({"logistic",
                       "`r`: 0.2, `K`: 100, `N0`: {`distribution`: `uniform`, `min`: 2, `max`: 18}",
                       "`at`: [5, 20, 100]", std::string(kRandom) + ", `level`: 0.9"});
  check_within_five_errors(answer, [](double t) {
    const double e = std::exp(-0.2 * t);
    return 100 / (1 - e) *
           (1 -
            100 * e / (1 - e) * std::log((100 * e + 18 * (1 - e)) / (100 * e + 2 * (1 - e))) / 16);
  });
  check_curve(
      answer, "simplified", [](double t) { return logistic(0.2, 100, 10, t); }, 1e-7);
  // Solutions keep their order, so each quantile comes from that of the start: even at t = 100,
  // where the law is 1e-7 of its mean wide.
  for (const auto& entry : std::vector<std::pair<std::string, double>>{
           {"lower", 0.05}, {"median", 0.5}, {"upper", 0.95}}) {
    const double p = entry.second;
    const double margin = 5 * std::sqrt(p * (1 - p) / 4000);
    for (std::size_t k = 0; k < 3; ++k) {
      const double t = answer.list("t")[k];
      const Range allowed = {logistic(0.2, 100, 2 + 16 * (p - margin), t),
                             logistic(0.2, 100, 2 + 16 * (p + margin), t)};
      CHECK(allowed.contains(answer.list("monte_carlo." + entry.first)[k]));
    }
  }
  CHECK(answer.number("inputs.N0.entropy") == near(std::log(16), 1e-14));
  CHECK(answer.number("monte_carlo.replicates") == 4000);
}

TEST_CASE("independent inputs") {
  const Answer answer({"malthus",
                       "`r`: {`distribution`: `normal`, `mean`: 0.1, `sd`: 0.05}, `N0`: "
                       "{`distribution`: `gamma`, `mean`: 5, `cv`: 0.3}",
                       "`at`: [1, 6]", kRandom});
  const auto moment = [](double order, double t) {
    return std::exp(0.1 * order * t + std::pow(0.05 * order * t, 2) / 2);
  };
  check_within_five_errors(answer, [&](double t) { return 5 * moment(1, t); });
  check_curve(
      answer, "monte_carlo.variance",
      [&](double t) { return 27.25 * moment(2, t) - std::pow(5 * moment(1, t), 2); }, 0.2);
}

TEST_CASE("a random delay, whose ties stay ties") {
  const Answer answer({"malthus",
                       "`r`: 0.3, `N0`: 1, `tau`: {`distribution`: `uniform`, `min`: 1, `max`: 4}",
                       "`at`: [3, 8]", kRandom});
  check_within_five_errors(answer, [](double t) {
    double sum = 0;
    for (int i = 0; i < 1000; ++i) sum += delayed_malthus(0.3, 1 + 3 * (i + 0.5) / 1000, t);
    return sum / 1000;
  });
  CHECK(answer.number("monte_carlo.lower.0") == near(1.9, 1e-13));
}

TEST_CASE("a law with no spread gives the crisp solution") {
  const Answer answer({"logistic",
                       "`r`: {`distribution`: `gamma`, `mean`: 0.5, `cv`: 0}, `K`: 9, `N0`: 1",
                       "`at`: [4]", "`type`: `random`, `replicates`: 640"});
  CHECK(answer.number("monte_carlo.median.0") == near(logistic(0.5, 9, 1, 4), 1e-6));
  CHECK(answer.number("monte_carlo.variance.0") == 0);
}

TEST_CASE("laws are cut at 0 for lags and positive parameters, with a warning") {
  const std::string half_normal = "{`distribution`: `normal`, `mean`: 0, `sd`: 1}";
  const auto run = [](const std::string& model, const std::string& parameters,
                      const std::string& more = "") {
    return Answer({model, parameters, "`at`: [1]", "`type`: `random`, `replicates`: 50", more});
  };
  const Answer built_in = run("malthus", "`r`: 1, `N0`: " + half_normal);
  CHECK(built_in.warnings() == "truncated");
  CHECK(built_in.number("inputs.N0.mean") == near(0.7978845608, 1e-9));
  CHECK(run("N' = N(t - a)", "`N0`: 1, `a`: " + half_normal).warnings() == "truncated");
  CHECK(run("N' = N", "`N0`: " + half_normal, "`positive`: [`N0`]").warnings() == "truncated");
  CHECK(run("N' = N", "`N0`: " + half_normal).number("inputs.N0.mean") == 0);
  CHECK(run("malthus", "`r`: 1, `N0`: {`distribution`: `normal`, `mean`: 6, `sd`: 1}")
            .warnings()
            .empty());
}

TEST_CASE("failed replicates are counted, and count until they fail") {
  // x0 above 1/2 escapes before t = 2.
  const Answer answer({"x' = x^2", "`x0`: {`distribution`: `uniform`, `min`: 0, `max`: 0.8}",
                       "`at`: [0, 2]", "`type`: `random`, `replicates`: 400"});
  CHECK(answer.warnings() == "exact-incomplete failed-replicates heavy-tail");
  CHECK(std::abs(answer.number("warnings.1.arguments.failed") - 150) < 5 * 9.7);
  CHECK(std::abs(answer.number("monte_carlo.mean.0") - 0.4) < 5 * 0.0116);
  CHECK(
      Answer({"x' = x(t - a + 1)", "`x0`: 1, `a`: {`distribution`: `uniform`, `min`: 0, `max`: 4}",
              "`at`: [1]", "`type`: `random`, `replicates`: 100"})
          .warnings() == "exact-incomplete failed-replicates");
}

TEST_CASE("the result does not depend on how the pieces are shared out") {
  const auto scenario = [](const std::string& seed) {
    return Scenario{"y = a*t + b",
                    "`a`: {`distribution`: `weibull`, `mean`: 1, `cv`: 0.5}, `b`: {`distribution`: "
                    "`lognormal`, `mean`: 1, `cv`: 1}",
                    "`end`: 1, `points`: 1030",
                    "`type`: `random`, `replicates`: 1100, `seed`: " + seed}
        .text();
  };
  Job leader(scenario("5"));
  std::array<Job, 2> helpers = {Job(scenario("5")), Job(scenario("5"))};
  REQUIRE(leader.piece_count() == 7);
  for (const std::size_t piece : {1U, 0U, 4U, 6U, 2U, 5U, 3U}) {
    leader.accept(piece, helpers[piece % 2].compute(piece, leader.briefing(piece)));
    CHECK(Answer::from_text(leader.result()).list("monte_carlo.mean").size() == 1030);
  }
  const Answer shared = Answer::from_text(leader.result());
  CHECK(leader.result() == run_scenario(scenario("5")));
  CHECK(leader.result() != run_scenario(scenario("6")));
  check_curve(
      shared, "monte_carlo.mean", [](double t) { return t + 1; }, 0.15);
}

}  // namespace
}  // namespace poplab::test
