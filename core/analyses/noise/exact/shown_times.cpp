#include "core/analyses/noise/exact/shown_times.hpp"

#include <algorithm>
#include <numbers>
#include <optional>

namespace poplab {
namespace {

/// An even grid shows a peak that lies at least this many steps out.
constexpr std::size_t kResolvedSteps = 3;

double greatest(const std::vector<double>& values) {
  double most = 0;
  for (const double value : values) most = std::fmax(most, value);
  return most;
}

/// The elapsed time at which a peak that these even times would hide begins to rise.
std::optional<double> foot_of_hidden_peak(ExactPassage& passage,
                                          const std::vector<double>& elapsed_times) {
  if (elapsed_times[0] > 0 || !(passage.law({&elapsed_times[1], 1}).cdf[0] > 0))
    return std::nullopt;
  std::vector<double> probes = {elapsed_times[kResolvedSteps]};
  while (probes.back() > 1e-200 && probes.size() < 1500)
    probes.push_back(probes.back() / (probes.size() < 8 ? std::numbers::sqrt2 : 2.5));
  const std::vector<double> heights = passage.law(probes).pdf;
  std::vector<double> shown;
  for (std::size_t k = kResolvedSteps; k < elapsed_times.size(); k += 1 + k / 4)
    shown.push_back(elapsed_times[k]);
  const double peak = greatest(heights);
  if (!(peak > 1.25 * greatest(passage.law(shown).pdf))) return std::nullopt;
  std::size_t foot = probes.size() - 1;
  while (foot > 0 && !(heights[foot - 1] > 0.002 * peak)) --foot;
  return probes[foot];
}

double to_three_digits(double value) {
  const double power = std::floor(std::log10(value)) - 2;
  const double unit = std::pow(10.0, std::abs(power));
  return power < 0 ? std::round(value * unit) / unit : std::round(value / unit) * unit;
}

}  // namespace

std::vector<double> times_to_show(const PassageLaw& law, double start, std::size_t count) {
  Range elapsed_times = {0, std::fmin(law.mean + 5 * law.sd, 10 * law.median)};
  if (law.sd == 0) {
    elapsed_times.upper = 2 * law.mean;
  } else if (law.sd < law.mean / 40) {
    elapsed_times.lower = law.mean - 5 * law.sd;
  }
  if (!(elapsed_times.width() > 1e-9 * elapsed_times.upper && elapsed_times.upper < 1e305))
    elapsed_times = {0, law.mean < 1e300 && law.mean > 0 ? 2 * law.mean : 100};
  const double unit = std::pow(10.0, std::floor(std::log10(elapsed_times.width() / 2)));
  elapsed_times = {unit * std::floor(elapsed_times.lower / unit),
                   unit * std::ceil(elapsed_times.upper / unit)};
  std::vector<double> times(count);
  for (std::size_t k = 0; k < count; ++k)
    times[k] = start + (elapsed_times.lower + elapsed_times.width() * static_cast<double>(k) /
                                                  static_cast<double>(count - 1));
  return times;
}

std::vector<double> times_to_show(ExactPassage& passage, double start, std::size_t count) {
  const std::vector<double> even = times_to_show(passage.summary(), 0, count);
  const std::optional<double> foot = foot_of_hidden_peak(passage, even);
  if (!foot) return times_to_show(passage.summary(), start, count);
  // The three decades of the peak get half of the times, or more.
  const Range decades = {std::log10(*foot), std::log10(even.back())};
  const double knee = decades.lower + std::min(3.0, decades.width() / 2);
  std::vector<double> times = {start};
  for (std::size_t k = 0; k + 1 < count; ++k) {
    const double share = 2 * static_cast<double>(k) / static_cast<double>(count - 2);
    const double decade =
        share < 1 ? Range{decades.lower, knee}.at(share) : Range{knee, decades.upper}.at(share - 1);
    const double time = start + to_three_digits(std::pow(10.0, decade));
    if (time > times.back()) times.push_back(time);
  }
  return times;
}

}  // namespace poplab
