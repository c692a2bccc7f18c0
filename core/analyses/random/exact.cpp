#include "core/analyses/random/exact.hpp"

#include <algorithm>

#include "core/analyses/random/exact_events.hpp"
#include "core/analyses/random/exact_moments.hpp"
#include "core/analyses/random/input_splits.hpp"
#include "core/analyses/random/transformed_law.hpp"

namespace poplab {
namespace {

bool varies(const RandomInput& input) { return !input.law.is_certain(); }

void add_moments_and_quantiles(const RandomProblem& problem, InputResponse& response,
                               std::span<const double> splits, RandomAnswer& answer) {
  const std::vector<double>& times = problem.base.times;
  const double score = normal_quantile(Tails::at((1 - problem.options.level) / 2));
  const auto quantiles = response.at_scores(std::array{score, 0.0, -score}, times);
  const std::vector<ExactMoments> moments =
      exact_moments(response, times, problem.options.moments, splits);
  double first_gap = kInfinity;
  for (std::size_t k = 0; k < times.size(); ++k) {
    answer.mean[k] = moments[k].mean;
    answer.variance[k] = moments[k].variance;
    bool complete = !std::isnan(moments[k].variance);
    for (std::size_t order = 0; order < answer.moments.size(); ++order) {
      answer.moments[order][k] = moments[k].raw[order];
      complete &= !std::isnan(moments[k].raw[order]);
    }
    if (!complete) first_gap = std::min(first_gap, times[k]);
    if (!moments[k].is_monotone) continue;
    answer.lower[k] = std::min(quantiles[0][k], quantiles[2][k]);
    answer.median[k] = quantiles[1][k];
    answer.upper[k] = std::max(quantiles[0][k], quantiles[2][k]);
  }
  if (first_gap < kInfinity) answer.warnings.push_back({"exact-incomplete", {{"t", first_gap}}});
}

/// Each input maps to a value, so the density there is probability over distance between
/// neighbours.
void add_snapshots(const RandomProblem& problem, InputResponse& response, RandomAnswer& answer) {
  constexpr std::size_t count = 52;
  std::array<double, count> scores = {};
  std::array<double, count> below = {};
  for (std::size_t i = 0; i < count; ++i) {
    scores[i] = Range{-3.3, 3.3}.at(static_cast<double>(i) / (count - 1));
    below[i] = normal_tails(scores[i]).below;
  }
  const std::vector<double> times = problem.snapshot_times();
  const std::span<const double> outputs = problem.outputs();
  const auto values = response.at_scores(scores, times);
  for (std::size_t k = 0; k < times.size(); ++k) {
    Snapshot& snapshot = answer.snapshots.emplace_back(Snapshot{times[k], {}, {}});
    const auto output = static_cast<std::size_t>(
        std::find(outputs.begin(), outputs.end(), times[k]) - outputs.begin());
    if (!(answer.upper[output] - answer.lower[output] > 1e-8 * std::abs(answer.median[output])))
      continue;
    for (std::size_t i = 1; i + 1 < count; ++i) {
      snapshot.x.push_back(values[i][k]);
      snapshot.pdf.push_back((below[i + 1] - below[i - 1]) /
                             std::abs(values[i + 1][k] - values[i - 1][k]));
    }
    if (snapshot.x.front() < snapshot.x.back()) continue;
    std::reverse(snapshot.x.begin(), snapshot.x.end());
    std::reverse(snapshot.pdf.begin(), snapshot.pdf.end());
  }
}

std::optional<Curve> density_at(const DensityRequest& request, InputResponse& response,
                                std::span<const double> splits) {
  response.renew_budget();
  const auto value = [&](double input) {
    if (response.is_over_budget()) return kNoValue;
    return response.observer().sample(response.solve(input, request.t), {&request.t, 1})[0];
  };
  const TransformedLaw law(response.law(), value, kExactTolerance, splits);
  if (!law.is_monotone() || law.unresolved() > 1e-6 || law.probability() < 1 - 1e-6)
    return std::nullopt;
  Curve curve;
  for (const double x : request.x) {
    curve.pdf.push_back(law.pdf(x));
    curve.cdf.push_back(law.cdf(x));
  }
  return curve;
}

}  // namespace

bool has_exact_law(const RandomProblem& problem) {
  return std::count_if(problem.inputs.begin(), problem.inputs.end(), varies) == 1;
}

RandomAnswer exact_law(const RandomProblem& problem) {
  InputResponse response(problem,
                         *std::find_if(problem.inputs.begin(), problem.inputs.end(), varies));
  RandomAnswer answer(problem);
  const auto [splits, is_complete] = find_splits(problem.base, response);
  if (!is_complete) answer.warnings.push_back({"switches-unresolved.input"});
  add_moments_and_quantiles(problem, response, splits, answer);
  add_snapshots(problem, response, answer);
  if (problem.options.density)
    answer.density = density_at(*problem.options.density, response, splits);
  // The step at which something happens jumps with the input, and is left to the simulation.
  if (problem.base.model->is_discrete()) return answer;
  answer.inflection_time =
      exact_event_law(problem, response, splits, std::nullopt, answer.warnings);
  if (problem.options.target) {
    answer.target_time =
        exact_event_law(problem, response, splits, problem.options.target, answer.warnings);
  }
  return answer;
}

}  // namespace poplab
