#include "core/analyses/stability/lambert_roots.hpp"

#include <cmath>
#include <numbers>

#include "core/numerics/roots.hpp"

namespace poplab {
namespace {

using std::numbers::pi;

/// With w = (z - now) lag the equation is w exp(w) = x.
struct Equation {
  double now;
  double then;
  double lag;
  double log_x = std::log(std::abs(then)) + std::log(lag) - now * lag;  ///< Of |x|.

  /// Restores the digits that `now + w / lag` cancels. Beside a double root it would lose some.
  [[nodiscard]] Complex root_at(Complex w) const {
    Complex z = now + w / lag;
    if (std::abs(w + 1.0) < 1e-3) return z;
    for (int step = 0; step < 2; ++step) {
      const Complex delayed = then * std::exp(-z * lag);
      const Complex change = (z - now - delayed) / (1.0 + lag * delayed);
      if (std::abs(change) * lag < 1e-3) z -= change;
    }
    return z;
  }

  /// The real w of the sign of x whose log |w| lies between the two.
  [[nodiscard]] Complex real_root(double below, double above) const {
    const auto is_short = [&](double u) { return u + std::copysign(std::exp(u), then) < log_x; };
    return root_at(std::copysign(std::exp(last_where(is_short, below, above)), then)).real();
  }

  /// Im w = y gives Re w = -y cot y, along which |x| rises through each strip of height pi.
  [[nodiscard]] Complex complex_root(double bottom) const {
    const auto is_short = [&](double y) {
      const double size = y / std::sin(y - bottom);
      return std::log(size) - size * std::cos(y - bottom) < log_x;
    };
    const double y = last_where(is_short, bottom, bottom + pi, 44);
    return root_at({y == 0 ? -1 : log_x - std::log(y / std::sin(y - bottom)), y});
  }
};

}  // namespace

std::vector<Complex> lambert_roots(double now, double then, double lag, std::size_t count) {
  const Equation equation{now, then, lag};
  const double log_x = equation.log_x;
  std::vector<Complex> roots;
  if (then > 0) {
    roots = {equation.real_root(std::min(log_x, 1.0) - 1, std::log(std::max(log_x, 1.0)))};
  } else if (log_x <= -1 + 1e-15) {
    roots = {equation.real_root(log_x, std::min(log_x + 1, 0.0))};
    if (count > 1) roots.push_back(equation.real_root(std::log(-2 * log_x), 0));
  } else {
    roots = {equation.complex_root(0)};
  }
  for (int half_turns = then > 0 ? 1 : 2; roots.size() < count; half_turns += 2) {
    roots.push_back(equation.complex_root(half_turns * pi));
  }
  return roots;
}

}  // namespace poplab
