#include "core/analyses/noise/exact/stationary.hpp"

#include "core/analyses/noise/exact/potential.hpp"
#include "core/numerics/roots.hpp"

namespace poplab {
namespace {

constexpr std::size_t kCurvePoints = 161;
using Stretch = Potential::Stretch;

/// The speed density, normalised.
class Settled {
 public:
  Settled(Diffusion& diffusion, std::span<const double> points)
      : diffusion_(diffusion),
        coordinate_(diffusion.coordinate()),
        finite_moments_{count_moments(kLower), count_moments(kUpper)},
        range_{find_wall(kLower, points), find_wall(kUpper, points)},
        // Phi is counted from the peak, or weak noise would leave it no digits there.
        peak_(highest_peak(Potential(diffusion, range_, 0), false)),
        peak_log_d_(diffusion.at(peak_).log_d),
        potential_(diffusion, range_, peak_, [&](const Stretch& each) { return is_fine(each); }) {
    for (const Stretch& stretch : potential_.stretches()) {
      masses_.push_back(running_integral(weighted(stretch, 0, 0), stretch.y.width()));
      total_ += masses_.back().back();
    }
    if (!(total_ > 0) || std::isinf(total_)) throw Inaccurate();
  }

  [[nodiscard]] double mean() const {
    if (finite_moments_[kLower] + finite_moments_[kUpper] == 0) return kNoValue;
    for (const Side side : {kLower, kUpper}) {
      if (finite_moments_[side] == 0) return towards(side) * kInfinity;
    }
    const double centre = coordinate_.at(peak_).value;
    return centre + moment(1, centre);
  }

  [[nodiscard]] double variance() const {
    return std::min(finite_moments_[kLower], finite_moments_[kUpper]) < 2 ? kInfinity
                                                                          : moment(2, mean());
  }

  [[nodiscard]] double quantile(double probability) const {
    double left = probability * total_;
    std::size_t index = 0;
    for (; index + 1 < masses_.size() && left > masses_[index].back(); ++index)
      left -= masses_[index].back();
    const double share =
        sign_change([&](double at) { return left - interpolate(masses_[index], at); }, 0, 1);
    return coordinate_.at(potential_.stretches()[index].y.at(share)).value;
  }

  [[nodiscard]] double pdf(double value) const {
    const double y = coordinate_.y_of(value);
    if (!range_.contains(y)) return 0;
    return std::exp(height(potential_, y, true) + peak_log_d_) / total_;
  }

  [[nodiscard]] double mode() const {
    const double y = highest_peak(potential_, true);
    double highest = height(potential_, y, true) - 1e-9;
    double mode = coordinate_.at(y).value;
    for (const Side side : {kUpper, kLower}) {
      const double end = end_of(coordinate_.space(), side);
      const double wall = end_of(range_, side);
      if (std::isinf(end)) continue;
      const double outward = towards(side) * slope(wall, true);
      if (outward < -1e-9 || (outward < 1e-9 && height(potential_, wall, true) < highest)) continue;
      if (outward >= 1e-9) highest = kInfinity;
      mode = end;
    }
    return mode;
  }

 private:
  [[nodiscard]] int growth(Side side, int order) const {
    return std::isinf(end_of(coordinate_.space(), side)) ? order : 0;
  }
  [[nodiscard]] Integrand integrand(Side side, int order) const {
    return {.phi = 1, .d = -1, .growth = static_cast<double>(growth(side, order))};
  }

  [[nodiscard]] int count_moments(Side side) const {
    int count = 0;
    while (count < 2 && diffusion_.is_integrable(side, integrand(side, count + 1))) ++count;
    return count;
  }

  [[nodiscard]] double find_wall(Side side, std::span<const double> points) const {
    double wall = diffusion_.wall(side, std::array{integrand(side, finite_moments_[side])});
    for (const double point : points) {
      // Towards a finite end the density may be large where there is no mass.
      const double y = coordinate_.y_of(point);
      if (growth(side, 1) == 0 && towards(side) * (y - wall) > 0 && std::abs(y) < 200) wall = y;
    }
    return wall;
  }

  /// The logarithm of the density in y, or `of_value`, and its slope.
  [[nodiscard]] double height(const Potential& potential, double y, bool of_value) const {
    const double near = Range{-600, 600}.clamp(y);
    const Coordinate::Point point = coordinate_.at(near);
    return potential.at(y) - diffusion_.at(y).log_d -
           (of_value ? std::log(point.stretch) + point.bend * (y - near) : 0);
  }
  [[nodiscard]] double slope(double y, bool of_value) const {
    const Diffusion::Local local = diffusion_.at(y);
    return local.k - local.log_d_slope - (of_value ? coordinate_.at(y).bend : 0);
  }

