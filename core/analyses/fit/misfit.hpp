#pragma once

#include <optional>
#include <vector>

#include "core/analyses/fit/problem.hpp"
#include "core/model/machine/machine.hpp"
#include "core/numerics/linear_algebra.hpp"
#include "core/simulate/observer.hpp"
#include "core/simulate/simulator.hpp"

namespace poplab {

/// How exactly a model is solved: a search spends most of its time on rough solutions.
enum class Accuracy { screening, rough, fine };

/// `shape` compares the sorted values, and their sorted changes over some gaps. It asks for swings
/// of the right size and pace, but not at the right times.
enum class Measure { pointwise, shape };

/// The sum of squares that least squares minimises, in units of the data's own size. A trial whose
/// solution fails, or takes too many steps, costs infinity. The problem must outlive it.
///
/// Unknowns in which a formula is linear are not searched for: each trial solves for them (the
/// variable projection of Golub and Pereyra). That straightens the narrow valleys of `a*exp(b*t)`.
class Misfit {
 public:
  Misfit(const FitProblem& problem, Accuracy accuracy, Measure measure = Measure::pointwise);

  /// The unknowns that are left to search for.
  [[nodiscard]] const std::vector<Unknown>& searched() const { return searched_; }
  [[nodiscard]] Accuracy accuracy() const { return accuracy_; }
  /// The relative error of the model's values.
  [[nodiscard]] double tolerance() const { return tolerance_; }
  /// How far that error may move a cost of this size.
  [[nodiscard]] double noise(double cost) const;

  /// The evaluations of the rates so far: a cost that is the same on every machine.
  [[nodiscard]] std::size_t work() const { return work_; }

  /// Allows a solution twenty times as many steps.
  void be_patient() { simulator_->limit_steps(20 * most_steps_); }

  /// Both fill in the linear unknowns.
  double cost(ParameterValues& point, Vector& residuals);
  Vector costs(std::vector<ParameterValues>& points);

 private:
  void find_linear_unknowns();
  void solve_linear_unknowns(ParameterValues& point);
  [[nodiscard]] Vector shape_of(Vector values) const;
  double cost_of(const Trajectory& trajectory, Vector& residuals);

  const FitProblem& problem_;
  Accuracy accuracy_;
  double tolerance_;
  double scale_;
  std::size_t most_steps_;
  TimeSpan span_;
  std::unique_ptr<Simulator> simulator_;
  Observer observer_;
  std::vector<Unknown> searched_;
  std::vector<std::size_t> linear_;
  Vector data_shape_;  ///< Empty for the pointwise measure.
  std::size_t work_ = 0;
  Program terms_;  ///< The formula, then the factor of each linear unknown.
};

}  // namespace poplab
