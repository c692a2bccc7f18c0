// exp and log without branches, calls or tables, so that loops over them vectorise.
// Both are within a few units in the last place.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <numbers>

namespace poplab {

inline std::uint64_t bits_of(double value) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  return bits;
}

inline double from_bits(std::uint64_t bits) {
  double value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

/// Adding this rounds to a whole number and leaves it in the low bits.
inline constexpr double kRounder = 0x1.8p52;

/// The numbers of both functions are data that the compiler cannot see. As literals, V8 would build
/// each vector of them anew in every turn of a loop, at more cost than the arithmetic.
struct VectorMath {
  // ln 2 in two parts; the first has enough trailing zeros for its multiples to be exact.
  double ln2_high = 0x1.62e42feep-1;
  double ln2_low = 0x1.a39ef35793c76p-33;
  double log2_e = std::numbers::log2e;
  double rounder = kRounder;
  double biased_rounder = kRounder + 1023;
  double half = 0.5;
  double one = 1;
  double least_exponent = -750;
  double greatest_exponent = 750;
  /// Taylor's, from r^2 to r^13.
  std::array<double, 12> exp_series = {
      1.0 / 2,     1.0 / 6,      1.0 / 24,      1.0 / 120,      1.0 / 720,       1.0 / 5040,
      1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800};
  std::uint64_t root_half = 0x3FE6A09E667F3BCD;  ///< The bits of sqrt(1/2).
  std::uint64_t mantissa = 0x000FFFFFFFFFFFFF;
  double shifter = 0x1p52;
  double biased_shifter = 0x1p52 + 1023;
  std::array<double, 10> atanh_series = {2.0 / 3,  2.0 / 5,  2.0 / 7,  2.0 / 9,  2.0 / 11,
                                         2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19, 2.0 / 21};

  [[gnu::always_inline]] [[nodiscard]] double exp(double x) const {
    x = x < least_exponent ? least_exponent : x;
    x = greatest_exponent < x ? greatest_exponent : x;
    const double k = (x * log2_e + rounder) - rounder;
    const double r = (x - k * ln2_high) - k * ln2_low;
    // Grouped to shorten the chain of dependent operations.
    const double r2 = r * r;
    const double r4 = r2 * r2;
    const auto four = [&](std::size_t n) {
      return (exp_series[n] + r * exp_series[n + 1]) +
             r2 * (exp_series[n + 2] + r * exp_series[n + 3]);
    };
    const double series = one + (r + r2 * (four(0) + r4 * (four(4) + r4 * four(8))));
    // Two factors, so that overflow and underflow happen in the last product, as they should.
    const double part = k * half + biased_rounder;
    const double rest = (k - (part - biased_rounder)) + biased_rounder;
    return series * from_bits(bits_of(part) << 52U) * from_bits(bits_of(rest) << 52U);
  }

  /// Only of a number that is positive, finite and not subnormal.
  [[gnu::always_inline]] [[nodiscard]] double log(double x) const {
    // x = m 2^k with m between sqrt(1/2) and sqrt(2).
    const std::uint64_t offset = bits_of(x) - root_half;
    const double m = from_bits((offset & mantissa) + root_half);
    const double k =
        from_bits(((offset + bits_of(one)) >> 52U) | bits_of(shifter)) - biased_shifter;
    // log m = 2 atanh s
    const double s = (m - one) / (m + one);
    const double z = s * s;
    const double z2 = z * z;
    const double z4 = z2 * z2;
    const auto two = [&](std::size_t n) { return atanh_series[n] + z * atanh_series[n + 1]; };
    const double series =
        z * ((two(0) + z2 * two(2)) + z4 * ((two(4) + z2 * two(6)) + z4 * two(8)));
    return k * ln2_high + ((s + s) + (s * series + k * ln2_low));
  }
};
extern const VectorMath kVectorMath;

}  // namespace poplab
