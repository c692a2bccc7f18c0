#include "tests/support/workbench.hpp"

namespace poplab::test {
namespace {

Scenario noisy(const std::string& model, const std::string& parameters,
               const std::string& analysis) {
  return {model, parameters, "`start`: 2020, `end`: 2060, `points`: 21", analysis, ""};
}

TEST_CASE("sentences say what the boundaries mean") {
  const std::string exact = "`type`: `noise`, `replicates`: 0, `paths`: 1";
  Workbench doomed(noisy("malthus", "`r`: 0.02, `sigma`: 0.4, `N0`: 100", exact));
  CHECK_CONTAINS(doomed.sentences(), "certain in the long run, although the mean grows");
  doomed.choose("calculus", "stratonovich");
  CHECK_CONTAINS(doomed.sentences(), "Zero does not attract");
  doomed.type("parameters.sigma", "0");
  CHECK_CONTAINS(doomed.sentences(), "N is 223 in 2060");
  const Workbench branching(noisy("dN = 0.1*N*dt + sqrt(N)*dW", "`N0`: 5", exact));
  CHECK_CONTAINS(branching.sentences(), "dies out with probability 37%");
  CHECK_CONTAINS(branching.sentences(), "Zero is attainable");
}

TEST_CASE("under a heavy tail the median leads") {
  const Workbench bench(
      noisy("malthus", "`r`: 0.05, `sigma`: 0.8, `N0`: 100", "`type`: `noise`, `replicates`: 500"));
  CHECK_CONTAINS(bench.sentences(), "The median of N in 2060 is 0.00204");
  CHECK_CONTAINS(bench.sentences(), "The exact mean, 739, owes much to rare outcomes");
  CHECK(bench.layer("Median").is_main);
  CHECK_FALSE(bench.layer("Exact mean").is_main);
}

TEST_CASE("a passage is told in years, with its mean as a duration") {
  Workbench bench(
      noisy("malthus", "`r`: -0.04, `sigma`: 0.2, `N0`: 100", "`type`: `passage`, `lower`: 10"));
  CHECK_CONTAINS(bench.sentences(), "The risk that N falls to 10 by 2060 is 63%");
  CHECK_CONTAINS(bench.sentences(), "a time of 38.4 on average");
  CHECK_CONTAINS(bench.sentences(), "Half of the populations fall to 10 by 2053.6");
  CHECK(bench.layer("Exact").y.back() == near(63.12079679, 1e-8));
  bench.type("parameters.r", "0.02");
  CHECK_CONTAINS(bench.sentences(), "mean time is infinite");
  bench.type("parameters.r", "0.04");
  CHECK_CONTAINS(bench.sentences(), "ever happens is 10%");
  bench.type("parameters.sigma", "0");
  CHECK_CONTAINS(bench.sentences(), "never reaches a threshold");
  bench.type("analysis.lower", "200");
  CHECK_CONTAINS(bench.fault(), "set lower to less than 100");
}

TEST_CASE("a passage starts with a threshold, may do without an end, and gives one back") {
  Workbench bench(noisy("logistic", "`r`: 0.2, `K`: 100, `sigma`: 0.6, `N0`: 50", ""));
  bench.choose("analysis.type", "passage");
  CHECK(bench.scenario("analysis.lower") == "10");
  bench.type("analysis.replicates", "0");
  bench.type("time.end", "");
  bench.choose("sweep.over", "calculus");
  CHECK_CONTAINS(bench.sentences(), "Stratonovich: The passage is certain");
  bench.choose("analysis.type", "solve");
  CHECK(bench.fault() == "");
}

}  // namespace
}  // namespace poplab::test
