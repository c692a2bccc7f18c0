#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/numerics/range.hpp"

namespace poplab {

/// Two places, in either order: a condition holds at the first and fails at the second.
struct Bracket {
  double inside;
  double outside;
};

/// Halves a bracket so many times, or until it `is_narrow`. It needs no smoothness, so it also
/// finds a jump.
template <typename Condition, typename Test>
Bracket bisect(const Condition& holds, Bracket bracket, int halvings, const Test& is_narrow) {
  for (int i = 0; i < halvings && !is_narrow(bracket); ++i) {
    const double middle = bracket.inside + (bracket.outside - bracket.inside) / 2;
    if (middle == bracket.inside || middle == bracket.outside) break;
    (holds(middle) ? bracket.inside : bracket.outside) = middle;
  }
  return bracket;
}

/// By bisection, where a condition that holds at `inside` and fails at `outside` gives out.
template <typename Condition>
double last_where(const Condition& holds, double inside, double outside, int halvings = 52) {
  return bisect(holds, {inside, outside}, halvings, [](Bracket) { return false; }).inside;
}

/// Where a function that is positive at `inside`, and not at `outside`, changes sign. It is the
/// Illinois method, which bisects whenever that stalls: quick if the function is smooth, and still
/// sure at a jump.
template <typename Function>
double sign_change(const Function& function, double inside, double outside) {
  double high = function(inside);
  double low = function(outside);
  if (!(high > 0)) return inside;
  const double close = 1e-11 * std::abs(outside - inside) + 4e-16 * std::abs(inside);
  int last_side = 0;
  for (int step = 0; step < 200 && low != 0 && std::abs(outside - inside) > close; ++step) {
    const double secant = high / (high - low);
    const bool usable = secant > 0 && secant < 1 && (step < 12 || step % 2 == 0);
    const double x = inside + (usable ? secant : 0.5) * (outside - inside);
    if (x == inside || x == outside) return x;
    const double value = function(x);
    const int side = value > 0 ? 1 : -1;
    if (side == last_side) (side > 0 ? low : high) /= 2;
    (side > 0 ? inside : outside) = x;
    (side > 0 ? high : low) = value;
    last_side = side;
  }
  return outside;
}

struct Tangent {
  double value;
  double slope;
};

/// The zero of a rising function by Newton's method, which bisects where a step would leave the
/// bracket. It ends with a step below `tolerance`, which so leaves about the square of that. An
/// infinite bracket needs a `longest_step`. Nothing if it does not settle.
template <typename Function>
std::optional<double> rising_root(const Function& tangent_at, Range bracket, double x,
                                  double tolerance, double longest_step = kInfinity) {
  for (int step = 0; step < 200; ++step) {
    const Tangent tangent = tangent_at(x);
    (tangent.value < 0 ? bracket.lower : bracket.upper) = x;
    const double move = -tangent.value / std::abs(tangent.slope);
    if (std::abs(move) < tolerance) return x + move;
    if (bracket.width() < 1e-4 * tolerance || std::isnan(move)) return x;
    x += std::clamp(move, -longest_step, longest_step);
    if (x <= bracket.lower || x >= bracket.upper) x = bracket.middle();
  }
  return std::nullopt;
}

}  // namespace poplab
