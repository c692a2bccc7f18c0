#include <nlohmann/json.hpp>

#include "core/analyses/noise/exact/closed_form.hpp"
#include "core/analyses/noise/exact/long_run.hpp"
#include "core/analyses/noise/noiseless.hpp"
#include "core/analyses/noise/paths/ensemble.hpp"
#include "core/scenario/analyses/agreement.hpp"
#include "core/scenario/analyses/analysis.hpp"
#include "core/scenario/analyses/ensembles.hpp"
#include "core/scenario/results/noise_result.hpp"

namespace poplab {
namespace {

results::Boundary describe(const Boundary& boundary) {
  return {boundary.attracting, boundary.attainable, boundary.reflecting, boundary.value};
}

results::StationaryLaw describe(const StationaryLaw& law) {
  return {law.mean,   law.variance,       law.mode, law.interval.lower,
          law.median, law.interval.upper, law.pdf,  {law.curve_x, law.curve_pdf}};
}

/// The part of the result that does not wait for Monte Carlo.
struct NoiseFirstPart : NoiseResult {
  bool is_cut = false;  ///< The paths end at the limit on steps.

  void fields(Fields& field) {
    NoiseResult::fields(field);
    field("is_cut", is_cut);
  }
};

/// The first piece is the exact results and the few paths; the others are Monte Carlo's.
class NoiseAnalysis final : public AnalysisOf<NoiseResult>, Divisible {
 public:
  NoiseAnalysis(Setting given, const Field& scenario) : AnalysisOf(std::move(given), "noise") {
    const Field options = scenario["analysis"];
    allow_options(options, {"replicates", "seed", "step", "paths", "density"});
    problem_ = read_random_problem(setting(), options);
    simulation_ = read_simulation(setting(), scenario, problem_.options);
    simulation_.problem.times = problem_.base.times;
    simulation_.inputs = problem_.inputs;
    path_count_ = read_path_count(options);
    expect_lists(11 + path_count_, kSnapshotNumbers + 10 * static_cast<double>(points().size()));
    if (is_sure()) return;
    monte_carlo_ = std::make_unique<MonteCarlo>(
        problem_, [this](auto... arguments) { ensemble().sample(arguments...); });
  }

  Divisible* work() override { return this; }

  [[nodiscard]] std::size_t piece_count() const override {
    return 1 + (monte_carlo_ ? monte_carlo_->piece_count() : 0);
  }

  [[nodiscard]] Packet briefing(std::size_t piece) const override {
    return piece == 0 ? Packet() : monte_carlo_->briefing(piece - 1);
  }

  Packet compute(std::size_t piece, std::span<const double> briefing) override {
    if (piece > 0) return monte_carlo_->compute(piece - 1, briefing);
    NoiseFirstPart part;
    Warnings warnings;
    if (is_sure()) {
      write_sure_path(part, warnings);
    } else {
      write_paths(part, warnings);
      write_exact(part, warnings);
    }
    part.warn(warnings);
    return to_packet(write_fields(std::move(part)));
  }

  void merge(std::size_t piece, std::span<const double> result) override {
    has_sample_ = piece > 0;
    if (has_sample_) return monte_carlo_->merge(piece - 1, result);
    first_part_ = read_fields<NoiseFirstPart>(from_packet(result));
  }

 private:
  [[nodiscard]] bool is_sure() const {
    return !problem_.base.model->is_stochastic() && problem_.inputs.empty();
  }

  [[nodiscard]] std::span<const double> points() const {
    const std::optional<DensityRequest>& density = problem_.options.density;
    return density ? std::span(density->x) : std::span<const double>();
  }

  Ensemble& ensemble() {
    if (!ensemble_) ensemble_ = make_ensemble(simulation_);
    return *ensemble_;
  }

