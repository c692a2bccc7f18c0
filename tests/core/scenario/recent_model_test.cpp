#include <set>
#include <thread>

#include "core/scenario/job.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

std::string outcome_of(const Scenario& scenario) {
  std::string result;
  const std::string refusal = refusal_of([&] { result = run_scenario(scenario.text()); });
  return refusal + result;
}

TEST_CASE("a result does not depend on what its thread answered before") {
  const std::vector<std::string> models = {
      "N' = r*N*(1 - N(t - tau))\ny = 2*N", "N' = r*N*(1 - N(t - tau)) - (t > tau)*N/4\ny = N^3",
      "N' = r*N^2 - N(t - tau)\ny = -N", "N' = r*(N - tau\ny = N"};
  const std::vector<std::string> options = {"", "`tolerance`: 1e-5", "`variable`: `y`"};
  Dice dice(3);
  std::set<std::string> met;
  Scenario scenario{models[0], "", "", "", ""};
  for (int round = 0; round < 80; ++round) {
    if (round % 8 == 7) scenario.model = models[dice.below(models.size())];
    if (round % 3 == 2) scenario.analysis = options[dice.below(options.size())];
    scenario.parameters = "`N0`: 0.5, `r`: " + number(dice.between(0.1, 4)) +
                          ", `tau`: " + number(0.7 * static_cast<double>(dice.below(3)));
    scenario.time = "`points`: 9, `end`: " + number(dice.between(1, 12));
    std::string fresh;
    std::thread([&] { fresh = outcome_of(scenario); }).join();
    CHECK(outcome_of(scenario) == fresh);
    INFO(scenario.text(), " gives ", fresh);
    CHECK(fresh.starts_with(scenario.model == models.back() ? "unclosed-bracket" : "accepted{"));
    met.insert(scenario.model);
  }
  CHECK(met.size() == models.size());
}

}  // namespace
}  // namespace poplab::test
