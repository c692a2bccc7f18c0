#pragma once

#include <cmath>
#include <cstdint>
#include <limits>

namespace poplab {

enum class Op : std::uint8_t {
  // Leaves
  constant,
  time,
  variable,
  past,
  parameter,
  // One operand
  negate,
  square,
  exp,
  log,
  log2,
  log10,
  sqrt,
  abs,
  sin,
  cos,
  tan,
  atan,
  tanh,
  floor,
  // Two
  add,
  subtract,
  multiply,
  divide,
  power,
  min,
  max,
  less,
  less_equal,
  equal,
  // Three
  select,
};

constexpr unsigned operand_count(Op op) {
  if (op < Op::negate) return 0;
  if (op < Op::add) return 1;
  return op < Op::select ? 2 : 3;
}

constexpr bool is_comparison(Op op) { return op >= Op::less && op <= Op::equal; }

/// What each operation means. An undefined operand gives an undefined result, in comparisons,
/// `min` and `max` too, so that a fault cannot turn into a plausible number.
[[gnu::always_inline]] inline double apply(Op op, double a, double b, double c) {
  constexpr double undefined = std::numeric_limits<double>::quiet_NaN();
  switch (op) {
    case Op::negate: return -a;
    case Op::square: return a * a;
    case Op::exp: return std::exp(a);
    case Op::log: return std::log(a);
    case Op::log2: return std::log2(a);
    case Op::log10: return std::log10(a);
    case Op::sqrt: return std::sqrt(a);
    case Op::abs: return std::abs(a);
    case Op::sin: return std::sin(a);
    case Op::cos: return std::cos(a);
    case Op::tan: return std::tan(a);
    case Op::atan: return std::atan(a);
    case Op::tanh: return std::tanh(a);
    case Op::floor: return std::floor(a);
    case Op::add: return a + b;
    case Op::subtract: return a - b;
    case Op::multiply: return a * b;
    case Op::divide: return a / b;
    case Op::power: return std::pow(a, b);
    case Op::min: return std::isnan(b) ? b : (b < a ? b : a);
    case Op::max: return std::isnan(b) ? b : (a < b ? b : a);
    case Op::less: return a < b ? 1 : (a >= b ? 0 : undefined);
    case Op::less_equal: return a <= b ? 1 : (a > b ? 0 : undefined);
    case Op::equal: return a == b ? 1 : (std::isunordered(a, b) ? undefined : 0);
    case Op::select: return a == 0 ? c : (std::isnan(a) ? undefined : b);
    default: return undefined;
  }
}

}  // namespace poplab
