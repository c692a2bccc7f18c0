#include "core/analyses/noise/exact/inversion.hpp"

#include <numbers>
#include <utility>

namespace poplab {
namespace {

/// The logarithm of a probability, about 1e-30, below which the law's early tail counts as 0.
constexpr double kEarlyTail = -70;
constexpr std::size_t kMostNodes = 6000;

}  // namespace

void Inversion::skip_wait(double guess) {
  // Chernoff's bound, P(T <= s) <= exp(c s) U(c), gives a wait for each c. Take the longest.
  double longest = 0;
  double lambda = 1 / guess;
  for (int step = 0; step < 400 && lambda < 1e200; ++step) {
    const double fall = -log_real_transform(lambda);
    const double wait = (fall + kEarlyTail) / lambda;
    if (longest > 0 && !(wait > longest)) break;
    longest = std::max(longest, wait);
    lambda *= longest > 0 ? 2 : std::clamp(-kEarlyTail / fall, 4.0, 1e6);
  }
  // Behind a high barrier the wait is long too, but the tiny risks before it are worth having.
  if (longest * lambda < 600) return;
  wait_ = longest;
  least_elapsed_ = 24 / lambda;
}

/// Nothing if the distribution function is as good as 0.
std::optional<double> Inversion::saddle(double elapsed) {
  double least = kInfinity;
  for (double lambda = std::max(4 / elapsed, 1e-300);; lambda *= std::numbers::sqrt2) {
    const double bound = lambda * (elapsed + wait_) + log_real_transform(lambda);
    if (std::isnan(bound)) throw Inaccurate();
    if (bound < -700 || (bound < kEarlyTail && lambda * elapsed > 100)) return std::nullopt;
    const double height = bound - std::log(lambda);
    if (height >= least) return lambda / std::numbers::sqrt2;
    least = height;
  }
}

Inversion::Sum Inversion::sum(double elapsed, std::size_t most_nodes) {
  auto& [made_for, vertex, curvature, spacing, log_weights] = contour_;
  std::array<LawValue, 2> by_parity = {};
  LawValue sizes;
  double log_first = 0;
  double previous = 1;
  double trough = 1;
  double phase = 0;
  double turn = 0;  // of the phase from one node to the next
  for (std::size_t j = 0;; ++j) {
    const double x = static_cast<double>(j) * spacing;
    const Complex lambda = {vertex - curvature * x * x, x};
    if (j == log_weights.size()) {
      if (j >= most_nodes) return {Outcome::too_long};
      log_weights.push_back(lambda * wait_ + log_transform_(lambda) +
                            std::log(Complex(1, 2 * curvature * x) / (lambda / spacing)));
    }
    const Complex log_term = log_weights[j] + lambda * elapsed;
    if (j == 0) log_first = log_term.real();
    const double size = std::exp(log_term.real() - log_first) * (j == 0 ? 0.5 : 1);
    // Terms that rise again, as they do for a narrow law, turn too fast for the nodes to follow.
    if (!(size < 10) || (size > 20 * trough && curvature * vertex > 1e-5)) return {Outcome::grows};
    trough = std::min(trough, std::max(size, std::exchange(previous, size)));
    // A whole turn between nodes fools the even nodes and the odd ones alike.
    turn += std::remainder(log_term.imag() - std::exchange(phase, log_term.imag()) - turn,
                           2 * std::numbers::pi);
    if (std::abs(turn) > 5 && size > 1e-13) return {Outcome::too_coarse};
    const Complex term = std::polar(size, log_term.imag());
    const Complex relative = lambda / vertex;
    const double pdf_size = size * (std::abs(relative.real()) + relative.imag());
    by_parity[j % 2].cdf += term.real();
    by_parity[j % 2].pdf += term.real() * relative.real() - term.imag() * relative.imag();
    sizes.cdf += size;
    sizes.pdf += pdf_size;
    if (pdf_size < 1e-16) break;
  }
  // The error of the whole is about the square of that of the even nodes alone.
  const auto [even, odd] = by_parity;
  if (std::abs(even.cdf - odd.cdf) > 1e-7 * sizes.cdf ||
      std::abs(even.pdf - odd.pdf) > 1e-7 * sizes.pdf)
    return {Outcome::too_coarse};
  const double scale = std::exp(log_first) / std::numbers::pi;
  const double pdf = even.pdf + odd.pdf;
  // What is left of the density after its terms cancel this far is only their rounding.
  return {Outcome::converged,
          {pdf > 1e-13 * (1 + vertex * wait_ / 4) * sizes.pdf ? pdf * scale * vertex : 0,
           std::clamp((even.cdf + odd.cdf) * scale, 0.0, 1.0)},
          sizes.cdf * scale};
}

LawValue Inversion::at(double time) {
  const double elapsed = time - wait_;
  if (!(elapsed > least_elapsed_)) return {};
  if (elapsed > contour_.elapsed / 4 && elapsed < 1.5 * contour_.elapsed) {
    const Sum again = sum(elapsed, std::max<std::size_t>(150, contour_.log_weights.size()));
    if (again.outcome == Outcome::converged && again.magnitude < 300 * again.value.cdf)
      return again.value;
  }
  const std::optional<double> vertex = saddle(elapsed);
  if (!vertex) return {};
  // A slightly earlier time needs a contour no more curved than the last one had to be.
  const bool follows = elapsed < contour_.elapsed && elapsed > contour_.elapsed / 4;
  const double bend = follows ? contour_.curvature * contour_.vertex : 0.25;
  contour_ = {elapsed, *vertex, bend / *vertex,
              std::min(0.25, 1 / std::sqrt(*vertex * elapsed)) * *vertex};
  for (int attempt = 0; attempt < 16; ++attempt) {
    const Sum fresh = sum(elapsed, kMostNodes);
    if (fresh.outcome == Outcome::converged) return fresh.value;
    if (fresh.outcome == Outcome::too_long) break;
    if (fresh.outcome == Outcome::grows) {
      contour_.curvature /= 4;
    } else {
      contour_.spacing /= 2;
    }
    contour_.log_weights.clear();
  }
  throw Inaccurate();
}

}  // namespace poplab
