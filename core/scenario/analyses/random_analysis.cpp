#include <nlohmann/json.hpp>

#include "core/analyses/random/exact.hpp"
#include "core/scenario/analyses/agreement.hpp"
#include "core/scenario/analyses/analysis.hpp"
#include "core/scenario/analyses/ensembles.hpp"
#include "core/scenario/results/random_result.hpp"
#include "core/simulate/error_growth.hpp"

namespace poplab {
namespace {

/// The pieces are Monte Carlo's, with the exact law second: something is drawn at once, and the
/// simulation is then seen to converge onto the law.
class RandomAnalysis final : public AnalysisOf<RandomResult>, Divisible {
 public:
  RandomAnalysis(Setting given, const Field& options) : AnalysisOf(std::move(given), "random") {
    allow_options(options, {"replicates", "seed", "target", "moments", "density"});
    problem_ = read_random_problem(setting(), options);
    const RandomOptions& asked = problem_.options;
    expect_lists(
        (asked.replicates > 0 ? 14 : 1) + (has_exact_law(problem_) ? 7 : 0) +
            (asked.target ? 4 : 0) + 2 * asked.moments.size(),
        kSnapshotNumbers + 6 * static_cast<double>(asked.density ? asked.density->x.size() : 0));
    monte_carlo_ = std::make_unique<MonteCarlo>(problem_);
    exact_piece_ = std::min<std::size_t>(1, monte_carlo_->piece_count());
    solve_simplified();
  }

  Divisible* work() override { return this; }

  [[nodiscard]] std::size_t piece_count() const override { return monte_carlo_->piece_count() + 1; }

  [[nodiscard]] Packet briefing(std::size_t piece) const override {
    return piece == exact_piece_ ? Packet() : monte_carlo_->briefing(simulated(piece));
  }

  Packet compute(std::size_t piece, std::span<const double> briefing) override {
    if (piece != exact_piece_) return monte_carlo_->compute(simulated(piece), briefing);
    RandomResult part;
    part.warn(sensitivity());
    if (!has_exact_law(problem_)) return to_packet(write_fields(std::move(part)));
    const RandomAnswer answer = exact_law(problem_);
    part.exact = describe_law(problem_, answer);
    part.warn(answer.warnings);
    const auto exists = [](double mean) { return !std::isnan(mean); };
    if (std::all_of(answer.mean.begin(), answer.mean.end(), exists))
      write_data_error(answer.mean, part);
    return to_packet(write_fields(std::move(part)));
  }

  void merge(std::size_t piece, std::span<const double> result) override {
    if (piece != exact_piece_) return monte_carlo_->merge(simulated(piece), result);
    exact_part_ = read_fields<RandomResult>(from_packet(result));
  }

 private:
  void write(RandomResult& result, Warnings& warnings) override {
    result = exact_part_;
    warn_of_ignored(Uses::laws, warnings);
    warnings.insert(warnings.end(), simplified_warnings_.begin(), simplified_warnings_.end());
    result.t = over_time(problem_.base.times);
    result.simplified = over_time(simplified_);
    for (const RandomInput& input : problem_.inputs) {
      const LawSummary& law = input.law.summary();
      result.inputs.add(problem_.base.model->parameters[input.parameter].name,
                        {law.mean, law.sd, law.entropy});
    }
    if (problem_.options.replicates > 0) write_monte_carlo(result, warnings);
  }

  void write_monte_carlo(RandomResult& result, Warnings& warnings) const {
    const MonteCarloAnswer answer = monte_carlo_->answer();
    warnings.insert(warnings.end(), answer.law.warnings.begin(), answer.law.warnings.end());
    warn_of_unseen_tail(problem_, result.exact, answer, warnings);
    if (const auto time = first_disagreement(problem_, result.exact, answer))
      warnings.push_back({"simulation-disagrees", {{"t", *time}}});
    std::vector<Numbers>& paths =
        result.monte_carlo.emplace(describe_sample(problem_, answer)).paths.emplace();
    for (const std::vector<double>& path : answer.paths) paths.push_back(over_time(path));
    // The error against data is the exact mean's where there is one.
    if (!result.data_error) write_data_error(answer.law.mean, result);
  }

  /// At the mean inputs, and with them all low, all high, and by turns.
  [[nodiscard]] Warnings sensitivity() const {
    const Problem& base = problem_.base;
    std::vector sets(problem_.inputs.size() < 2 ? 3 : 4, base.parameters);
    for (std::size_t k = 1; k < sets.size(); ++k) {
      for (std::size_t i = 0; i < problem_.inputs.size(); ++i) {
        const auto& [parameter, law] = problem_.inputs[i];
        const bool is_low = k == 1 || (k == 3 && i % 2 == 0);
        sets[k][parameter] = law.quantile(Tails::at(is_low ? 0.05 : 0.95));
      }
    }
    return sensitivity_warnings(*base.model, base.span(), sets);
  }

  [[nodiscard]] std::size_t simulated(std::size_t piece) const {
    return piece < exact_piece_ ? piece : piece - 1;
  }

  void solve_simplified() {
    const Problem& base = problem_.base;
    const auto simulator = make_simulator(*base.model);
    const Trajectory& trajectory = simulator->solve(base.parameters, base.span());
    refuse_if_impossible(*base.model, trajectory);
    simplified_ = Observer(*base.model, base.quantity).sample(trajectory, base.times);
    simplified_warnings_ = warnings_of(*base.model, trajectory);
  }

  RandomProblem problem_;
  std::unique_ptr<MonteCarlo> monte_carlo_;
  std::size_t exact_piece_ = 0;
  RandomResult exact_part_;
  std::vector<double> simplified_;
  Warnings simplified_warnings_;
};

}  // namespace

std::unique_ptr<Task> open_random(const Field& scenario) {
  return std::make_unique<RandomAnalysis>(read_setting(scenario), scenario["analysis"]);
}

}  // namespace poplab
