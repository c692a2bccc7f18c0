#include "core/model/symbolic/inexact.hpp"

namespace poplab {

Inexact apply(Op op, Inexact a, Inexact b, Inexact c) {
  const double value = apply(op, a.value, b.value, c.value);
  if (op == Op::select) return {value, a.value == 0 ? c.error : b.error};
  if (is_comparison(op) || op == Op::floor) return Inexact(value);
  // The effect of each operand's error, from a nudge away from 0 that stays in the domain.
  const auto effect = [&](const Inexact& operand, const auto& nudged) {
    if (operand.error == 0) return 0.0;
    const double nudge = std::fmax(operand.error, 1e-8 * std::abs(operand.value));
    const double change = nudged(operand.value + std::copysign(nudge, operand.value)) - value;
    return std::isfinite(change) ? std::abs(change) * (operand.error / nudge) : 0.0;
  };
  double error = std::numeric_limits<double>::epsilon() * std::abs(value);
  error += effect(a, [&](double x) { return apply(op, x, b.value, 0); });
  if (operand_count(op) == 2)
    error += effect(b, [&](double x) { return apply(op, a.value, x, 0); });
  return {value, error};
}

}  // namespace poplab
