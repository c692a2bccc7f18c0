#include "core/analyses/noise/exact/relaxation.hpp"

namespace poplab {
namespace {

// R is exp(-A) times the integral of exp(F), where A is the integral of the decay and
// F = A + ln source. A panel is usable if F changes by little over it, or by much.
constexpr double kGentle = 4.5;
constexpr double kSteep = 80;

/// Levin's method: the solution of z' + F' z = 1 that has no exponential in it, so that the
/// integral of exp(F) is z exp(F). `rounding` is that of F' times the width.
std::optional<Nodes> slow_solution(const Panel& panel, const Nodes& slope, double rounding) {
  const Range range = range_of(slope);
  if (!(std::max(range.lower, -range.upper) * panel.width >= kSteep)) return std::nullopt;
  Nodes z = at_nodes([&](std::size_t i) { return 1 / slope[i]; });
  const double size = greatest_size(z);
  if (roughness(z) > (panel.tolerance + rounding * size / panel.width) * size) return std::nullopt;
  for (int round = 0; round < 40; ++round) {
    const Nodes rise = derivative(z, panel.width);
    double change = 0;
    for (std::size_t i = 0; i < kNodeCount; ++i) {
      const double next = (1 - rise[i]) / slope[i];
      change = std::max(change, std::abs(next - z[i]));
      z[i] = next;
    }
    if (change < 2e-13 * size) return z;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Nodes> relax(const Panel& panel, const Nodes& decay, const Nodes& log_source,
                           double log_first) {
  const double rough = roughness(decay);
  if (rough > panel.tolerance * greatest_size(decay) && rough * panel.width > 1e-12)
    return std::nullopt;
  const Nodes a = running_integral(decay, panel.width);
  const Nodes f = at_nodes([&](std::size_t i) { return a[i] + (log_source[i] - log_source[0]); });
  const Range range = range_of(f);
  if (std::isnan(range.width())) throw Inaccurate();
  const auto with_first = [&](const auto& log_added) {
    return at_nodes([&](std::size_t i) {
      return i == 0 ? log_first : log_sum(log_first - a[i], log_added(i));
    });
  };
  // The margin is for a peak between two nodes.
  if (log_source[0] + range.upper + range.width() / 20 + std::log(panel.width) < log_first - 40)
    return with_first([](std::size_t) { return -kInfinity; });

  const double allowed = panel.tolerance + 1e-14 * greatest_size(log_source);
  if (range.width() <= kGentle) {
    const Nodes integrand = at_nodes([&](std::size_t i) { return std::exp(f[i] - range.upper); });
    if (roughness(integrand) > allowed) return std::nullopt;
    const Nodes sums = running_integral(integrand, panel.width);
    return with_first([&](std::size_t i) {
      return log_source[0] + range.upper - a[i] + std::log(std::max(sums[i], 0.0));
    });
  }
  if (range.width() < kSteep ||
      roughness(log_source) > allowed * (1 + range_of(log_source).width()))
    return std::nullopt;
  const Nodes rise = derivative(log_source, panel.width);
  const std::optional<Nodes> slow =
      slow_solution(panel, at_nodes([&](std::size_t i) { return decay[i] + rise[i]; }),
                    1e-12 * greatest_size(log_source));
  if (!slow) return std::nullopt;
  const Nodes& z = *slow;
  return with_first([&](std::size_t i) {
    return z[0] > 0 ? log_source[i] + std::log(z[i] - z[0] * std::exp(-f[i]))
                    : log_source[0] - a[i] + std::log(z[i] * std::exp(f[i]) - z[0]);
  });
}

}  // namespace poplab
