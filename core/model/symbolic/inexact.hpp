#pragma once

#include "core/model/symbolic/operation.hpp"

namespace poplab {

/// A value with a first-order bound on its error. Running a program on these shows how much of
/// a result is only rounding, or the error of its inputs.
struct Inexact {
  double value = 0;
  double error = 0;

  Inexact() = default;
  explicit Inexact(double exact) : value(exact) {}
  Inexact(double approximate, double bound) : value(approximate), error(bound) {}
};

Inexact apply(Op op, Inexact a, Inexact b, Inexact c);

}  // namespace poplab
