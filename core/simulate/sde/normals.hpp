#pragma once

#include <cstdint>

#include "core/numerics/random_stream.hpp"
#include "core/simulate/sde/lanes.hpp"

namespace poplab {

/// Standard normal numbers for a block of replicates. Those of one replicate depend on the stream
/// and its index alone.
///
/// Each lane is a xoshiro128++ generator (Blackman and Vigna), seeded from the stream, and feeds
/// the Box-Muller transform. That is done in single precision, which fits twice the lanes in a
/// vector; the tails reach 6.7 standard deviations.
class Normals {
 public:
  void seed(const RandomStream& stream, std::uint32_t first_replicate);
  /// One for each lane. They last until the next call.
  const float* next();

  /// Members and not literals, for the reason that VectorMath gives.
  struct Constants {
    std::uint32_t root_half = 0x3F3504F3;  ///< The bits of sqrt(1/2).
    std::uint32_t mantissa = 0x7FFFFF;
    float one = 1;
    float half = 0.5F;
    float top_exponent = 31;
    float ln4 = 2 * std::numbers::ln2_v<float>;
    float angle_unit = std::numbers::pi_v<float> * 0x1p-33F;
    std::array<float, 4> logarithm = {4, 4.0F / 3, 4.0F / 5, 4.0F / 7};
    std::array<float, 3> sine = {-1.0F / 6, 1.0F / 120, -1.0F / 5040};
    std::array<float, 4> cosine = {-0.5F, 1.0F / 24, -1.0F / 720, 1.0F / 40320};
  };

 private:
  using Words = std::array<std::uint32_t, kBlockWidth>;

  alignas(64) std::array<Words, 4> state_ = {};
  alignas(64) std::array<float, 2 * kBlockWidth> pair_ = {};
  Constants constants_;
  bool has_spare_ = false;
};

}  // namespace poplab
