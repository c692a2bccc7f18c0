#pragma once

#include <optional>
#include <span>

#include "core/analyses/fit/problem.hpp"

namespace poplab {

/// How well a curve follows the data. Replicates count by their mean, whose scatter no curve can
/// explain.
struct Adequacy {
  double unexplained = 0;      ///< The share of the data's variation that is left.
  bool has_pattern = false;    ///< The residuals keep to one side, or alternate, beyond chance.
  bool is_mere_noise = false;  ///< The data themselves are no smoother than the residuals' noise.

  [[nodiscard]] bool is_poor() const {
    return (unexplained > 0.3 && !is_mere_noise) || (unexplained > 0.04 && has_pattern);
  }
};

/// `residuals` are of logarithms with relative errors, and otherwise in multiples of `unit`.
Adequacy adequacy_of(const FitProblem& problem, std::span<const double> residuals, double unit = 1);

/// `time-origin`, if the model uses `t` itself although the data lie far from 0, as calendar years
/// do, and that shows: in an extreme estimate, or in other trouble.
std::optional<Message> far_origin_warning(const FitProblem& problem,
                                          const ParameterValues& estimates, bool has_trouble);

}  // namespace poplab
