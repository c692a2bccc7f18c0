#include "core/analyses/noise/exact/transfer.hpp"

namespace poplab {
namespace {

/// A power series serves up to these values of |k| width and |lambda| width^2 / D.
constexpr double kGentleDrift = 4;
constexpr double kGentleWave = 8;
/// From this gap between the two exponential rates, times the width, they can be followed apart.
constexpr double kSeparable = 200;

double squared_size(Complex a) { return a.real() * a.real() + a.imag() * a.imag(); }
/// Like `plain_product`, it is not guarded against infinities.
Complex inverse(Complex a) { return std::conj(a) * (1 / squared_size(a)); }

/// In the share of the width, and in powers of lambda width^2 times the greatest 1/D. With
/// p = exp(phi) u', each term gives the next: p by integrating exp(phi) u/D, then u from p.
TransferSeries expand(const Panel& panel) {
  const Nodes phi = running_integral(panel.k, panel.width);
  const double least_log_d = range_of(panel.log_d).lower;
  const Nodes scale = at_nodes([&](std::size_t i) { return std::exp(-phi[i]); });
  const Nodes speed =
      at_nodes([&](std::size_t i) { return std::exp(phi[i] + least_log_d - panel.log_d[i]); });
  TransferSeries series;
  for (std::size_t column = 0; column < 2; ++column) {
    Nodes u = column == 0 ? at_nodes([](std::size_t) { return 1.0; }) : running_integral(scale, 1);
    double last_p = column == 0 ? 0 : 1;
    for (std::array<double, 4>& term : series) {
      term[column] = u.back();
      term[2 + column] = last_p * scale.back();
      const Nodes p = running_integral(at_nodes([&](std::size_t i) { return speed[i] * u[i]; }), 1);
      u = running_integral(at_nodes([&](std::size_t i) { return scale[i] * p[i]; }), 1);
      last_p = p.back();
    }
  }
  return series;
}

void carry_gently(Panel& panel, Complex z, Wave& wave) {
  if (!panel.series) panel.series = std::make_unique<TransferSeries>(expand(panel));
  const TransferSeries& series = *panel.series;
  // Real coefficients need only real arithmetic: divide by the quadratic whose root is z.
  const double sum = 2 * z.real();
  const double product = squared_size(z);
  std::array<double, 4> newer = {};
  std::array<double, 4> older = {};
  for (std::size_t n = series.size(); n-- > 1;) {
    for (std::size_t j = 0; j < 4; ++j) {
      const double next = (series[n][j] - product * older[j]) + sum * newer[j];
      older[j] = newer[j];
      newer[j] = next;
    }
  }
  const auto entry = [&](std::size_t j) {
    return z * newer[j] + (series[0][j] - product * older[j]);
  };
  const Complex slope = wave.slope * panel.width;
  const Complex u = entry(0) + plain_product(entry(1), slope);
  wave.slope = plain_product(entry(2) + plain_product(entry(3), slope), inverse(u)) / panel.width;
  wave.factor = plain_product(wave.factor, u);
  if (const double size = rough_size(wave.factor); size > 1e50 || size < 1e-50) {
    wave.exponent += std::log(size);
    wave.factor /= size;
  }
}

/// u'/u of a solution that is one exponential all the way across a panel.
struct Rate {
  Nodes real;
  Nodes imaginary;

