#pragma once

#include <span>
#include <vector>

#include "core/model/machine/machine.hpp"

namespace poplab {

/// A number for which 0 times anything is 0.
struct Absorbing {
  Absorbing() = default;
  explicit Absorbing(double number) : value(number) {}
  double value = 0;
};

inline Absorbing apply(Op op, Absorbing a, Absorbing b, Absorbing c) {
  const bool is_zero = op == Op::multiply && (a.value == 0 || b.value == 0);
  return Absorbing(is_zero ? 0 : apply(op, a.value, b.value, c.value));
}

/// Runs a program of the variables and the parameters. Where an output is undefined at a state but
/// has a limit there, as N log N at 0, it gives the limit.
class LimitMachine {
 public:
  explicit LimitMachine(Program program)
      : program_(std::move(program)), plain_(program_), absorbing_(program_) {}
  LimitMachine(const LimitMachine&) = delete;
  LimitMachine& operator=(const LimitMachine&) = delete;

  [[nodiscard]] const Program& program() const { return program_; }
  void set_parameters(std::span<const double> values);
  /// The outputs, until the next call.
  const std::vector<double>& at(std::span<const double> state);

 private:
  void take_limits(std::span<const double> state);

  Program program_;
  Machine<1> plain_;
  Machine<1, Absorbing> absorbing_;
  std::vector<double> outputs_;
};

}  // namespace poplab