  void write(NoiseResult& result, Warnings& warnings) override {
    warn_of_ignored(Uses::laws, warnings);
    std::erase_if(warnings, [](const Message& each) {
      return each.wording_case() == "noise" || each.wording_case() == "draws";
    });
    result = static_cast<const NoiseResult&>(first_part_);
    result.t = over_time(problem_.base.times);
    if (!has_sample_) return;
    const MonteCarloAnswer answer = monte_carlo_->answer();
    // Past the step limit every path is missing, and that has its own warning.
    if (!first_part_.is_cut) add_sample_warnings(answer, warnings);
    // Paths have no smooth inflection, and a first crossing is the passage analysis's.
    result.monte_carlo.emplace(describe_sample(problem_, answer)).inflection_time.reset();
    if (!result.data_error) write_data_error(answer.law.mean, result);
  }

  void add_sample_warnings(const MonteCarloAnswer& answer, Warnings& warnings) const {
    warnings.insert(warnings.end(), answer.law.warnings.begin(), answer.law.warnings.end());
    warn_of_unseen_tail(problem_, first_part_.exact, answer, warnings);
    if (first_disagreement(problem_, first_part_.exact, answer))
      warnings.push_back({"step-bias.exact", {{"step", first_part_.step}}});
  }

  void write_paths(NoiseFirstPart& part, Warnings& warnings) {
    if (path_count_ + simulation_.replicates == 0) return;
    const Plan& plan = ensemble().plan();
    warnings = plan.warnings;
    part.step = plan.schedule.step;
    part.is_cut = plan.schedule.stops.back() < problem_.base.span().length();
    part.paths = ensemble().paths(path_count_, problem_.outputs());
  }

  void write_exact(NoiseResult& part, Warnings& warnings) const {
    const SdeProblem& base = simulation_.problem;
    const Model& model = *base.model;
    if (!is_diffusion(base) || model.noises.empty()) return;
    const std::vector<RandomInput>& inputs = problem_.inputs;
    if (const auto law =
            inputs.empty() ? closed_form_law(problem_, base.is_stratonovich) : std::nullopt) {
      part.exact = describe_law(problem_, *law);
      write_data_error(law->mean, part);
    }
    // Each value of a random parameter has its own long run; that of the start is forgotten.
    const auto is_start = [&](const RandomInput& input) {
      return input.parameter == model.variables[0].initial_parameter;
    };
    if (!std::all_of(inputs.begin(), inputs.end(), is_start) || is_at_rest(base)) return;
    const std::optional<LongRun> run = long_run(base, problem_.options.level, points());
    if (!run) return warnings.push_back({"exact-inaccurate.long-run"});
    const auto& [lower, upper] = run->boundaries;
    part.boundaries = {describe(lower), describe(upper)};
    if (inputs.empty() || !lower.attracting || !upper.attracting)
      part.extinction_probability = run->extinction_probability;
    if (run->stationary) part.stationary = describe(*run->stationary);
    part.densities = {run->densities.x, run->densities.scale, run->densities.speed};
  }

  void write_sure_path(NoiseResult& part, Warnings& warnings) const {
    const SurePath path = sure_path(problem_.base);
    warnings = path.warnings;
    RandomAnswer law(problem_);
    law.mean = law.lower = law.median = law.upper = path.values;
    for (std::size_t k = 0; k < path.values.size(); ++k) {
      if (!std::isnan(path.values[k])) law.variance[k] = 0;
    }
    if (problem_.options.density) {
      Curve curve{std::vector(points().size(), kNoValue), {}};
      for (const double x : points()) curve.cdf.push_back(x >= path.values.back() ? 1 : 0);
      law.density = curve;
    }
    part.paths = std::vector(path_count_, over_time(path.values));
    part.exact = describe_law(problem_, law);
    if (simulation_.replicates > 0)
      part.monte_carlo = describe_sample(problem_, {law, law.variance, simulation_.replicates});
    write_data_error(path.values, part);
  }

  RandomProblem problem_;
  Simulation simulation_;
  std::size_t path_count_ = 0;
  std::unique_ptr<Ensemble> ensemble_;
  std::unique_ptr<MonteCarlo> monte_carlo_;
  NoiseFirstPart first_part_;
  bool has_sample_ = false;
};

}  // namespace

std::unique_ptr<Task> open_noise(const Field& scenario) {
  return std::make_unique<NoiseAnalysis>(read_setting(scenario), scenario);
}

}  // namespace poplab
