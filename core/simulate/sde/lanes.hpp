#pragma once

#include <array>

#include "core/model/machine/machine.hpp"
#include "core/model/machine/vector_math.hpp"

namespace poplab {

/// One number for each path of a block.
struct alignas(64) Lanes : std::array<double, kBlockWidth> {};

/// exp to 1e-11, which no sample can tell from exact, and between e^-700 and e^700.
/// Its numbers are data, for the reason that VectorMath gives.
struct QuickExp {
  double least;
  double greatest;
  double
      rounder;  ///< Adding it rounds to a whole number, and leaves that exponent in the low bits.
  double log2_e;
  /// Of 2^r, for r up to a half either way.
  std::array<double, 9> series;

  [[gnu::always_inline]] double operator()(double x) const {
    x = x < least ? least : x;
    x = greatest < x ? greatest : x;
    const double power = x * log2_e;
    const double rounded = power + rounder;
    const double r = power - (rounded - rounder);
    const double r2 = r * r;
    const auto pair = [&](std::size_t n) { return series[n] + r * series[n + 1]; };
    const double sum =
        (pair(0) + r2 * pair(2)) + (r2 * r2) * (pair(4) + r2 * (pair(6) + r2 * series[8]));
    return sum * from_bits(bits_of(rounded) << 52U);
  }
};
extern const QuickExp kQuickExp;

}  // namespace poplab
