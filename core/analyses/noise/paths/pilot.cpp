#include "core/analyses/noise/paths/pilot.hpp"

#include <functional>

#include "core/analyses/noise/paths/passage_monitor.hpp"
#include "core/numerics/moments.hpp"
#include "core/numerics/sample_shape.hpp"

namespace poplab {
namespace {

constexpr double kFewestSteps = 200;
constexpr double kMostStiffness = 0.2;
/// In a risk, as a share of its standard error.
constexpr double kMostBias = 0.5;
constexpr int kMostHalvings = 10;
constexpr std::size_t kCheckpoints = 8;
/// The pilot looks no farther ahead than the first of these, and ends its search at the second.
constexpr double kPilotSteps = 8192;
constexpr double kMostPilotSteps = 131'072;
/// Steps of one delayed variable that a block may hold: 50 MB.
constexpr double kMostRemembered = 100'000;

using Sample = std::vector<double>;

Moments gaps_between(const Sample& coarse, const Sample& fine) {
  Sample gaps(coarse.size());
  std::transform(coarse.begin(), coarse.end(), fine.begin(), gaps.begin(), std::minus());
  return Moments::of(finite_values(gaps));
}

/// Whether pairs of values on the same Brownian paths differ, on average, by more than `share` of
/// their sd. A difference that the pilot's own noise explains does not count.
bool differs(const Sample& coarse, const Sample& fine, double share, double floor) {
  const Moments gap = gaps_between(coarse, fine);
  const double sd = std::sqrt(Moments::of(finite_values(fine)).variance());
  return std::abs(gap.mean) > share * sd + 2.5 * std::sqrt(gap.variance() / gap.count) + floor;
}

/// How far pairs of chances may differ on average, in standard errors of a risk from so many paths.
double greatest_change(const Sample& coarse, const Sample& fine, double replicates) {
  const Moments gap = gaps_between(coarse, fine);
  const double risk = Moments::of(finite_values(fine)).mean;
  // A risk of which the full run sees only a few cases cannot be known to better than those.
  const double error = std::sqrt((risk * (1 - risk) + 10 / gap.count) / replicates);
  return (std::abs(gap.mean) + std::sqrt(gap.variance() / gap.count)) / error;
}

template <typename Function>
Sample mapped(Sample values, const Function& function) {
  for (double& value : values) value = function(value);
  return values;
}

/// A smooth stand-in for the distribution function of a sample, through some of its quantiles.
class Ranks {
 public:
  explicit Ranks(const Sample& sorted) {
    constexpr std::size_t gaps = 40;
    const auto quantile = [&](std::size_t k) { return sorted[k * (sorted.size() - 1) / gaps]; };
    const double bulk = quantile(gaps - 1) - quantile(1);
    for (std::size_t k = 0; k <= gaps; ++k) {
      // The order of values that are all but tied, as on a boundary, means nothing.
      const double value = quantile(k);
      if (k > 0 && value - knots_.back() <= std::min(bulk, std::abs(value)) / 50) continue;
      knots_.push_back(value);
      shares_.push_back(static_cast<double>(k) / gaps);
    }
  }

  double operator()(double x) const {
    if (!std::isfinite(x) || knots_.size() < 2) return kNoValue;
    const auto k = static_cast<std::size_t>(
        std::upper_bound(knots_.begin() + 1, knots_.end() - 1, x) - knots_.begin());
    const double within = (x - knots_[k - 1]) / (knots_[k] - knots_[k - 1]);
    return Range{shares_[k - 1], shares_[k]}.at(std::max(within, 0.0));
  }

