#include "core/model/machine/machine.hpp"

#include "core/model/machine/vector_math.hpp"
#include "core/model/machine/wide_vectors.hpp"

namespace poplab {
namespace {

template <std::size_t Width, Op Operation>
void each_lane(double* __restrict result, const double* a, const double* b, const double* c) {
  for (std::size_t i = 0; i < Width; ++i) result[i] = apply(Operation, a[i], b[i], c[i]);
}

template <std::size_t Width>
void exp_lanes(double* __restrict result, const double* a) {
  const VectorMath math = kVectorMath;
  for (std::size_t i = 0; i < Width; ++i) result[i] = math.exp(a[i]);
}

bool is_ordinary(double x) {
  return x >= std::numeric_limits<double>::min() && x <= std::numeric_limits<double>::max();
}

template <std::size_t Width>
bool are_ordinary(const double* a) {
  // From the bits, which vectorise. A sum leaves the top bit clear only inside the range.
  const std::uint64_t least = bits_of(std::numeric_limits<double>::min());
  std::uint64_t outside = 0;
  for (std::size_t i = 0; i < Width; ++i)
    outside |= (bits_of(a[i]) - least) | (bits_of(a[i]) + least);
  return outside >> 63U == 0;
}

template <std::size_t Width>
void ordinary_logs(double* __restrict result, const double* a) {
  const VectorMath math = kVectorMath;
  for (std::size_t i = 0; i < Width; ++i) result[i] = math.log(a[i]);
}

template <std::size_t Width>
void log_lanes(double* __restrict result, const double* a) {
  ordinary_logs<Width>(result, a);
  if (are_ordinary<Width>(a)) return;
  for (std::size_t i = 0; i < Width; ++i) {
    if (!is_ordinary(a[i])) result[i] = std::log(a[i]);
  }
}

template <std::size_t Width>
void power_lanes(double* __restrict result, const double* base, const double* exponent) {
  std::array<double, Width> logarithms;
  ordinary_logs<Width>(logarithms.data(), base);
  for (std::size_t i = 0; i < Width; ++i) logarithms[i] *= exponent[i];
  exp_lanes<Width>(result, logarithms.data());
  if (are_ordinary<Width>(base) && are_ordinary<Width>(result)) return;
  // Logarithms cannot give (-2)^3, 0^0 or 1 to an infinite power.
  for (std::size_t i = 0; i < Width; ++i) {
    if (!is_ordinary(base[i]) || std::isnan(result[i])) result[i] = std::pow(base[i], exponent[i]);
  }
}

template <std::size_t Width>
void execute_lanes(std::span<const Instruction> instructions, double* registers) {
  for (const Instruction& step : instructions) {
    double* result = registers + step.result * Width;
    const double* a = registers + step.a * Width;
    const double* b = registers + step.b * Width;
    const double* c = registers + step.c * Width;
    switch (step.op) {
      case Op::negate: each_lane<Width, Op::negate>(result, a, b, c); break;
      case Op::square: each_lane<Width, Op::square>(result, a, b, c); break;
      case Op::sqrt: each_lane<Width, Op::sqrt>(result, a, b, c); break;
      case Op::abs: each_lane<Width, Op::abs>(result, a, b, c); break;
      case Op::floor: each_lane<Width, Op::floor>(result, a, b, c); break;
      case Op::add: each_lane<Width, Op::add>(result, a, b, c); break;
      case Op::subtract: each_lane<Width, Op::subtract>(result, a, b, c); break;
      case Op::multiply: each_lane<Width, Op::multiply>(result, a, b, c); break;
      case Op::divide: each_lane<Width, Op::divide>(result, a, b, c); break;
      case Op::min: each_lane<Width, Op::min>(result, a, b, c); break;
      case Op::max: each_lane<Width, Op::max>(result, a, b, c); break;
      case Op::less: each_lane<Width, Op::less>(result, a, b, c); break;
      case Op::less_equal: each_lane<Width, Op::less_equal>(result, a, b, c); break;
      case Op::select: each_lane<Width, Op::select>(result, a, b, c); break;
      case Op::exp: exp_lanes<Width>(result, a); break;
      case Op::log: log_lanes<Width>(result, a); break;
      case Op::power: power_lanes<Width>(result, a, b); break;
      default:
        for (std::size_t i = 0; i < Width; ++i) result[i] = apply(step.op, a[i], b[i], c[i]);
    }
  }
}

POPLAB_WIDE_VECTORS void execute_widely(std::span<const Instruction> instructions,
                                        double* registers) {
  execute_lanes<kBlockWidth>(instructions, registers);
}

POPLAB_WIDE_VECTORS void copy_each_lane(const double* from, double* to) {
  for (std::size_t i = 0; i < kBlockWidth; ++i) to[i] = from[i];
}

}  // namespace

void copy_lanes(const double* from, double* to) { copy_each_lane(from, to); }

void execute_block(std::span<const Instruction> instructions, double* registers) {
  execute_widely(instructions, registers);
}

void execute_few(std::span<const Instruction> instructions, double* registers) {
  execute_lanes<kFewLanes>(instructions, registers);
}

}  // namespace poplab
