#include "core/simulate/sde/normals.hpp"

#include "core/model/machine/wide_vectors.hpp"

namespace poplab {
namespace {

using Word = std::uint32_t;

template <typename To, typename From>
[[gnu::always_inline]] inline To same_bits(From from) {
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

[[gnu::always_inline]] inline Word rotate(Word x, unsigned by) {
  return (x << by) | (x >> (32 - by));
}

[[gnu::always_inline]] inline Word xoshiro(Word& a, Word& b, Word& c, Word& d) {
  const Word result = rotate(a + d, 7) + a;
  const Word shifted = b << 9U;
  c ^= a;
  d ^= b;
  b ^= c;
  a ^= d;
  c ^= shifted;
  d = rotate(d, 11);
  return result;
}

/// -2 ln u, with u in (0, 1] from the upper 31 bits.
[[gnu::always_inline]] inline float squared_radius(Word bits, const Normals::Constants& k) {
  const float whole = static_cast<float>(static_cast<std::int32_t>(bits >> 1U)) + k.half;
  // whole = m 2^n, with m between sqrt(1/2) and sqrt(2); and ln m = -2 atanh s.
  const Word offset = same_bits<Word>(whole) - k.root_half;
  const auto n = static_cast<float>(static_cast<std::int32_t>(offset) >> 23);
  const auto m = same_bits<float>((offset & k.mantissa) + k.root_half);
  const float s = (k.one - m) / (k.one + m);
  const float z = s * s;
  const float series =
      k.logarithm[0] + z * (k.logarithm[1] + z * (k.logarithm[2] + z * k.logarithm[3]));
  return (k.top_exponent - n) * k.ln4 + s * series;
}

POPLAB_WIDE_VECTORS void draw_pairs(Word* __restrict first, Word* __restrict second,
                                    Word* __restrict third, Word* __restrict fourth,
                                    float* __restrict normals,
                                    const Normals::Constants& constants) {
  const Normals::Constants k = constants;
  // In three loops, since one chain of dependent operations this long would stall the processor.
  alignas(64) std::array<Word, kBlockWidth> for_radius;
  alignas(64) std::array<Word, kBlockWidth> for_angle;
  for (std::size_t i = 0; i < kBlockWidth; ++i) {
    Word a = first[i];
    Word b = second[i];
    Word c = third[i];
    Word d = fourth[i];
    for_radius[i] = xoshiro(a, b, c, d);
    for_angle[i] = xoshiro(a, b, c, d);
    first[i] = a;
    second[i] = b;
    third[i] = c;
    fourth[i] = d;
  }
  for (std::size_t i = 0; i < kBlockWidth; ++i) normals[i] = squared_radius(for_radius[i], k);
  for (std::size_t i = 0; i < kBlockWidth; ++i) {
    // Doubling an angle within 45 degrees of 0 covers half the circle, and a sign covers the rest.
    const float x = static_cast<float>(static_cast<std::int32_t>(for_angle[i])) * k.angle_unit;
    const float z = x * x;
    const float sine = x + x * z * (k.sine[0] + z * (k.sine[1] + z * k.sine[2]));
    const float cosine =
        k.one + z * (k.cosine[0] + z * (k.cosine[1] + z * (k.cosine[2] + z * k.cosine[3])));
    const auto length =
        same_bits<float>(same_bits<Word>(std::sqrt(normals[i])) ^ (for_radius[i] << 31U));
    const float twice = (length + length) * sine;
    normals[i] = length - twice * sine;
    normals[kBlockWidth + i] = twice * cosine;
  }
}

}  // namespace

void Normals::seed(const RandomStream& stream, std::uint32_t first_replicate) {
  has_spare_ = false;
  for (Word lane = 0; lane < kBlockWidth; ++lane) {
    const std::array<Word, 4> words = stream.bits(first_replicate + lane);
    for (std::size_t k = 0; k < words.size(); ++k) state_[k][lane] = words[k];
  }
}

const float* Normals::next() {
  has_spare_ = !has_spare_;
  if (!has_spare_) return &pair_[kBlockWidth];
  draw_pairs(state_[0].data(), state_[1].data(), state_[2].data(), state_[3].data(), pair_.data(),
             constants_);
  return pair_.data();
}

}  // namespace poplab
