#include <filesystem>
#include <fstream>
#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "core/scenario/job.hpp"
#include "core/scenario/jobs/task.hpp"
#include "core/scenario/json/packed_list.hpp"
#include "core/scenario/results/fit_result.hpp"
#include "core/scenario/results/fuzzy_result.hpp"
#include "core/scenario/results/noise_result.hpp"
#include "core/scenario/results/passage_result.hpp"
#include "core/scenario/results/random_result.hpp"
#include "core/scenario/results/solve_result.hpp"
#include "core/scenario/results/stability_result.hpp"
#include "core/scenario/results/sweep_result.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

template <typename Struct>
Json through(const Json& json) {
  return write_fields(read_fields<Struct>(json));
}

Json read_and_written(const Json& json) {
  auto head = read_fields<SweepResult>(json);
  if (!head.sweep) {
    const std::map<std::string, Json (*)(const Json&)> structs = {
        {"solve", through<SolveResult>},   {"stability", through<StabilityResult>},
        {"random", through<RandomResult>}, {"fuzzy", through<FuzzyResult>},
        {"noise", through<NoiseResult>},   {"passage", through<PassageResult>},
        {"fit", through<FitResult>}};
    return structs.at(head.analysis)(json);
  }
  Json::array_t entries(head.results.size());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (head.refusal(i) != nullptr) continue;
    entries[i] = read_and_written(*head.results[i]);
    head.results[i] = &entries[i];
  }
  return write_fields(std::move(head));
}

void check_unchanged(const std::string& result) {
  std::string again;
  write_text(read_and_written(parse_result(result)), [&](std::string_view part) { again += part; });
  const auto same = static_cast<std::size_t>(
      std::mismatch(result.begin(), result.end(), again.begin(), again.end()).first -
      result.begin());
  CHECK(again.substr(same, 60) == result.substr(same, 60));
}

/// Provisional after the first piece, and final.
void check_results_of(const std::string& scenario) {
  Job job(scenario);
  for (std::size_t piece = 0; piece < job.piece_count(); ++piece) {
    job.accept(piece, job.compute(piece, job.briefing(piece)));
    if (piece == 0) check_unchanged(job.result());
  }
  check_unchanged(job.result());
}

TEST_CASE("the result of every example, read and written again, is unchanged") {
  std::size_t count = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(POPLAB_SOURCE_DIR "/shell/examples")) {
    INFO(file.path().filename().string());
    std::stringstream text;
    text << std::ifstream(file.path()).rdbuf();
    Json scenario = parse_json(text.str());
    // More replicates would add time, and no key.
    const std::string_view type = analysis_type(scenario);
    if (type == "random" || type == "noise" || type == "passage")
      scenario["analysis"]["replicates"] = 200;
    check_results_of(to_text(scenario));
    ++count;
  }
  CHECK(count >= 30);
}

TEST_CASE("so are a cycle, chaos, an orbit that escapes, a refused value and a missed target") {
  check_results_of(
      Scenario{"x[t+1] = r*x*(1 - x)", "`x0`: 0.3", "", "`type`: `stability`",
               "`positive`: [`r`], `sweep`: {`over`: `r`, `values`: [3.2, -1, 3.9, 5]}"}
          .text());
  check_results_of(Scenario{"N' = -N", "`N0`: 1", "`end`: 1", "`target`: 2"}.text());
}

TEST_CASE("a result keeps null apart from absent, and reads what is lacking as missing") {
  const auto read = [](const char* text) {
    return read_fields<StabilityResult>(parse_json(with_quotes(text)));
  };
  CHECK(!read("{}").orbit);
  const StabilityResult escaped = read("{`orbit`: null}");
  CHECK((escaped.orbit.has_value() && !escaped.orbit->has_value()));
  const StabilityResult odd = read("{`range`: {`N`: [null, `Infinity`]}, `cycle`: 3, `t`: `x`}");
  CHECK(std::isnan(odd.range["N"].at(0)));
  CHECK(odd.range["N"].at(1) == kInfinity);
  CHECK(odd.range["M"].empty());
  CHECK(std::isnan(or_missing(odd.cycle).lower));
  CHECK(odd.t.empty());
}

}  // namespace
}  // namespace poplab::test
