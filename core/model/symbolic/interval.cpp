#include "core/model/symbolic/interval.hpp"

#include <algorithm>
#include <numbers>

namespace poplab {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kPi = std::numbers::pi;

Interval everything() { return {-kInfinity, kInfinity}; }

/// For an operation that is monotone in each operand.
Interval over_corners(Op op, Interval a, Interval b) {
  Interval result(kInfinity, -kInfinity);
  for (const double x : {a.low, a.high}) {
    for (const double y : {b.low, b.high}) {
      const double value = apply(op, x, y, 0);
      if (std::isnan(value)) return everything();
      result = {std::min(result.low, value), std::max(result.high, value)};
    }
  }
  return result;
}

Interval over_ends(Op op, Interval a) {
  const double first = apply(op, a.low, 0, 0);
  const double last = apply(op, a.high, 0, 0);
  return {std::min(first, last), std::max(first, last)};
}

Interval magnitude(Interval a) {
  const Interval ends = over_ends(Op::abs, a);
  return {a.contains(0) ? 0 : ends.low, ends.high};
}

Interval non_negative_part(Interval a) { return {std::max(a.low, 0.0), a.high}; }

bool meets_periodic_point(Interval a, double point, double period) {
  return point + period * std::ceil((a.low - point) / period) <= a.high;
}

Interval wave(Op op, Interval a, double crest) {
  if (!(a.high - a.low < 2 * kPi)) return {-1, 1};
  const Interval ends = over_ends(op, a);
  return {meets_periodic_point(a, crest + kPi, 2 * kPi) ? -1 : ends.low,
          meets_periodic_point(a, crest, 2 * kPi) ? 1 : ends.high};
}

Interval power(Interval base, Interval exponent) {
  if (!exponent.is_settled() || exponent.low != std::floor(exponent.low)) {
    if (base.high < 0) return exponent.is_settled() ? Interval(std::nan("")) : everything();
    return over_corners(Op::power, non_negative_part(base), exponent);
  }
  if (std::fmod(exponent.low, 2) == 0) return over_corners(Op::power, magnitude(base), exponent);
  if (exponent.low < 0 && base.contains(0)) return everything();
  return over_corners(Op::power, base, exponent);
}

Interval choose(Interval condition, Interval yes, Interval no) {
  if (!condition.contains(0)) return yes;
  if (condition.is_settled()) return no;
  return {std::fmin(yes.low, no.low), std::fmax(yes.high, no.high)};
}

}  // namespace

Interval apply(Op op, Interval a, Interval b, Interval c) {
  const bool binary = operand_count(op) == 2;
  if (std::isnan(a.low) || (binary && std::isnan(b.low))) return Interval(std::nan(""));
  if (op == Op::select) return choose(a, b, c);
  if (a.is_settled() && (!binary || b.is_settled())) return Interval(apply(op, a.low, b.low, 0));
  switch (op) {
    case Op::abs:
    case Op::square: return over_ends(op, magnitude(a));
    case Op::log:
    case Op::log2:
    case Op::log10:
    case Op::sqrt: return a.high < 0 ? Interval(std::nan("")) : over_ends(op, non_negative_part(a));
    case Op::sin: return wave(op, a, kPi / 2);
    case Op::cos: return wave(op, a, 0);
    case Op::tan: return meets_periodic_point(a, kPi / 2, kPi) ? everything() : over_ends(op, a);
    case Op::divide: return b.contains(0) ? everything() : over_corners(op, a, b);
    case Op::power: return power(a, b);
    case Op::equal: return {0, a.low <= b.high && b.low <= a.high ? 1.0 : 0.0};
    default: return binary ? over_corners(op, a, b) : over_ends(op, a);
  }
}

}  // namespace poplab
