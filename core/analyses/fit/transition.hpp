#pragma once

#include <cstddef>
#include <vector>

#include "core/analyses/fit/problem.hpp"
#include "core/model/machine/machine.hpp"

namespace poplab {

/// Two successive counts.
struct Gap {
  TimeSpan times;
  double from = 0;
  double to = 0;
};

/// Of a model's only variable. `graph` is a copy of the model's.
Expr variance_rate(Graph& graph, const Model& model);
Expr ito_drift(Graph& graph, const Model& model, bool is_stratonovich);
bool noise_varies(const Model& model);

/// The transition density of a model with one variable and noise.
///
/// In Lamperti's coordinate z, the integral of 1/noise, the noise is constant, and a step with the
/// drift linearised (Shoji and Ozaki, 1998) is normal. One step is exact for the equations of
/// Malthus, Gompertz, and Ornstein and Uhlenbeck. Otherwise the error falls as the square of the
/// step, and steps are chained by quadrature around the likeliest path between the two counts, so
/// that weak noise needs no finer grid than strong noise.
class Transition {
 public:
  Transition(const Model& model, bool is_stratonovich);
  Transition(const Transition&) = delete;
  Transition& operator=(const Transition&) = delete;

  void set_parameters(const ParameterValues& values);
  /// Whether the noise is above 0 at this size and time.
  bool is_noisy_at(double size, double time);
  /// Not finite where the counts are impossible.
  double log_density(const Gap& gap, std::size_t steps);
  /// Whether the noise vanishes at 0, and could carry the population there within the gap.
  bool may_reach_zero(const Gap& gap);
  /// A size that no likely path between the counts passes.
  double beyond_reach(const Gap& gap);
  /// The size to which the model moves from the first count when its noise, over the whole gap,
  /// comes to `score` standard deviations. It is a quantile, to the accuracy of a linearised drift.
  double size_at_score(const Gap& gap, std::size_t steps, double score);
  /// The inverse: the score of the second count.
  double score(const Gap& gap, std::size_t steps);

 private:
  struct LampertiPoint {
    double z;
    double size;
  };
  /// The normal law of z after one step, and how its mean moves with the z before.
  struct Kernel {
    double mean;
    double variance;
    double slope;
  };
  struct Slice {
    LampertiPoint centre;
    Kernel onward;
    double variance;
  };

  void enter(const Gap& gap, std::size_t steps);
  double noise_at(double size);
  double distance(double from, double to);
  LampertiPoint moved(LampertiPoint point, double z);
  Kernel kernel(LampertiPoint point, std::size_t step);
  std::vector<Slice> run_forward(const Gap& gap, std::size_t steps);
  std::vector<Slice> likeliest_path(const Gap& gap, std::size_t steps, double end);
  double chain(const std::vector<Slice>& path, double end);

  Program noise_program_;
  Program drift_program_;  ///< The drift of z, its two derivatives, and its variance rate.
  Machine<1> noise_;
  Machine<1> drift_;
  ParameterValues values_;
  bool noise_varies_;  ///< With the time; z then follows the noise at the middle of the gap.
  double start_ = 0;
  double step_ = 0;
};

}  // namespace poplab
