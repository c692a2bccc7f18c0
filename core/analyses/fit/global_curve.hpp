#pragma once

#include <array>

#include "core/numerics/linear_algebra.hpp"
#include "core/simulate/data_error.hpp"

namespace poplab {

/// A curve from a floor X1 to a ceiling X2: X1 + (X2 - X1) / (1 + odds exp(P(t - t0))).
struct GlobalCurve {
  double floor = 0;
  double ceiling = 0;
  double odds = 0;                          ///< (X2 - y0) / (y0 - X1)
  std::array<double, 3> coefficients = {};  ///< Of P, from the first power.
  double error = 0;                         ///< The sum of its relative errors, in per cent.

  [[nodiscard]] double after(double elapsed) const;
  [[nodiscard]] double rate_after(double elapsed) const;
  /// Whether P' changes sign at an elapsed time from 0 to `last_elapsed`.
  [[nodiscard]] bool turns_by(double last_elapsed) const;
};

/// Paraiba's (1983) curves through one set of positive data: a floor and a ceiling fix the rest.
class GlobalCurves {
 public:
  explicit GlobalCurves(const Data& data);

  [[nodiscard]] GlobalCurve between(double floor, double ceiling) const;

 private:
  Vector elapsed_times_;
  Vector values_;
  double first_value_;
  /// The coefficients' least squares is linear: these are the weights of each datum.
  std::vector<std::array<double, 3>> weights_;
};

}  // namespace poplab
