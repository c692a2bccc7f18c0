#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/numerics/chebyshev.hpp"
#include "core/numerics/law.hpp"

namespace poplab {

/// The law of g(X), from piecewise Chebyshev interpolants of g. It need not be monotone, and it is
/// NaN where an event does not happen; those values of X count for nothing.
class TransformedLaw {
 public:
  /// `accuracy` is the relative error of g's values, and `splits` are the normal scores at which it
  /// may jump. The law must outlive this.
  TransformedLaw(const Law& law, const std::function<double(double)>& g, double accuracy,
                 std::span<const double> splits = {});

  /// That g(X) has a value.
  [[nodiscard]] double probability() const { return probability_; }
  /// The probability over which g could not be interpolated.
  [[nodiscard]] double unresolved() const { return unresolved_; }
  [[nodiscard]] bool is_monotone() const;

  [[nodiscard]] double cdf(double y) const;
  /// NaN if g is constant.
  [[nodiscard]] double pdf(double y) const;
  // These are given that g(X) has a value.
  [[nodiscard]] double quantile(double share) const;
  [[nodiscard]] double expectation(const std::function<double(double)>& of) const;

 private:
  /// A stretch of X, by shares of itself or of its logarithm.
  struct Stretch {
    Range range;
    bool logarithmic = false;

    [[nodiscard]] double at(double share) const;
    [[nodiscard]] double share_of(double x) const;
    [[nodiscard]] double slope(double share) const;
  };

  /// A part of an interpolant between two turning points.
  struct Branch {
    Stretch stretch;
    Chebyshev curve;
    Chebyshev slope;
    Range shares;
    double first;  ///< The values at the ends of `shares`.
    double last;
    double mass;

    [[nodiscard]] Range values() const { return {std::min(first, last), std::max(first, last)}; }
    [[nodiscard]] double share_where(double y) const;
  };

  struct Builder;

  [[nodiscard]] double mass(double from, double to) const;

  const Law& law_;
  std::vector<Branch> branches_;
  Range values_ = Range::empty();
  double accuracy_;
  double probability_ = 0;
  double unresolved_ = 0;
};

}  // namespace poplab
