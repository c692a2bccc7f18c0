#include "core/analyses/noise/paths/passage_monitor.hpp"

namespace poplab {
namespace {

/// The product of a step's two distances from a threshold, in units of the step's variance, beyond
/// which the chance to touch it is below 1e-10.
constexpr double kOutOfReach = 12;

/// When a Brownian bridge that touches a level first does so, as a share of the step. The odds of
/// that share are inverse Gaussian, drawn here as by Michael, Schucany and Haas (1976).
double share_of_step(double first, double last, double variance, double normal, double uniform) {
  const double mean = first / last;
  const double w = normal * normal * variance / (2 * first * last);
  const double root = mean / (1 + w + std::sqrt(w * (w + 2)));
  const double odds = uniform * (mean + root) <= mean ? root : mean * mean / root;
  return odds > 0 && std::isfinite(odds) ? odds / (1 + odds) : 0.5;
}

}  // namespace

PassageMonitor::PassageMonitor(const Simulation& simulation, Block& block)
    : block_(block), stream_(simulation.seed, "first passage") {
  const Scheme& scheme = block.scheme();
  const std::size_t quantity = simulation.problem.quantity;
  const bool stops_at_zero = quantity < scheme.parts.size() && scheme.parts[quantity].stops_at_zero;
  for (const Side side : {kLower, kUpper}) {
    double level = end_of(simulation.thresholds.value_or(Range()), side);
    const bool is_floor = stops_at_zero && level <= 0 && side == kLower;
    if (scheme.watches_logarithm) level = std::log(level / starting_value(simulation.problem));
    if (std::isfinite(level)) thresholds_.push_back({side, level, is_floor});
  }
}

void PassageMonitor::begin(std::size_t first_replicate, Block::Manner manner) {
  block_.begin(first_replicate, manner);
  first_replicate_ = first_replicate;
  waiting_ = kBlockWidth;
  survival_.fill(1);
  elapsed_times_.fill(kNoValue);
  remember();
  for (std::size_t lane = 0; lane < kBlockWidth; ++lane)
    fate_[lane] = stream_.uniform(static_cast<std::uint32_t>(first_replicate + lane));
}

void PassageMonitor::remember() {
  const double* position = block_.watched();
  const double* variance = block_.watched_variance();
  for (std::size_t lane = 0; lane < kBlockWidth; ++lane) {
    before_[lane] = position[lane];
    variance_[lane] = variance[lane];
  }
}

void PassageMonitor::step(double elapsed, double next_elapsed) {
  block_.step(elapsed, next_elapsed);
  const double* after = block_.watched();
  for (const Threshold& threshold : thresholds_) {
    const double level = threshold.level;
    const double length = threshold.is_floor ? 0 : next_elapsed - elapsed;
    const double reach = kOutOfReach * length;
    for (std::size_t lane = 0; lane < kBlockWidth; ++lane) {
      const double product = (before_[lane] - level) * (after[lane] - level);
      if (product > reach * variance_[lane] || survival_[lane] == 0) continue;
      survival_[lane] *=
          product <= 0 ? 0 : 1 - kQuickExp(-2 * product / (length * variance_[lane]));
      if (survival_[lane] < fate_[lane]) date(lane, threshold, {elapsed, next_elapsed});
    }
  }
  remember();
}

void PassageMonitor::date(std::size_t lane, const Threshold& threshold, Range elapsed_times) {
  const auto replicate = static_cast<std::uint32_t>(first_replicate_ + lane);
  elapsed_times_[lane] = elapsed_times.at(share_of_step(
      std::abs(before_[lane] - threshold.level), std::abs(block_.watched()[lane] - threshold.level),
      variance_[lane] * elapsed_times.width(),
      normal_quantile(Tails::at(stream_.uniform(replicate, 1))), stream_.uniform(replicate, 2)));
  sides_[lane] = threshold.side;
  fate_[lane] = -1;
  --waiting_;
}

}  // namespace poplab