  [[nodiscard]] double highest_peak(const Potential& potential, bool of_value) const {
    const auto rise = [&](double y) { return slope(y, of_value); };
    double best = 0;
    double best_height = height(potential, best, of_value);
    double before = range_.lower;
    bool rising = false;
    for (const Stretch& stretch : potential.stretches()) {
      for (std::size_t i = 0; i < kNodeCount; i += 2) {
        const double y = stretch.y_at(i);
        const bool still_rising = rise(y) > 0;
        if (rising && !still_rising) {
          const double peak = sign_change(rise, before, y);
          if (const double here = height(potential, peak, of_value); here >= best_height) {
            best = peak;
            best_height = here;
          }
        }
        rising = still_rising;
        before = y;
      }
    }
    return best;
  }

  /// For the mass and each moment, the nodes must resolve the integrand unless it is negligible.
  [[nodiscard]] bool is_fine(const Stretch& stretch) const {
    const Side side = stretch.y.middle() < peak_ ? kLower : kUpper;
    for (int order = 0; order <= finite_moments_[side]; ++order) {
      const Nodes logs = at_nodes([&](std::size_t i) {
        const double y = stretch.y_at(i);
        const double size = growth(side, 1) > 0 || side == kUpper ? std::abs(y - peak_) : 0;
        return stretch.phi[i] - stretch.log_d[i] + peak_log_d_ +
               order * (growth(side, 1) > 0 ? size : std::min(size, 40.0));
      });
      const Range range = range_of(logs);
      if (range.upper + range.width() / 20 < -60) continue;
      const Nodes values = at_nodes([&](std::size_t i) { return std::exp(logs[i] - range.upper); });
      if (range.width() > 8) return false;
      if (order == 0 && roughness(values) * std::exp(std::min(range.upper, 0.0)) > 1e-10)
        return false;
    }
    // The variable itself must be resolved too, until it is lost beside its value at the peak.
    const double nearest =
        std::min(std::abs(stretch.y.lower - peak_), std::abs(stretch.y.upper - peak_));
    return nearest > 40 || stretch.y.width() <= 1 + nearest / 4;
  }

  /// The density in y, times a power of the value less `centre`.
  [[nodiscard]] Nodes weighted(const Stretch& stretch, int order, double centre) const {
    return at_nodes([&](std::size_t i) {
      const double y = stretch.y_at(i);
      const double log_density = stretch.phi[i] - stretch.log_d[i] + peak_log_d_;
      if (order == 0) return std::exp(log_density);
      const double size = std::exp(log_density + order * coordinate_.log_distance(y, centre));
      return order == 1 && coordinate_.at(y).value < centre ? -size : size;
    });
  }

  [[nodiscard]] double moment(int order, double centre) const {
    double sum = 0;
    for (const Stretch& stretch : potential_.stretches())
      sum += integral(weighted(stretch, order, centre), stretch.y.width());
    return sum / total_;
  }

  Diffusion& diffusion_;
  const Coordinate& coordinate_;
  std::array<int, 2> finite_moments_;  ///< Of the first two, in each tail.
  Range range_;
  double peak_;
  double peak_log_d_;
  Potential potential_;
  std::vector<Nodes> masses_;  ///< Within each stretch, up to each node.
  double total_ = 0;
};

}  // namespace

std::optional<StationaryLaw> stationary_law(Diffusion& diffusion, double level,
                                            std::span<const double> points) {
  for (const Side side : {kLower, kUpper}) {
    if (diffusion.absorbs(side) || !diffusion.is_integrable(side, {.phi = 1, .d = -1}))
      return std::nullopt;
  }
  const Settled settled(diffusion, points);
  StationaryLaw law{settled.mean(),
                    settled.variance(),
                    settled.mode(),
                    settled.quantile(0.5),
                    {settled.quantile((1 - level) / 2), settled.quantile((1 + level) / 2)}};
  for (const double point : points) law.pdf.push_back(settled.pdf(point));
  // A heavy tail must not squeeze the bulk into a corner.
  const Range bulk = {settled.quantile(0.05), settled.quantile(0.95)};
  const Range shown = {std::max(settled.quantile(5e-4), bulk.lower - bulk.width()),
                       std::min(settled.quantile(1 - 5e-4), bulk.upper + bulk.width())};
  for (std::size_t i = 0; i < kCurvePoints; ++i) {
    law.curve_x.push_back(shown.at((static_cast<double>(i) + 0.25) / kCurvePoints));
    law.curve_pdf.push_back(settled.pdf(law.curve_x.back()));
  }
  return law;
}

}  // namespace poplab