 private:
  Sample knots_;
  Sample shares_;
};

/// The mean, and then the bulk and the width of the law by ranks, which no heavy tail can hide.
bool laws_differ(const Sample& coarse, const Sample& fine, double share) {
  const auto failure = [](double x) { return std::isfinite(x) ? 0.0 : 1.0; };
  if (differs(mapped(coarse, failure), mapped(fine, failure), share, 0)) return true;
  Sample sorted = finite_values(fine);
  if (sorted.size() < 2) return false;
  std::sort(sorted.begin(), sorted.end());
  const double size = std::max(-sorted.front(), sorted.back());
  if (differs(coarse, fine, share, 1e-7 * size)) return true;
  if (sorted.back() - sorted.front() < 1e-4 * size) return false;
  const Ranks rank(sorted);
  const std::array ranks = {mapped(coarse, rank), mapped(fine, rank)};
  const auto spread = [](double u) { return (u - 0.5) * (u - 0.5); };
  return differs(ranks[0], ranks[1], share, 0) ||
         differs(mapped(ranks[0], spread), mapped(ranks[1], spread), share, 0);
}

double stiffness_along(const Schedule& schedule, Block& block) {
  block.begin(0, {.measures_stiffness = true});
  schedule.follow([&](double elapsed, double next) { return block.step(elapsed, next), true; },
                  [](std::size_t) { return true; });
  return block.stiffness();
}

class Pilot {
 public:
  Pilot(const Simulation& simulation, Block& block, const std::vector<double>& forcing)
      : simulation_(simulation),
        block_(block),
        forcing_(forcing),
        outputs_(joined_stops(elapsed_times_of(simulation.problem), {})),
        // At first order the two runs drift apart by chance, and it takes more paths to see a bias.
        blocks_(std::clamp<std::size_t>(
            simulation.replicates / kBlockWidth / (block.scheme().is_second_order ? 20 : 5), 4,
            64)) {
    // So does a risk, since a path may pass in one run and narrowly escape in the other.
    if (simulation.thresholds)
      blocks_ = std::clamp<std::size_t>(simulation.replicates / kBlockWidth / 3, 4, 256);
  }

  /// Whether the first output time lies within the limit on steps. If not, there is nothing to
  /// test.
  [[nodiscard]] bool can_arrive(double step) const {
    return outputs_.size() > 1 && outputs_[1] / step <= kMostSteps;
  }

  /// A step so long that the paths are nonsense could pass for settled, since its half is too.
  double stable_step(double step) {
    while (can_arrive(step)) {
      look_ahead(step);
      const double stiffness = stiffness_along(schedule_, block_);
      if (stiffness <= kMostStiffness) break;
      step /= std::clamp(std::ceil(stiffness / (0.75 * kMostStiffness)), 2.0, 16.0);
    }
    return step;
  }

  /// Nothing if it is still biased at the shortest step tried, which `step` then holds.
  std::optional<double> unbiased_step(double& step) {
    look_ahead(step);
    if (simulation_.thresholds) return step_for_risk(step);
    // The change on halving is three quarters of the bias, or half of it at first order.
    const double share =
        0.6 / std::sqrt(std::max(static_cast<double>(simulation_.replicates), 1000.0));
    for (int halving = 0; halving < kMostHalvings; ++halving) {
      schedule_.step = step;
      const std::vector<Sample> coarse = observe(1);
      const std::vector<Sample> fine = observe(2);
      bool is_biased = false;
      for (std::size_t k = 0; k < coarse.size() && !is_biased; ++k)
        is_biased = laws_differ(coarse[k], fine[k], share);
      if (!is_biased) return step / margin();
      step /= 2;
      if (schedule_.stops.back() / step > kMostPilotSteps) break;
    }
    return std::nullopt;
  }

