#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/numerics/optimise/coordinates.hpp"
#include "core/simulate/data_error.hpp"
#include "core/simulate/problem.hpp"

namespace poplab {

struct FitProblem {
  Problem base;  ///< Its parameters hold the fixed values, and its times are the forecast's.
  Data data;
  std::vector<Unknown> unknowns;
  double level = 0.95;
  bool has_relative_errors = false;
  bool is_stratonovich = false;

  [[nodiscard]] const Model& model() const { return *base.model; }
  [[nodiscard]] const std::string& name_of(const Unknown& unknown) const {
    return model().parameters[unknown.parameter].name;
  }
  /// The greatest magnitude of the data, and the span of their times; 1 in place of 0.
  [[nodiscard]] double value_scale() const;
  [[nodiscard]] double time_scale() const;
};

/// Parallel to a problem's unknowns. NaN where the data give none.
struct Precision {
  std::vector<double> standard_errors;
  std::vector<Range> intervals;
};

/// What the corrected criterion of Akaike adds to -2 ln L; NaN if the data are too few for it.
inline double aicc_penalty(double unknowns, double count) {
  if (count <= unknowns + 1) return kNoValue;
  return 2 * unknowns * count / (count - unknowns - 1);
}

struct FittedCurve {
  std::vector<double> fitted;  ///< At the data's times.
  std::vector<double> forecast;
  std::vector<Range> band;  ///< Around the forecast; empty if the method gives none.
};

/// Whether an expression is built from this parameter.
bool depends_on(const Graph& graph, Expr root, std::size_t parameter);
/// Whether it plays no part in the solution without noise.
bool is_only_in_noise(const Model& model, std::size_t parameter);

/// Replicates replaced by their mean.
Data averaged(const Data& data);

/// Refuses a datum that is not above 0, under a key with the arguments `t` and `value`.
void require_positive(const Data& data, MessageKey refusal);

}  // namespace poplab
