#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/analyses/noise/exact/transfer.hpp"

namespace poplab {

/// The density and the distribution function at one time.
struct LawValue {
  double pdf = 0;
  double cdf = 0;
};

/// The law of a positive time, from its Laplace transform: the trapezoidal rule on a parabola
/// through the saddle point. A contour is kept for as long as it serves, so nearby times cost
/// little, and least in descending order. Any method may throw Inaccurate.
class Inversion {
 public:
  using LogTransform = std::function<Complex(Complex lambda)>;

  explicit Inversion(LogTransform log_transform) : log_transform_(std::move(log_transform)) {}

  /// Finds the time before which nothing happens, and counts from there. A narrow law would
  /// otherwise need more nodes the narrower it is. `guess` is any time within the law's range.
  void skip_wait(double guess);
  LawValue at(double time);
  [[nodiscard]] double wait() const { return wait_; }

 private:
  /// lambda = vertex + i x - curvature x^2, at x = 0, spacing, 2 spacing, ...
  struct Contour {
    double elapsed = 0;  ///< That it was made for.
    double vertex = 0;
    double curvature = 0;
    double spacing = 0;
    std::vector<Complex> log_weights = {};
  };
  enum class Outcome { converged, grows, too_coarse, too_long };
  struct Sum {
    Outcome outcome;
    LawValue value = {};
    double magnitude = 0;  ///< Of the terms of the cdf.
  };

  double log_real_transform(double lambda) { return log_transform_(lambda).real(); }
  std::optional<double> saddle(double elapsed);
  Sum sum(double elapsed, std::size_t most_nodes);

  LogTransform log_transform_;
  double wait_ = 0;
  double least_elapsed_ = 1e-200;  ///< After the wait, before which the law is still as good as 0.
  Contour contour_;
};

}  // namespace poplab
