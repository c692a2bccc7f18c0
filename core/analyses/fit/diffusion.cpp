#include "core/analyses/fit/diffusion.hpp"

#include <algorithm>

#include "core/analyses/fit/likelihood.hpp"
#include "core/analyses/fit/quantiles.hpp"
#include "core/analyses/fit/sizes.hpp"
#include "core/analyses/fit/starts.hpp"
#include "core/messages/spelling.hpp"
#include "core/model/symbolic/algebra.hpp"
#include "core/numerics/family.hpp"
#include "core/numerics/optimise/maximum_likelihood.hpp"

namespace poplab {
namespace {

/// The spans of differences, in standard errors: a chain is a little rougher than a single step.
constexpr double kSmoothShare = 0.003;
constexpr double kChainShare = 0.05;
constexpr int kChainSteps = 30;

void check_problem(const FitProblem& problem) {
  const Model& model = problem.model();
  const Arguments in_model = {{"path", "model"}};
  if (model.variables.size() != 1 || problem.base.quantity != 0) {
    throw Refusal("unsuited-model.one-variable", in_model);
  }
  if (!model.delays.empty()) throw Refusal("unsuited-model.delay", in_model);
  if (model.noises.empty()) throw Refusal("unsuited-model.no-noise", in_model);
  const std::vector<double>& times = problem.data.t;
  if (const auto twice = std::adjacent_find(times.begin(), times.end()); twice != times.end()) {
    throw Refusal("repeated-time", {{"path", "data"}, {"t", *twice}});
  }
  if (times.size() <= std::max<std::size_t>(problem.unknowns.size(), 1)) {
    throw Refusal("too-few-data.diffusion",
                  {{"path", "data"},
                   {"count", static_cast<double>(times.size())},
                   {"unknowns", static_cast<double>(problem.unknowns.size())}});
  }
}

/// Refuses a count at which no trial has noise, or that lies beyond a 0 without noise.
void check_range(const FitProblem& problem, Likelihood& likelihood,
                 std::span<const ParameterValues> trials) {
  const Data& data = problem.data;
  const auto is_noisy = [&](double size, double time) {
    return std::any_of(trials.begin(), trials.end(), [&](const ParameterValues& trial) {
      return likelihood.at(trial).is_noisy_at(size, time);
    });
  };
  for (std::size_t i = 0; i < data.t.size(); ++i) {
    const Gap& gap = likelihood.gaps()[i == 0 ? 0 : i - 1];
    const double time = gap.times.start + gap.times.length() / 2;
    if (is_noisy(data.values[i], time) && (data.values[i] > 0 || is_noisy(0, time))) continue;
    const Arguments datum = {{"path", "data"}, {"t", data.t[i]}, {"value", data.values[i]}};
    if (data.values[i] <= 0) throw Refusal("not-positive.diffusion", datum);
    throw Refusal("outside-range", datum);
  }
}

/// The few highest distinct peaks of the likelihood with one step a gap, highest first.
std::vector<Minimum> first_peaks(const FitProblem& problem, Likelihood& likelihood,
                                 const NegativeLogLikelihood& negative_log) {
  constexpr std::size_t climbs = 8;
  const std::vector<ParameterValues> trials =
      draw_starts(problem, problem.unknowns.empty() ? 1 : 150 * problem.unknowns.size());
  check_range(problem, likelihood, trials);
  Vector costs;
  for (const ParameterValues& trial : trials) costs.push_back(negative_log(trial));
  std::vector<ParameterValues> starts;
  for (const std::size_t i : ranked(costs)) {
    if (starts.size() < climbs) starts.push_back(trials[i]);
  }
  starts.insert(starts.begin(), with_guesses(problem, starts.empty() ? trials[0] : starts[0]));
  std::vector<Minimum> found;
  costs.clear();
  for (const ParameterValues& start : starts) {
    found.push_back(
        maximise_likelihood(negative_log, problem.unknowns, start, kSmoothShare, 80).minimum);
    costs.push_back(found.back().cost);
  }
  std::vector<Minimum> peaks;
  for (const std::size_t i : ranked(costs)) {
    if (peaks.empty() || costs[i] > peaks.back().cost + 1e-3) peaks.push_back(found[i]);
  }
  if (peaks.empty()) throw Refusal("not-converged.impossible", {{"path", "model"}});
  return peaks;
}

LikelihoodPeak highest_peak(const FitProblem& problem, Likelihood& likelihood) {
  const NegativeLogLikelihood negative_log = [&](const ParameterValues& at) {
    return likelihood.negative_log(at);
  };
  const std::vector<Minimum> peaks = first_peaks(problem, likelihood, negative_log);
  ParameterValues start = plainest_twin(problem, peaks[0].point, negative_log);
  if (!likelihood.refine(start))
    return maximise_likelihood(negative_log, problem.unknowns, start, kSmoothShare, 100);
  // Single steps may have ranked the peaks wrongly.
  for (const Minimum& other : std::span(peaks).subspan(1)) {
    if (negative_log(other.point) < negative_log(start))
      start = plainest_twin(problem, other.point, negative_log);
  }
  likelihood.refine(start);
  for (int round = 0;; ++round) {
    LikelihoodPeak peak =
        maximise_likelihood(negative_log, problem.unknowns, start, kChainShare, kChainSteps);
    const bool has_changed = likelihood.refine(peak.minimum.point);
    // Under a very steep drift a climb can follow the steps' own error. Finer steps then undo it.
    const double surely = negative_log(peak.minimum.point) + likelihood.error();
    if (!likelihood.is_accurate() && !(surely < negative_log(start))) {
      return maximise_likelihood(negative_log, problem.unknowns, start, kChainShare, 0);
    }
    if (!has_changed || round == 2) return peak;
    start = peak.minimum.point;
  }
}

/// Its rate and its noises are each a constant times the variable.
bool is_malthusian(const Model& model) {
  Graph graph = model.graph;
  std::vector<Expr> terms = model.variables[0].noise;
  terms.push_back(model.rates()[0]);
  return std::all_of(terms.begin(), terms.end(), [&](Expr term) {
    const std::optional<Expr> factor = cancel_factor(graph, term, Model::variable_leaf(0));
    return factor && !graph[*factor].uses_state && !graph[*factor].uses_time;
  });
}

LogGrowth log_growth_of(const std::vector<Gap>& gaps, double level) {
  const double total = gaps.back().times.end - gaps.front().times.start;
  const double mean = std::log(gaps.back().to / gaps.front().from) / total;
  double squares = 0;
  for (const Gap& gap : gaps) {
    const double miss = std::log(gap.to / gap.from) - mean * gap.times.length();
    squares += miss * miss / gap.times.length();
  }
  const std::size_t degrees = gaps.size() - 1;
  const double variance = squares / static_cast<double>(degrees);
  const double margin = student_margin(level, degrees) * std::sqrt(variance / total);
  return {mean,
          variance,
          {mean - margin, mean + margin},
          {squares / chi_square_quantile((1 + level) / 2, degrees),
           squares / chi_square_quantile((1 - level) / 2, degrees)}};
}

OneStepAhead look_ahead(Transition& transition, const std::vector<Gap>& gaps, double quantile) {
  constexpr std::size_t steps = 16;
  OneStepAhead ahead;
  for (const Gap& gap : gaps) {
    ahead.median.push_back(transition.size_at_score(gap, steps, 0));
    ahead.band.push_back({transition.size_at_score(gap, steps, -quantile),
                          transition.size_at_score(gap, steps, quantile)});
    ahead.scores.push_back(transition.score(gap, steps));
  }
  return ahead;
}

void add_precision(const FitProblem& problem, const LikelihoodPeak& peak, double quantile,
                   DiffusionFit& fit) {
  fit.precision.standard_errors = peak.standard_errors;
  std::vector<std::string> flat;
  for (std::size_t j = 0; j < problem.unknowns.size(); ++j) {
    const Unknown& unknown = problem.unknowns[j];
    const double estimate = fit.parameters[unknown.parameter];
    const double error = peak.standard_errors[j];
    fit.precision.intervals.push_back({estimate - quantile * error, estimate + quantile * error});
    if (std::isnan(error)) {
      flat.push_back(problem.name_of(unknown));
    } else if (error > std::abs(estimate) && !fit.log_growth) {
      // A trend near 0 is a finding, and `log_growth` gives its interval.
      fit.warnings.push_back({"not-identified.imprecise", {{"name", problem.name_of(unknown)}}});
    }
  }
  if (!flat.empty()) fit.warnings.push_back({"not-identified.flat", {{"name", join(flat)}}});
}

}  // namespace

DiffusionFit fit_diffusion(FitProblem problem) {
  check_problem(problem);
  const Model& model = problem.model();
  problem.base.start = problem.data.t[0];
  problem.base.parameters[model.variables[0].initial_parameter] = problem.data.values[0];
  problem = with_sizes(std::move(problem));
  Likelihood likelihood(problem);
  const LikelihoodPeak peak = highest_peak(problem, likelihood);
  if (std::isinf(peak.minimum.cost)) throw Refusal("not-converged.impossible", {{"path", "model"}});

  DiffusionFit fit;
  fit.parameters = peak.minimum.point;
  fit.log_likelihood = -peak.minimum.cost;
  const std::vector<Gap>& gaps = likelihood.gaps();
  const double quantile = normal_quantile(Tails::at((1 + problem.level) / 2));
  fit.one_step = look_ahead(likelihood.at(fit.parameters), gaps, quantile);
  // Counts that the drift alone explains drive the noise to 0, and the likelihood up without end.
  const auto is_noiseless = [](Range band) { return band.width() < 1e-9 * std::abs(band.upper); };
  if (std::all_of(fit.one_step.band.begin(), fit.one_step.band.end(), is_noiseless)) {
    throw Refusal("not-converged.noiseless", {{"path", "data"}});
  }
  fit.aicc = 2 * peak.minimum.cost + aicc_penalty(static_cast<double>(problem.unknowns.size()),
                                                  static_cast<double>(gaps.size()));
  if (gaps.size() > 1 && is_malthusian(model)) fit.log_growth = log_growth_of(gaps, problem.level);
  add_precision(problem, peak, quantile, fit);
  if (!peak.minimum.has_converged) fit.warnings.push_back({"not-converged"});
  if (!likelihood.is_accurate()) fit.warnings.push_back({"rough-likelihood"});
  return fit;
}

}  // namespace poplab
