#include "core/numerics/counts.hpp"

#include <cmath>
#include <numbers>

#include "core/numerics/range.hpp"

namespace poplab {
namespace {

/// The hats of the rejection cover the laws from this mean up.
constexpr double kLeastRejectionMean = 10;
/// Beyond this the spread of a count is lost in its rounding.
constexpr double kGreatestSpreadMean = 1e32;

/// ln k! less Stirling's (k + 1/2) ln k - k + ln(2 pi)/2, for k from 1 up.
double stirling_remainder(double k) {
  if (k >= 16) return (1.0 / 12 - (1.0 / 360 - 1 / (1260 * k * k)) / (k * k)) / k;
  double factorial = 1;
  for (int factor = 2; factor <= k; ++factor) factorial *= factor;
  return std::log(factorial / std::sqrt(2 * std::numbers::pi * k)) - k * std::log(k) + k;
}

/// The logarithm of the Poisson chance of k, in a form whose terms do not cancel at a huge mean.
double log_poisson(double k, double mean) {
  if (k == 0) return -mean;
  const double excess = (k - mean) / mean;
  const double deviance = std::abs(excess) < 1e-4
                              ? excess * excess * (0.5 - excess * (1.0 / 6 - excess / 12))
                              : (1 + excess) * std::log1p(excess) - excess;
  return -mean * deviance - std::log(2 * std::numbers::pi * k) / 2 - stirling_remainder(k);
}

/// `ratio(k)` is the chance of k + 1 over that of k.
template <typename Ratio>
double count_by_inversion(double chance_of_none, const Ratio& ratio, double uniform) {
  double count = 0;
  double chance = chance_of_none;
  while (uniform > chance && chance > 0) {
    uniform -= chance;
    chance *= ratio(count);
    count += chance > 0 ? 1 : 0;
  }
  return count;
}

struct RejectionHat {
  double a;
  double b;
  double centre;
  double squeeze;
  double height;
};

/// `log_chance(k)` is measured against the hat's `height`.
template <typename LogChance>
double count_by_rejection(const RejectionHat& hat, double greatest, const LogChance& log_chance,
                          const UniformSource& uniform) {
  while (true) {
    const double u = uniform() - 0.5;
    const double v = uniform();
    const double margin = 0.5 - std::abs(u);
    const double count = std::floor((2 * hat.a / margin + hat.b) * u + hat.centre);
    if (count < 0 || count > greatest) continue;
    if (margin >= 0.07 && v <= hat.squeeze) return count;
    if (std::log(v * hat.height / (hat.a / (margin * margin) + hat.b)) <= log_chance(count))
      return count;
  }
}

}  // namespace

double draw_poisson(double mean, const UniformSource& uniform) {
  if (!(mean >= 0)) return kNoValue;
  if (mean > kGreatestSpreadMean) return mean;
  if (mean < kLeastRejectionMean)
    return count_by_inversion(
        std::exp(-mean), [&](double k) { return mean / (k + 1); }, uniform());
  const double b = 0.931 + 2.53 * std::sqrt(mean);
  const RejectionHat hat = {-0.059 + 0.02483 * b, b, mean + 0.43, 0.9277 - 3.6224 / (b - 2),
                            1.1239 + 1.1328 / (b - 3.4)};
  return count_by_rejection(
      hat, kInfinity, [&](double k) { return log_poisson(k, mean); }, uniform);
}

double draw_binomial(double trials, double chance, const UniformSource& uniform) {
  if (!(trials >= 0 && trials == std::floor(trials) && chance >= 0 && chance <= 1) ||
      std::isinf(trials))
    return kNoValue;
  if (chance > 0.5) return trials - draw_binomial(trials, 1 - chance, uniform);
  const double mean = trials * chance;
  if (mean > kGreatestSpreadMean) return mean;
  if (mean < kLeastRejectionMean) {
    const auto ratio = [&](double k) { return (trials - k) / (k + 1) * chance / (1 - chance); };
    return count_by_inversion(std::exp(trials * std::log1p(-chance)), ratio, uniform());
  }
  const double sd = std::sqrt(mean * (1 - chance));
  const double b = 1.15 + 2.53 * sd;
  const RejectionHat hat = {-0.0873 + 0.0248 * b + 0.01 * chance, b, mean + 0.5, 0.92 - 4.2 / b,
                            (2.83 + 5.1 / b) * sd};
  // Successes and failures are two Poisson counts with a fixed sum.
  const auto weight = [&](double k) {
    return log_poisson(k, mean) + log_poisson(trials - k, trials - mean);
  };
  const double at_mode = weight(std::floor((trials + 1) * chance));
  return count_by_rejection(
      hat, trials, [&](double k) { return weight(k) - at_mode; }, uniform);
}

}  // namespace poplab
