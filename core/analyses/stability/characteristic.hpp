#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/analyses/stability/linear_system.hpp"
#include "core/numerics/linear_algebra.hpp"

namespace poplab {

/// What lies to the right of an upright line in the complex plane.
struct RootCount {
  std::size_t roots = 0;  ///< A conjugate pair is two. A root on the line counts.
  double clearance = 0;   ///< About how far the nearest root is from the line.
};

/// det(z I - sum of matrix exp(-z lag)) of a system, which must outlive it.
class Characteristic {
 public:
  explicit Characteristic(const LinearSystem& system);

  /// The root with Im z >= 0 that Newton's method reaches from a guess.
  std::optional<Complex> polish(Complex guess);
  /// How many roots lie much nearer to `root` than `distance`.
  std::size_t multiplicity(Complex root, double distance);
  /// By the argument principle, so it needs no guesses. Each point taken along the line is paid
  /// from `budget`; nothing if that runs out.
  std::optional<RootCount> count_right_of(double real_part, std::size_t& budget);
  /// A distance that is small beside the spacing of the roots near `z` once multiplied by 1e-6.
  [[nodiscard]] double scale_at(Complex z) const { return std::abs(z) + scale_; }

 private:
  struct Value {
    double phase;
    Complex log_slope;  ///< The derivative over the value.
    double pace;        ///< The same with no cancelling among the terms.
  };

  Value at(Complex z);
  /// Replaces `work_` by its inverse, and returns the phase of its determinant.
  double invert();

  const LinearSystem& system_;
  double scale_;
  std::vector<Complex> work_;
  std::vector<Complex> weights_;
  LuFactors<Complex> factors_;
};

}  // namespace poplab
