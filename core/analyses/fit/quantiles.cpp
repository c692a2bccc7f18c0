// Boost's own quantiles of these two laws would add 100 kB to the page.
#include "core/analyses/fit/quantiles.hpp"

#include <cmath>
#include <numbers>

#include "core/numerics/family.hpp"
#include "core/numerics/roots.hpp"

namespace poplab {
namespace {

/// The probability that Student's |t| is below sqrt(degrees) tan(angle). The density of the angle
/// is a power of its cosine, and integrating that by parts leaves a finite sum.
double student_share_within(double angle, std::size_t degrees) {
  const bool is_odd = degrees % 2 == 1;
  const double sine = std::sin(angle);
  double term = is_odd ? sine * std::cos(angle) : sine;
  double sum = 0;
  for (std::size_t power = degrees % 2; power + 2 <= degrees; power += 2) {
    sum += term;
    term -= term * sine * sine;
    term *= static_cast<double>(power + 1) / static_cast<double>(power + 2);
  }
  return is_odd ? (angle + sum) / (std::numbers::pi / 2) : sum;
}

}  // namespace

double student_margin(double level, std::size_t degrees) {
  const auto falls_short = [&](double angle) {
    return student_share_within(angle, degrees) < level;
  };
  const double angle = last_where(falls_short, 0, std::numbers::pi / 2, 64);
  return std::sqrt(static_cast<double>(degrees)) * std::tan(angle);
}

double chi_square_quantile(double probability, std::size_t degrees) {
  const auto mean = static_cast<double>(degrees);
  return gamma_family(mean, std::sqrt(2 * mean))->quantile(Tails::at(probability));
}

}  // namespace poplab
