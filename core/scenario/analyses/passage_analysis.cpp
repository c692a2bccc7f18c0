#include <nlohmann/json.hpp>

#include "core/analyses/noise/exact/diffusion.hpp"
#include "core/analyses/noise/exact/shown_times.hpp"
#include "core/analyses/noise/noiseless.hpp"
#include "core/analyses/noise/paths/passage_sample.hpp"
#include "core/scenario/analyses/analysis.hpp"
#include "core/scenario/analyses/ensembles.hpp"
#include "core/scenario/json/packed_list.hpp"

namespace poplab {
namespace {

/// Nobody asked for the times that the exact law chooses, so they may not cost more than this.
constexpr double kMostUnaskedSteps = 200'000;
constexpr auto kChosenTimes = static_cast<std::size_t>(kDefaultPoints);

Range read_thresholds(const Field& options, const Problem& problem) {
  const Field lower = options["lower"];
  const Field upper = options["upper"];
  if (!lower && !upper) throw Refusal("missing-key.threshold", {{"path", "analysis.lower"}});
  const Range thresholds = {lower.number_or(-kInfinity), upper.number_or(kInfinity)};
  const double start = starting_value(problem);
  const Arguments where = {{"name", problem.model->quantity_names()[problem.quantity]},
                           {"start", start}};
  if (!(thresholds.width() > 0)) upper.refuse("threshold-order", {{"lower", thresholds.lower}});
  if (start < thresholds.lower) lower.refuse("start-outside.lower", where);
  if (start > thresholds.upper) upper.refuse("start-outside.upper", where);
  return thresholds;
}

/// Whether a simulated risk is further from the exact one than five standard errors.
bool is_off(const SimulatedPassage& sample, const Json& exact_risks) {
  const auto count = static_cast<double>(sample.replicates);
  for (std::size_t k = 0; k < exact_risks.size(); ++k) {
    const double risk = number_from(exact_risks[k]);
    // The second term allows for the skew of a small count.
    const double chance = 5 * std::sqrt(risk * (1 - risk) / count) + 6 / count;
    if (std::abs(sample.law.cdf[k] - risk) > chance) return true;
  }
  return false;
}

/// The first piece is the exact law, to be drawn at once; the others are Monte Carlo's.
class PassageAnalysis final : public Analysis, Divisible {
 public:
  PassageAnalysis(Setting given, const Field& scenario) : Analysis(std::move(given), "passage") {
    const Field options = scenario["analysis"];
    allow_options(options, {"lower", "upper", "replicates", "seed", "step", "paths"});
    simulation_ = read_simulation(setting(), scenario, read_random_options(setting(), options, 0));
    SdeProblem& problem = simulation_.problem;
    problem.times.resize(setting().output_times);
    simulation_.thresholds = thresholds_ = read_thresholds(options, problem);
    path_count_ = read_path_count(options);
    if (simulation_.replicates == 0) path_count_ = 0;
    is_diffusion_ = is_diffusion(problem);
    if (!is_diffusion_ && problem.times.empty())
      scenario["time"].refuse("missing-key.passage-time");
    const double start = starting_value(problem);
    is_sure_ = !problem.model->is_stochastic() || start == thresholds_.lower ||
               start == thresholds_.upper || (is_diffusion_ && is_at_rest(problem));
    const std::size_t lists = simulation_.replicates > 0 ? 7 + path_count_ : 2;
    expect_lists(lists,
                 problem.times.empty() ? kDefaultPoints * static_cast<double>(lists + 1) : 0);
  }

  Divisible* work() override { return this; }

  [[nodiscard]] std::size_t piece_count() const override {
    return 1 + (is_sure_ ? 0 : PassageSample::pieces_for(simulation_.replicates));
  }

  Packet compute(std::size_t piece, std::span<const double> briefing) override {
    if (piece == 0) return to_packet(is_sure_ ? sure_part() : exact_part());
    const Plan& plan = sample().plan();
    const bool is_too_long =
        setting().output_times == 0 &&
        simulation_.problem.span().length() > kMostUnaskedSteps * plan.schedule.step;
    // The first of them also brings what the plan has to say, as JSON after its length.
    Packet packet;
    if (piece == 1)
      packet = to_packet(
          describe_warnings(is_too_long ? Warnings{{"step-limit.passage"}} : plan.warnings));
    packet.insert(packet.begin(), static_cast<double>(packet.size()));
    if (!is_too_long) append(packet, sample().compute(piece - 1, briefing));
    return packet;
  }

  void merge(std::size_t piece, std::span<const double> result) override {
    if (piece == 0) {
      first_part_ = from_packet(result);
      if (simulation_.problem.times.empty()) first_part_["t"].get_to(simulation_.problem.times);
      return;
    }
    PacketReader reader(result);
    const std::span<const double> notes = reader.numbers(reader.count());
    for (const Json& warning : notes.empty() ? Json::array() : from_packet(notes))
      first_part_["warnings"].push_back(warning);
    has_sample_ = !reader.rest().empty();
    if (has_sample_) sample().merge(piece - 1, reader.rest());
  }

