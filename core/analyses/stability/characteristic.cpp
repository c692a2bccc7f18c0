#include "core/analyses/stability/characteristic.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/numerics/range.hpp"

namespace poplab {
namespace {

using std::numbers::pi;

double wrapped(double angle) { return angle - 2 * pi * std::round(angle / (2 * pi)); }

}  // namespace

Characteristic::Characteristic(const LinearSystem& system)
    : system_(system),
      scale_(1e-3 * std::min(system.root_bound(0), 1 / system.longest_lag())),
      work_(system.size * system.size),
      weights_(system.terms.size()) {}

double Characteristic::invert() {
  if (system_.size <= 2) {
    const bool single = system_.size == 1;
    const Complex determinant = single ? work_[0] : work_[0] * work_[3] - work_[1] * work_[2];
    const Complex share = 1.0 / determinant;
    if (single) work_[0] = share;
    if (!single) work_ = {work_[3] * share, -work_[1] * share, -work_[2] * share, work_[0] * share};
    return std::arg(determinant);
  }
  const std::size_t n = system_.size;
  factors_.compute(work_, n);
  std::fill(work_.begin(), work_.end(), 0);
  // The determinant itself overflows in a large system.
  double phase = factors_.has_odd_swaps() ? pi : 0;
  for (std::size_t j = 0; j < n; ++j) {
    work_[j * (n + 1)] = 1;
    factors_.solve(std::span(work_).subspan(j * n, n));
    phase += std::arg(factors_.pivot(j));
  }
  return phase;
}

Characteristic::Value Characteristic::at(Complex z) {
  const std::size_t n = system_.size;
  std::fill(work_.begin(), work_.end(), 0);
  for (std::size_t i = 0; i < n; ++i) work_[i * (n + 1)] = z;
  for (std::size_t j = 0; j < weights_.size(); ++j) {
    weights_[j] = j == 0 ? 1 : std::exp(-z * system_.terms[j].lag);
    for (std::size_t k = 0; k < n * n; ++k) work_[k] -= weights_[j] * system_.terms[j].matrix[k];
  }
  Value value{invert(), 0, 0};
  // Jacobi's formula: the trace of the inverse times the derivative.
  for (std::size_t i = 0; i < n; ++i) {
    value.log_slope += work_[i * (n + 1)];
    value.pace += rough_size(work_[i * (n + 1)]);
  }
  for (std::size_t j = 1; j < weights_.size(); ++j) {
    Complex trace = 0;
    for (std::size_t k = 0; k < n * n; ++k)
      trace += work_[k % n * n + k / n] * system_.terms[j].matrix[k];
    const Complex part = system_.terms[j].lag * weights_[j] * trace;
    value.log_slope += part;
    value.pace += rough_size(part);
  }
  return value;
}

std::optional<Complex> Characteristic::polish(Complex guess) {
  const double longest_step = 2 / system_.longest_lag();
  Complex z = guess;
  double last = kInfinity;
  for (int step = 0; step < 80; ++step) {
    if (!(-z.real() * system_.longest_lag() < 300)) return std::nullopt;
    const Complex log_slope = at(z).log_slope;
    if (log_slope == 0.0) return std::nullopt;
    // No inverse means that z is a root exactly.
    const Complex change = std::isfinite(rough_size(log_slope)) ? 1.0 / log_slope : 0;
    const double size = std::abs(change);
    // At a multiple root rounding stops the steps from shrinking, at half the digits.
    if (size <= 1e-14 * scale_at(z) || (size >= last && size < 1e-7 * scale_at(z))) {
      return Complex(z.real(), std::abs(z.imag()) < 2e-7 * scale_at(z) ? 0 : std::abs(z.imag()));
    }
    z -= change * std::min(1.0, longest_step / size);
    last = size;
  }
  return std::nullopt;
}

std::size_t Characteristic::multiplicity(Complex root, double distance) {
  const double count = std::round(distance * at(root + distance).log_slope.real());
  return count >= 1 && count < 1000 ? static_cast<std::size_t>(count) : 1;
}

std::optional<RootCount> Characteristic::count_right_of(double real_part, std::size_t& budget) {
  const auto n = static_cast<double>(system_.size);
  // From here up the determinant is so near z^n that it winds no further.
  const double top =
      std::max(2.0, n) * system_.shifted(real_part).root_bound(0) + (n + 1) * std::abs(real_part);
  if (!std::isfinite(top)) return std::nullopt;
  RootCount count{0, kInfinity};
  double height = 0;
  double turned = 0;
  // Beside a double root the pace overstates how quickly the phase turns; the curvature bounds it.
  const auto turn_rate = [&](const Value& there) {
    return std::max(std::abs(there.log_slope),
                    std::min(there.pace, std::sqrt(there.pace * system_.longest_lag())));
  };
  Value value = at(real_part);
  double step = 0.5 / value.pace;
  while (height < top) {
    if (budget == 0) return std::nullopt;
    --budget;
    count.clearance = std::min(count.clearance, 1 / std::abs(value.log_slope));
    step = std::min(1.5 * step, 0.8 / turn_rate(value));
    if (!(step > 1e-14 * scale_at({real_part, height})) || std::isnan(value.pace))
      return RootCount{1, 0};
    const Value next = at({real_part, height + step});
    const double turn = wrapped(next.phase - value.phase);
    if (std::abs(turn) > pi / 2 || turn_rate(next) * step > 6) {
      step /= 4;
      continue;
    }
    turned += turn;
    height += step;
    value = next;
  }
  turned += wrapped(n * pi / 2 - value.phase);
  count.roots = static_cast<std::size_t>(std::max(0.0, std::round(n / 2 - turned / pi)));
  return count;
}

}  // namespace poplab