 private:
  /// A pilot could never see a bias as small as a risk's standard error. So the bias is bounded at
  /// a long step, where it is plain, and the step is cut by as much as its order calls for.
  std::optional<double> step_for_risk(double& step) {
    constexpr double most_cut = 24;
    const double order = block_.scheme().is_second_order ? 1.5 : 1;
    // Beyond the pilot's horizon the bias goes on adding up, and faster than the error.
    const double replicates = std::max(static_cast<double>(simulation_.replicates), 1000.0) *
                              outputs_.back() / checkpoints_.back();
    for (int round = 0; round < kMostHalvings / 2; ++round) {
      schedule_.step = step;
      const std::vector<Sample> coarse = observe(1);
      const std::vector<Sample> fine = observe(2);
      double change = 0;
      for (std::size_t k = 0; k < coarse.size(); ++k)
        change = std::fmax(change, greatest_change(coarse[k], fine[k], replicates));
      const double bias = change / (1 - std::exp2(-order));
      const double cut = std::max(std::pow(bias / kMostBias, 1 / order), 1.0);
      const double least = block_.has_touched_zero() ? margin() : 1;
      if (cut <= most_cut) return step / std::ceil(std::max(cut, least));
      step /= 4;
      if (schedule_.stops.back() / step > kMostPilotSteps) break;
    }
    return std::nullopt;
  }

  /// For the bias that the pilot's noise can hide. That of a root near 0 is the slowest to fall.
  [[nodiscard]] double margin() const {
    if (block_.scheme().is_second_order) return 1;
    return block_.has_touched_zero() ? 8 : 2;
  }

  void look_ahead(double step) {
    const double horizon = std::min(outputs_.back(), kPilotSteps * step);
    const auto within = static_cast<std::size_t>(
        std::upper_bound(outputs_.begin(), outputs_.end(), horizon) - outputs_.begin());
    checkpoints_ = {horizon};
    // Closer together early on, where the law changes fastest.
    for (std::size_t k = 1; k < kCheckpoints && within > 1; ++k) {
      const std::size_t spread = within * k * k / (kCheckpoints * kCheckpoints);
      checkpoints_.push_back(outputs_[std::min(std::max(k, spread), within - 1)]);
    }
    checkpoints_ = joined_stops(checkpoints_, {});
    schedule_ = {joined_stops(checkpoints_, forcing_), step};
    schedule_.stops.resize(schedule_.stop_at(horizon) + 1);
    checkpoints_.erase(checkpoints_.begin());
  }

  /// At each checkpoint the quantity; or the survival, and lastly the share of the time survived.
  std::vector<Sample> observe(int splits) {
    schedule_.splits = splits;
    const Block::Manner manner = {.draws = 2 / splits};
    std::optional<PassageMonitor> monitor;
    if (simulation_.thresholds) monitor.emplace(simulation_, block_);
    std::vector<Sample> rows(checkpoints_.size() + (monitor ? 1 : 0),
                             Sample(blocks_ * kBlockWidth));
    for (std::size_t first = 0; first < blocks_ * kBlockWidth; first += kBlockWidth) {
      monitor ? monitor->begin(first, manner) : block_.begin(first, manner);
      std::size_t row = 0;
      const auto step = [&](double elapsed, double next) {
        monitor ? monitor->step(elapsed, next) : block_.step(elapsed, next);
        return true;
      };
      schedule_.follow(step, [&](std::size_t stop) {
        if (schedule_.stops[stop] != checkpoints_[row]) return true;
        double* values = &rows[row++][first];
        monitor ? void(std::copy_n(monitor->survival().data(), kBlockWidth, values))
                : block_.report(values);
        return row < checkpoints_.size();
      });
      for (std::size_t lane = 0; monitor && lane < kBlockWidth; ++lane)
        rows.back()[first + lane] = std::fmin(monitor->elapsed(lane) / checkpoints_.back(), 1);
    }
    return rows;
  }