 private:
  /// Also chooses the times, if the scenario has none.
  ExactPassage& exact() {
    SdeProblem& problem = simulation_.problem;
    if (!exact_) exact_ = std::make_unique<ExactPassage>(problem, thresholds_);
    if (problem.times.empty()) problem.times = times_to_show(*exact_, problem.start, kChosenTimes);
    return *exact_;
  }

  PassageSample& sample() {
    if (simulation_.problem.times.empty()) exact();
    if (!sample_)
      sample_ = std::make_unique<PassageSample>(simulation_, path_count_, setting().level);
    return *sample_;
  }

  Json exact_part() {
    Json part = Json::object();
    if (is_diffusion_) {
      ExactPassage& passage = exact();
      const PassageLaw law = passage.law(elapsed_times_of(simulation_.problem));
      if (!std::isnan(law.probability)) part["exact"] = describe(law);
      part["warnings"] = describe_warnings(law.warnings);
    } else if (simulation_.replicates == 0) {
      part["warnings"] = describe_warnings({{"no-replicates"}});
    }
    part["t"] = to_json(simulation_.problem.times);
    return part;
  }

  Json sure_part() {
    SdeProblem& problem = simulation_.problem;
    const SurePassage passage = sure_passage(problem, thresholds_);
    if (problem.times.empty())
      problem.times = times_to_show(passage.law({}), problem.start, kChosenTimes);
    const std::vector<double> elapsed_times = elapsed_times_of(problem);
    Json part = {{"t", to_json(problem.times)}};
    if (is_diffusion_) part["exact"] = describe(passage.law(elapsed_times));
    if (simulation_.replicates == 0) {
      if (!is_diffusion_) part["warnings"] = describe_warnings({{"no-replicates"}});
      return part;
    }
    Problem until_passage = problem;
    for (double& time : until_passage.times)
      time = std::fmin(time, problem.start + passage.elapsed);
    SurePath path = sure_path(until_passage);
    for (std::size_t k = 0; k < elapsed_times.size(); ++k) {
      if (elapsed_times[k] >= passage.elapsed) path.values[k] = end_of(thresholds_, passage.side);
    }
    part["warnings"] = describe_warnings(path.warnings);
    write_sample({passage.law(elapsed_times, problem.span().length()),
                  simulation_.replicates,
                  kNoValue,
                  {std::vector(std::min(path_count_, simulation_.replicates), path.values),
                   path.values, path.values, path.values}},
                 part);
    return part;
  }

  [[nodiscard]] Json describe(const PassageLaw& law) const {
    const double start = simulation_.problem.start;
    const bool has_both = std::isfinite(thresholds_.lower) && std::isfinite(thresholds_.upper);
    return {{"probability", to_json(law.probability)},
            {"probability_upper_first", has_both ? to_json(law.probability_upper_first) : Json()},
            {"mean", to_json(start + law.mean)},
            {"sd", to_json(law.sd)},
            {"median", to_json(start + law.median)},
            {"pdf", to_json(law.pdf)},
            {"cdf", to_json(law.cdf)}};
  }

  void write_sample(const SimulatedPassage& answer, Json& result) const {
    result["monte_carlo"] = describe(answer.law);
    result["monte_carlo"]["replicates"] = answer.replicates;
    result["step"] = to_json(answer.step);
    result["paths"] = Json::array();
    for (const std::vector<double>& path : answer.sketch.paths)
      result["paths"].push_back(packed_list(path));
    result["band"] = {{"lower", packed_list(answer.sketch.lower)},
                      {"median", packed_list(answer.sketch.median)},
                      {"upper", packed_list(answer.sketch.upper)}};
  }

  void write(Json& result, Warnings& warnings) override {
    warn_of_ignored(Uses::nothing, warnings);
    std::erase_if(warnings, [](const Message& each) {
      return each.wording_case() == "noise" || each.wording_case() == "draws";
    });
    result["t"] = to_json(simulation_.problem.times);
    for (const char* key : {"exact", "monte_carlo", "step", "band"}) result[key] = nullptr;
    result["paths"] = Json::array();
    result.update(first_part_);
    if (!has_sample_) return;
    const SimulatedPassage answer = sample().answer();
    warnings.insert(warnings.end(), answer.law.warnings.begin(), answer.law.warnings.end());
    const auto is_of_bias = [](const Json& warning) { return warning["code"] == "step-bias"; };
    if (first_part_.contains("exact") && is_off(answer, first_part_["exact"]["cdf"]) &&
        std::none_of(result["warnings"].begin(), result["warnings"].end(), is_of_bias))
      warnings.push_back({"step-bias.exact", {{"step", answer.step}}});
    write_sample(answer, result);
  }

  Simulation simulation_;
  Range thresholds_;
  std::size_t path_count_ = 0;
  bool is_diffusion_ = false;
  bool is_sure_ = false;
  std::unique_ptr<ExactPassage> exact_;
  std::unique_ptr<PassageSample> sample_;
  Json first_part_ = Json::object();
  bool has_sample_ = false;
};

}  // namespace

std::unique_ptr<Task> open_passage(const Field& scenario) {
  return std::make_unique<PassageAnalysis>(read_setting(scenario, TimeIs::optional), scenario);
}

}  // namespace poplab
