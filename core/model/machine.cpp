#include "core/model/machine.hpp"

#include "core/model/vector_math.hpp"
#include "core/model/wide_vectors.hpp"

namespace poplab {
namespace {

template <Op Operation>
void each_lane(double* __restrict result, const double* a, const double* b, const double* c) {
  for (std::size_t i = 0; i < kBlockWidth; ++i) result[i] = apply(Operation, a[i], b[i], c[i]);
}

void exp_lanes(double* __restrict result, const double* a) {
  const VectorMath math = kVectorMath;
  for (std::size_t i = 0; i < kBlockWidth; ++i) result[i] = math.exp(a[i]);
}

bool is_ordinary(double x) {
  return x >= std::numeric_limits<double>::min() && x <= std::numeric_limits<double>::max();
}

bool are_ordinary(const double* a) {
  // From the bits, which vectorise. A sum leaves the top bit clear only inside the range.
  const std::uint64_t least = bits_of(std::numeric_limits<double>::min());
  std::uint64_t outside = 0;
  for (std::size_t i = 0; i < kBlockWidth; ++i)
    outside |= (bits_of(a[i]) - least) | (bits_of(a[i]) + least);
  return outside >> 63U == 0;
}

void ordinary_logs(double* __restrict result, const double* a) {
  const VectorMath math = kVectorMath;
  for (std::size_t i = 0; i < kBlockWidth; ++i) result[i] = math.log(a[i]);
}

void log_lanes(double* __restrict result, const double* a) {
  ordinary_logs(result, a);
  if (are_ordinary(a)) return;
  for (std::size_t i = 0; i < kBlockWidth; ++i) {
    if (!is_ordinary(a[i])) result[i] = std::log(a[i]);
  }
}

void power_lanes(double* __restrict result, const double* base, const double* exponent) {
  std::array<double, kBlockWidth> logarithms;
  ordinary_logs(logarithms.data(), base);
  for (std::size_t i = 0; i < kBlockWidth; ++i) logarithms[i] *= exponent[i];
  exp_lanes(result, logarithms.data());
  if (are_ordinary(base) && are_ordinary(result)) return;
  // Logarithms cannot give (-2)^3, 0^0 or 1 to an infinite power.
  for (std::size_t i = 0; i < kBlockWidth; ++i) {
    if (!is_ordinary(base[i]) || std::isnan(result[i])) result[i] = std::pow(base[i], exponent[i]);
  }
}

POPLAB_WIDE_VECTORS void execute_lanes(std::span<const Instruction> instructions,
                                       double* registers) {
  for (const Instruction& step : instructions) {
    double* result = registers + step.result * kBlockWidth;
    const double* a = registers + step.a * kBlockWidth;
    const double* b = registers + step.b * kBlockWidth;
    const double* c = registers + step.c * kBlockWidth;
    switch (step.op) {
      case Op::negate: each_lane<Op::negate>(result, a, b, c); break;
      case Op::square: each_lane<Op::square>(result, a, b, c); break;
      case Op::sqrt: each_lane<Op::sqrt>(result, a, b, c); break;
      case Op::abs: each_lane<Op::abs>(result, a, b, c); break;
      case Op::floor: each_lane<Op::floor>(result, a, b, c); break;
      case Op::add: each_lane<Op::add>(result, a, b, c); break;
      case Op::subtract: each_lane<Op::subtract>(result, a, b, c); break;
      case Op::multiply: each_lane<Op::multiply>(result, a, b, c); break;
      case Op::divide: each_lane<Op::divide>(result, a, b, c); break;
      case Op::min: each_lane<Op::min>(result, a, b, c); break;
      case Op::max: each_lane<Op::max>(result, a, b, c); break;
      case Op::less: each_lane<Op::less>(result, a, b, c); break;
      case Op::less_equal: each_lane<Op::less_equal>(result, a, b, c); break;
      case Op::select: each_lane<Op::select>(result, a, b, c); break;
      case Op::exp: exp_lanes(result, a); break;
      case Op::log: log_lanes(result, a); break;
      case Op::power: power_lanes(result, a, b); break;
      default:
        for (std::size_t i = 0; i < kBlockWidth; ++i) result[i] = apply(step.op, a[i], b[i], c[i]);
    }
  }
}

POPLAB_WIDE_VECTORS void copy_each_lane(const double* from, double* to) {
  for (std::size_t i = 0; i < kBlockWidth; ++i) to[i] = from[i];
}

}  // namespace

void copy_lanes(const double* from, double* to) { copy_each_lane(from, to); }

void execute_block(std::span<const Instruction> instructions, double* registers) {
  execute_lanes(instructions, registers);
}

}  // namespace poplab