  const Simulation& simulation_;
  Block& block_;
  const std::vector<double>& forcing_;
  std::vector<double> outputs_;
  std::size_t blocks_;
  std::vector<double> checkpoints_;
  Schedule schedule_;
};

/// The shortest and the longest lag at the centre of the parameters. One that varies is unbounded.
Range lags_of(const Problem& problem) {
  const PastPrograms programs(*problem.model);
  Past past(programs);
  Trajectory trajectory;
  past.begin(trajectory, problem.parameters, problem.span());
  Range lags = Range::empty();
  for (std::size_t j = 0; j < past.size(); ++j)
    lags.include(past.constant_lag(j).value_or(kInfinity));
  return lags;
}

/// Two thresholds must lie several steps' noise apart, or their order within a step is unknown.
double step_between_thresholds(const Simulation& simulation, Block& block) {
  Range gap = simulation.thresholds.value_or(Range());
  if (block.scheme().watches_logarithm) gap = {std::log(gap.lower), std::log(gap.upper)};
  if (!std::isfinite(gap.width())) return kInfinity;
  block.begin(0, {});
  return gap.width() * gap.width() / (16 * block.watched_variance()[0]);
}

/// One evaluation a step adds a bias of about half the square of the stiffness estimate, which must
/// be lost in the sampling error. The trial run costs as much as a few hundred paths, so a small
/// ensemble does without.
bool may_evaluate_once(const Simulation& simulation, Block& block, const Schedule& schedule) {
  constexpr std::size_t fewest_replicates = 2000;
  if (simulation.replicates < fewest_replicates || simulation.thresholds ||
      !simulation.inputs.empty() || !block.can_evaluate_once() || block.scheme().noise_jumps)
    return false;
  const double stiffness = stiffness_along(schedule, block);
  return !block.has_touched_zero() &&
         stiffness * stiffness <= 0.1 / std::sqrt(static_cast<double>(simulation.replicates));
}

/// These fall so slowly with the step that no pilot can rule them out.
std::optional<MessageKey> hidden_bias(const Simulation& simulation, const Block& block) {
  if (block.has_rebounded()) return MessageKey("step-bias.rebound");
  if (block.has_touched_zero() && simulation.problem.is_stratonovich)
    return MessageKey("step-bias.root");
  if (block.scheme().noise_jumps) return MessageKey("step-bias.jump");
  return std::nullopt;
}

}  // namespace

Plan plan_steps(const Simulation& simulation, Block& block) {
  const Problem& problem = simulation.problem;
  const std::vector<double> forcing = forcing_times(problem);
  const Range lags = lags_of(problem);
  Plan plan{{joined_stops(elapsed_times_of(problem), forcing), simulation.step.value_or(0)}};
  const std::vector<double>& stops = plan.schedule.stops;
  double& step = plan.schedule.step;
  if (!simulation.step && stops.size() > 1) {
    for (std::size_t k = 1; k < stops.size(); ++k) step = std::max(step, stops[k] - stops[k - 1]);
    step = std::min(step, stops.back() / kFewestSteps);
    // A lag within one step is read from the step's own first guess, so it need not be resolved.
    step /= std::clamp(std::ceil(10 * step / lags.lower), 1.0, 4.0);
    step = std::min(step, step_between_thresholds(simulation, block));
    Pilot pilot(simulation, block, forcing);
    step = pilot.stable_step(step);
    if (pilot.can_arrive(step)) {
      const std::optional<double> enough = pilot.unbiased_step(step);
      step = enough.value_or(step);
      if (const auto doubt = enough ? hidden_bias(simulation, block) : MessageKey("step-bias"))
        plan.warnings.push_back({*doubt, {{"step", step}}});
    }
  }
  const double remembered =
      kMostRemembered / static_cast<double>(std::max<std::size_t>(problem.model->delays.size(), 1));
  const double limit = lags.upper / step > remembered ? std::floor(remembered) : double{kMostSteps};
  if (plan.schedule.cut_to(limit))
    plan.warnings.push_back(
        {"step-limit.paths", {{"limit", limit}, {"t", problem.start + stops.back()}}});
  plan.evaluates_once = may_evaluate_once(simulation, block, plan.schedule);
  return plan;
}

}  // namespace poplab
