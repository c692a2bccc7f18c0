#include "core/analyses/noise/exact/approach.hpp"

#include <numbers>

#include "core/analyses/noise/exact/relaxation.hpp"

namespace poplab {
namespace {

/// Panels crossed for all values of lambda together: some seconds.
constexpr std::size_t kMostWork = 20'000'000;

/// The state of the journey that gives the moments, all in logarithms.
///
/// Let h be the probability of the passage from a place. Given the passage, the drift is that of
/// k + 2 h'/h. The slope p of the mean then solves p' = 1/D - (k + 2 h'/h) p, and that of the
/// variance the same with 2 p^2 for 1/D: no second moment is formed, so nothing cancels.
class Journey {
 public:
  Journey(bool absorbs, int moments) : absorbs_(absorbs), moments_(moments) {}

  /// The first values are soon forgotten, so they need only be of the right size.
  void leave_wall(const Panel& panel) {
    const double length = -std::log(std::max(std::abs(panel.k[0]), absorbs_ ? 1e-12 : 1));
    now_ = {length, length - panel.log_d[0]};
    now_.variance_slope = std::numbers::ln2 + 2 * now_.mean_slope + length;
  }

  /// h is 0 on a rival threshold, so the first sliver beside it is taken by its series.
  bool leave_rival(const Panel& panel, double distance) {
    const double width = panel.width;
    if (width * (1 + greatest_size(panel.k)) > 1e-5 || width > 1e-4 * distance) return false;
    now_ = {std::log(width) + integral(panel.k, width) / 2, std::log(width / 3) - panel.log_d[0]};
    now_.variance_slope = 2 * now_.mean_slope + std::log(0.4 * width);
    return true;
  }

  /// What is crossed after the start `counts` towards the totals.
  bool cross(const Panel& panel, bool counts) {
    State next = now_;
    Nodes values = {};
    const auto advance = [&](const Nodes& decay, const Nodes& log_source, double& value) {
      const std::optional<Nodes> solved = relax(panel, decay, log_source, value);
      if (solved) value = (values = *solved).back();
      return solved.has_value();
    };
    const auto add_up = [&](const Nodes& log_source, double& total) {
      return !counts || advance({}, log_source, total);
    };
    const auto negated = [](const Nodes& nodes) {
      return at_nodes([&](std::size_t i) { return -nodes[i]; });
    };
    Nodes decay = panel.k;
    if (absorbs_) {
      if (!advance(negated(panel.k), {}, next.length)) return false;
      for (std::size_t i = 0; i < kNodeCount; ++i) decay[i] += 2 * std::exp(-values[i]);
      if (!add_up(negated(values), next.negative_log_chance)) return false;
    }
    if (moments_ > 0) {
      if (!advance(decay, negated(panel.log_d), next.mean_slope)) return false;
      const Nodes slope = values;
      if (!add_up(slope, next.mean)) return false;
      const Nodes source =
          at_nodes([&](std::size_t i) { return std::numbers::ln2 + 2 * slope[i]; });
      if (moments_ > 1 &&
          !(advance(decay, source, next.variance_slope) && add_up(Nodes(values), next.variance)))
        return false;
    }
    now_ = next;
    return true;
  }

  [[nodiscard]] LogMoments totals() const {
    LogMoments totals = {-std::exp(now_.negative_log_chance), kInfinity, kInfinity};
    if (moments_ > 0) totals.mean = now_.mean;
    if (moments_ > 1) totals.variance = now_.variance;
    return totals;
  }

 private:
  struct State {
    double length = 0;  ///< h/h'
    double mean_slope = 0;
    double variance_slope = 0;
    double negative_log_chance = -kInfinity;  ///< -ln h at the start
    double mean = -kInfinity;
    double variance = -kInfinity;
  };

  bool absorbs_;
  int moments_;
  State now_;
};

}  // namespace

Approach::Approach(Diffusion& diffusion, double threshold, std::optional<double> rival)
    : heading_(threshold > 0 ? kUpper : kLower),
      tree_(diffusion, heading_),
      ahead_(tree_.cover(0, threshold)),
      has_rival_(rival.has_value()) {
  if (rival) {
    wall_distance_ = std::abs(*rival);
    return;
  }
  const Side open = opposite(heading_);
  absorbs_ = diffusion.absorbs(open);
  // Moment n is finite if exp(-|Phi|)/D^n is integrable.
  const double phi = absorbs_ ? -1 : 1;
  std::vector<Integrand> finite;
  for (const double power : {1.0, 2.0}) {
    if (!diffusion.is_integrable(open, {phi, -power})) break;
    finite.push_back({phi, -power});
  }
  finite_moments_ = static_cast<int>(finite.size());
  if (absorbs_ || (finite.empty() && diffusion.is_integrable(open, {phi}))) finite.push_back({phi});
  if (!finite.empty()) wall_distance_ = std::abs(diffusion.wall(open, finite));
}

Panel* Approach::behind(std::size_t index) {
  if (index == behind_.size() && covered_ < wall_distance_) {
    const double next = std::min(covered_ + PanelTree::first_width(covered_), wall_distance_);
    behind_.push_back(&tree_.add(-towards(heading_) * next, next - covered_));
    covered_ = next;
  }
  return index < behind_.size() ? behind_[index] : nullptr;
}

LogMoments Approach::travel(int moments) {
  Journey journey(absorbs_, moments);
  if (!absorbs_ && moments == 0) return journey.totals();
  while (behind(behind_.size()) != nullptr) {
  }
  bool has_left = !has_rival_;
  if (has_left) journey.leave_wall(*behind_.back());
  for (std::size_t i = behind_.size(); i-- > 0;) {
    tree_.cross(*behind_[i], [&](const Panel& panel) {
      if (has_left) return journey.cross(panel, false);
      return has_left = journey.leave_rival(panel, wall_distance_);
    });
  }
  for (Panel* whole : ahead_)
    tree_.cross(*whole, [&](const Panel& panel) { return journey.cross(panel, true); });
  return journey.totals();
}

Complex Approach::log_transform(Complex lambda) {
  // There is no need to begin farther back than the variable can go in a time of 1/lambda.
  std::size_t count = 0;
  double remoteness = 0;
  for (; remoteness < 40 && behind(count) != nullptr; ++count) {
    const Panel& panel = *behind_[count];
    const double k = panel.k_range.lower;
    remoteness += panel.width * growing_rate(-k, lambda * panel.inverse_d.lower).real();
  }
  const Panel& first = *behind_[count - 1];
  const bool at_wall = count == behind_.size() && covered_ == wall_distance_;
  Wave wave{growing_rate(first.k[0], lambda * std::exp(-first.log_d[0]))};
  if (at_wall && has_rival_) wave.slope = 1e100;
  if (at_wall && !absorbs_) wave.slope = 0;
  const auto take = [&](Panel& panel) {
    if (++work_ > kMostWork) throw Inaccurate();
    return carry(panel, lambda, wave);
  };
  while (count-- > 0) tree_.cross(*behind_[count], take);
  wave = {wave.slope};
  for (Panel* panel : ahead_) tree_.cross(*panel, take);
  return -wave.exponent - std::log(wave.factor);
}

double Approach::steepness() const {
  double total = 0;
  for (const Panel* panel : ahead_)
    total += integral(at_nodes([&](std::size_t i) { return std::abs(panel->k[i]); }), panel->width);
  return total;
}

}  // namespace poplab
