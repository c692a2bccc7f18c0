#include <nlohmann/json.hpp>

#include "core/analyses/noise/exact/diffusion.hpp"
#include "core/analyses/noise/exact/shown_times.hpp"
#include "core/analyses/noise/noiseless.hpp"
#include "core/analyses/noise/paths/passage_sample.hpp"
#include "core/scenario/analyses/analysis.hpp"
#include "core/scenario/analyses/ensembles.hpp"
#include "core/scenario/results/passage_result.hpp"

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
bool is_off(const SimulatedPassage& sample, const Numbers& exact_risks) {
  const auto count = static_cast<double>(sample.replicates);
  for (std::size_t k = 0; k < exact_risks.size(); ++k) {
    const double risk = exact_risks[k];
    // The second term allows for the skew of a small count.
    const double chance = 5 * std::sqrt(risk * (1 - risk) / count) + 6 / count;
    if (std::abs(sample.law.cdf[k] - risk) > chance) return true;
  }
  return false;
}

/// The first piece is the exact law, to be drawn at once; the others are Monte Carlo's.
class PassageAnalysis final : public AnalysisOf<PassageResult>, Divisible {
 public:
  PassageAnalysis(Setting given, const Field& scenario) : AnalysisOf(std::move(given), "passage") {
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
    if (piece == 0) return to_packet(write_fields(is_sure_ ? sure_part() : exact_part()));
    const Plan& plan = sample().plan();
    const bool is_too_long =
        setting().output_times == 0 &&
        simulation_.problem.span().length() > kMostUnaskedSteps * plan.schedule.step;
    // The first of them also brings what the plan has to say, as JSON after its length.
    Packet packet;
    if (piece == 1) {
      Result notes;
      notes.warn(is_too_long ? Warnings{{"step-limit.passage"}} : plan.warnings);
      packet = to_packet(write_fields(std::move(notes)));
    }
    packet.insert(packet.begin(), static_cast<double>(packet.size()));
    if (!is_too_long) append(packet, sample().compute(piece - 1, briefing));
    return packet;
  }

  void merge(std::size_t piece, std::span<const double> result) override {
    if (piece == 0) {
      first_part_ = read_fields<PassageResult>(from_packet(result));
      if (simulation_.problem.times.empty()) simulation_.problem.times = first_part_.t;
      return;
    }
    PacketReader reader(result);
    const std::span<const double> notes = reader.numbers(reader.count());
    if (!notes.empty()) {
      for (const ReportedMessage& warning : read_fields<Result>(from_packet(notes)).warnings)
        first_part_.warnings.push_back(warning);
    }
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

  PassageResult exact_part() {
    PassageResult part;
    if (is_diffusion_) {
      ExactPassage& passage = exact();
      const PassageLaw law = passage.law(elapsed_times_of(simulation_.problem));
      if (!std::isnan(law.probability)) part.exact = describe(law);
      part.warn(law.warnings);
    } else if (simulation_.replicates == 0) {
      part.warn({{"no-replicates"}});
    }
    part.t = simulation_.problem.times;
    return part;
  }

  PassageResult sure_part() {
    SdeProblem& problem = simulation_.problem;
    const SurePassage passage = sure_passage(problem, thresholds_);
    if (problem.times.empty())
      problem.times = times_to_show(passage.law({}), problem.start, kChosenTimes);
    const std::vector<double> elapsed_times = elapsed_times_of(problem);
    PassageResult part;
    part.t = problem.times;
    if (is_diffusion_) part.exact = describe(passage.law(elapsed_times));
    if (simulation_.replicates == 0) {
      if (!is_diffusion_) part.warn({{"no-replicates"}});
      return part;
    }
    Problem until_passage = problem;
    for (double& time : until_passage.times)
      time = std::fmin(time, problem.start + passage.elapsed);
    SurePath path = sure_path(until_passage);
    for (std::size_t k = 0; k < elapsed_times.size(); ++k) {
      if (elapsed_times[k] >= passage.elapsed) path.values[k] = end_of(thresholds_, passage.side);
    }
    part.warn(path.warnings);
    write_sample({passage.law(elapsed_times, problem.span().length()),
                  simulation_.replicates,
                  kNoValue,
                  {std::vector(std::min(path_count_, simulation_.replicates), path.values),
                   path.values, path.values, path.values}},
                 part);
    return part;
  }

  [[nodiscard]] results::PassageLaw describe(const PassageLaw& law) const {
    const double start = simulation_.problem.start;
    const bool has_both = std::isfinite(thresholds_.lower) && std::isfinite(thresholds_.upper);
    return {law.probability,
            has_both ? law.probability_upper_first : kNoValue,
            start + law.mean,
            law.sd,
            start + law.median,
            law.pdf,
            law.cdf,
            {}};
  }

  void write_sample(SimulatedPassage answer, PassageResult& result) const {
    result.monte_carlo.emplace(describe(answer.law)).replicates =
        static_cast<double>(answer.replicates);
    result.step = answer.step;
    result.paths = std::move(answer.sketch.paths);
    result.band = {answer.sketch.lower, answer.sketch.median, answer.sketch.upper};
  }

  void write(PassageResult& result, Warnings& warnings) override {
    warn_of_ignored(Uses::nothing, warnings);
    std::erase_if(warnings, [](const Message& each) {
      return each.wording_case() == "noise" || each.wording_case() == "draws";
    });
    result = first_part_;
    result.t = simulation_.problem.times;
    if (!has_sample_) return;
    SimulatedPassage answer = sample().answer();
    warnings.insert(warnings.end(), answer.law.warnings.begin(), answer.law.warnings.end());
    if (result.exact && is_off(answer, result.exact->cdf) && result.warning("step-bias") == nullptr)
      warnings.push_back({"step-bias.exact", {{"step", answer.step}}});
    write_sample(std::move(answer), result);
  }

  Simulation simulation_;
  Range thresholds_;
  std::size_t path_count_ = 0;
  bool is_diffusion_ = false;
  bool is_sure_ = false;
  std::unique_ptr<ExactPassage> exact_;
  std::unique_ptr<PassageSample> sample_;
  PassageResult first_part_;
  bool has_sample_ = false;
};

}  // namespace

std::unique_ptr<Task> open_passage(const Field& scenario) {
  return std::make_unique<PassageAnalysis>(read_setting(scenario, TimeIs::optional), scenario);
}

}  // namespace poplab
