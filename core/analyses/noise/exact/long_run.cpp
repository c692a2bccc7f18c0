#include "core/analyses/noise/exact/long_run.hpp"

#include "core/analyses/noise/exact/approach.hpp"
#include "core/analyses/noise/exact/potential.hpp"

namespace poplab {
namespace {

double extinction_probability(Diffusion& diffusion) {
  if (!diffusion.attracts(kLower)) return 0;
  if (!diffusion.absorbs(kUpper)) return 1;
  const std::array scale = {Integrand{.phi = -1}};
  Approach approach(diffusion, diffusion.wall(kLower, scale), diffusion.wall(kUpper, scale));
  return std::exp(approach.log_probability());
}

/// From a twentieth of the start to twenty times it, or across the stationary law.
std::vector<double> default_points(const Coordinate& coordinate, const LongRun& run) {
  constexpr int gaps = 100;
  Range range = {-3, 3};
  if (run.stationary) {
    range = {coordinate.y_of(run.stationary->curve_x.front()),
             coordinate.y_of(run.stationary->curve_x.back())};
    range = {std::max(range.lower, range.upper - 12), range.upper};
  }
  std::vector<double> points;
  for (int i = 0; i <= gaps && std::isfinite(range.width()); ++i)
    points.push_back(coordinate.at(range.at(static_cast<double>(i) / gaps)).value);
  return points;
}

ScaleAndSpeed scale_and_speed(Diffusion& diffusion, const std::vector<double>& points) {
  const Coordinate& coordinate = diffusion.coordinate();
  ScaleAndSpeed densities{points, std::vector(points.size(), kNoValue),
                          std::vector(points.size(), kNoValue)};
  Range range = {0, 0};
  for (const double point : points) {
    if (const double y = coordinate.y_of(point); std::isfinite(y)) range.include(y);
  }
  try {
    const Potential potential(diffusion, range, 0);
    for (std::size_t i = 0; i < points.size(); ++i) {
      const double y = coordinate.y_of(points[i]);
      if (!std::isfinite(y)) continue;
      const double log_stretch = std::log(coordinate.at(y).stretch);
      const double log_scale = std::log(coordinate.at(0).stretch) - log_stretch - potential.at(y);
      densities.scale[i] = std::exp(log_scale);
      densities.speed[i] = std::exp(-log_scale - diffusion.at(y).log_d - 2 * log_stretch);
    }
  } catch (const Inaccurate&) {
    // A point where the equation overflows leaves gaps here, and the rest of the answer stands.
  }
  return densities;
}

}  // namespace

std::optional<LongRun> long_run(const SdeProblem& problem, double level,
                                std::span<const double> points) {
  try {
    Diffusion diffusion(problem);
    LongRun run;
    for (const Side side : {kLower, kUpper}) {
      run.boundaries[side] = {end_of(diffusion.coordinate().space(), side),
                              diffusion.attracts(side), diffusion.is_attainable(side),
                              diffusion.reflects(side)};
    }
    run.extinction_probability = extinction_probability(diffusion);
    run.stationary = stationary_law(diffusion, level, points);
    run.densities =
        scale_and_speed(diffusion, points.empty() ? default_points(diffusion.coordinate(), run)
                                                  : std::vector(points.begin(), points.end()));
    return run;
  } catch (const Inaccurate&) {
    return std::nullopt;
  }
}

}  // namespace poplab