  [[nodiscard]] Complex at(std::size_t i) const { return {real[i], imaginary[i]}; }
  void set(std::size_t i, Complex value) {
    real[i] = value.real();
    imaginary[i] = value.imag();
  }
  [[nodiscard]] Complex over(double width) const {
    return {integral(real, width), integral(imaginary, width)};
  }
};

/// Improves a root of v^2 + k v = lambda/D into a solution of v' + v^2 + k v = lambda/D. Each
/// round adds one order of the WKB series.
bool refine(const Panel& panel, Complex lambda, const Nodes& inverse_d, Rate& rate) {
  const double size = std::max(greatest_size(rate.real), greatest_size(rate.imaginary));
  if (!(roughness(rate.real) + roughness(rate.imaginary) <= panel.tolerance * size)) return false;
  for (int round = 0; round < 30; ++round) {
    const Rate rise = {derivative(rate.real, panel.width), derivative(rate.imaginary, panel.width)};
    double change = 0;
    for (std::size_t i = 0; i < kNodeCount; ++i) {
      const Complex v = rate.at(i);
      const Complex residual =
          rise.at(i) + plain_product(v, v + panel.k[i]) - lambda * inverse_d[i];
      const Complex correction = plain_product(residual, inverse(2.0 * v + panel.k[i]));
      rate.set(i, v - correction);
      change += rough_size(correction);
    }
    if (change <= 1e-12 * size) return true;
  }
  return false;
}

bool carry_steeply(const Panel& panel, Complex lambda, Wave& wave) {
  const double least_gap = kSeparable / panel.width;
  const double least_k = std::max({panel.k_range.lower, -panel.k_range.upper, 0.0});
  const double greatest_k = std::max(-panel.k_range.lower, panel.k_range.upper);
  const double push = 4 * rough_size(lambda);
  if (std::min(least_k * least_k + push * panel.inverse_d.upper,
               greatest_k * greatest_k + push * panel.inverse_d.lower) < least_gap * least_gap)
    return false;
  const Nodes inverse_d = at_nodes([&](std::size_t i) { return std::exp(-panel.log_d[i]); });
  Rate growing;
  Rate fading;
  for (std::size_t i = 0; i < kNodeCount; ++i) {
    const double k = panel.k[i];
    const Complex source = lambda * inverse_d[i];
    const Complex gap = std::sqrt(k * k + 4.0 * source);
    if (!(rough_size(gap) >= least_gap)) return false;
    const Complex fast = (gap + std::abs(k)) / 2.0;
    const Complex slow = plain_product(source, inverse(fast));
    growing.set(i, k > 0 ? slow : fast);
    fading.set(i, k > 0 ? -fast : -slow);
  }
  if (!refine(panel, lambda, inverse_d, growing)) return false;
  // After another steep panel the wave is the growing solution already, and the other hardly
  // counts.
  const bool is_pure = rough_size(wave.slope - growing.at(0)) < 1e-10 * rough_size(wave.slope);
  if (!is_pure && !refine(panel, lambda, inverse_d, fading)) return false;
  const Complex growth = growing.over(panel.width);
  const Complex first = wave.slope - fading.at(0);
  const Complex second = (growing.at(0) - wave.slope) * std::exp(fading.over(panel.width) - growth);
  const Complex total = first + second;
  wave.exponent += growth + std::log(total) - std::log(growing.at(0) - fading.at(0));
  wave.slope =
      first / total * growing.at(kNodeCount - 1) + second / total * fading.at(kNodeCount - 1);
  return true;
}

}  // namespace

Complex growing_rate(double k, Complex lambda_over_d) {
  const Complex gap = std::sqrt(k * k + 4.0 * lambda_over_d);
  return k > 0 ? 2.0 * lambda_over_d / (gap + k) : (gap - k) / 2.0;
}

bool carry(Panel& panel, Complex lambda, Wave& wave) {
  const Complex z = lambda * panel.width * panel.width * panel.inverse_d.upper;
  const double drift = std::max(-panel.k_range.lower, panel.k_range.upper) * panel.width;
  // The series integrates exp(phi)/D, which the nodes must resolve as well.
  const bool is_even = panel.inverse_d.upper <= 8 * panel.inverse_d.lower + 1e-300;
  if (drift <= kGentleDrift && squared_size(z) <= kGentleWave * kGentleWave && is_even) {
    carry_gently(panel, z, wave);
    return true;
  }
  return carry_steeply(panel, lambda, wave);
}

}  // namespace poplab
