#include "core/analyses/stability/limit_machine.hpp"

#include "core/numerics/range.hpp"

namespace poplab {
namespace {

/// From the values at a near point, a much nearer one, and one as near from another direction.
/// `absorbed` is needed because a power such as N^0.01 is still far from its limit at 1e-100.
double limit_of(double near, double nearer, double aside, double absorbed) {
  const double drift = std::abs(near - nearer);
  const double rounding = 1e-6 * std::abs(nearer);
  if (!(std::abs(aside - nearer) <= 0.1 * drift + rounding)) return kNoValue;
  if (drift <= rounding) return std::abs(absorbed - nearer) <= rounding ? absorbed : nearer;
  if (std::abs(nearer - absorbed) < std::abs(near - absorbed)) return absorbed;
  if (std::abs(nearer) < 1e-3 * std::abs(near)) return 0;
  return std::abs(nearer) > std::abs(near) ? std::copysign(kInfinity, nearer) : kNoValue;
}

}  // namespace

void LimitMachine::set_parameters(std::span<const double> values) {
  plain_.set_parameters(values);
  absorbing_.set_parameters(values);
}

const std::vector<double>& LimitMachine::at(std::span<const double> state) {
  for (std::size_t i = 0; i < state.size(); ++i) *plain_.variable(i) = state[i];
  plain_.run();
  outputs_.resize(program_.outputs.size());
  bool undefined = false;
  for (std::size_t k = 0; k < outputs_.size(); ++k) {
    outputs_[k] = *plain_.output(k);
    undefined |= std::isnan(outputs_[k]);
  }
  if (undefined) take_limits(state);
  return outputs_;
}

void LimitMachine::take_limits(std::span<const double> state) {
  for (std::size_t i = 0; i < state.size(); ++i) *absorbing_.variable(i) = Absorbing(state[i]);
  absorbing_.run();
  const bool has_zero = std::find(state.begin(), state.end(), 0.0) != state.end();
  const auto beside = [&](double from_zero, double share, double slant) {
    for (std::size_t i = 0; i < state.size(); ++i) {
      const double gap = state[i] == 0 ? from_zero : (has_zero ? 0 : share * state[i]);
      *plain_.variable(i) = state[i] + gap * (1 + slant * static_cast<double>(i));
    }
    plain_.run();
    std::vector<double> values(outputs_.size());
    for (std::size_t k = 0; k < values.size(); ++k) values[k] = *plain_.output(k);
    return values;
  };
  for (const double side : {1, -1}) {
    const std::vector<double> near = beside(side * 1e-50, side * 1e-7, 0);
    const std::vector<double> nearer = beside(side * 1e-100, side * 1e-12, 0);
    const std::vector<double> aside = beside(side * 1e-100, side * 1e-12, 2);
    for (std::size_t k = 0; k < outputs_.size(); ++k) {
      if (std::isnan(outputs_[k]))
        outputs_[k] = limit_of(near[k], nearer[k], aside[k], absorbing_.output(k)->value);
    }
  }
}

}  // namespace poplab
