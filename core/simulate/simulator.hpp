#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "core/simulate/trajectory.hpp"

namespace poplab {

inline constexpr double kDefaultTolerance = 1e-8;

/// How rates are integrated. Differences need neither choice.
struct Algorithm {
  double tolerance = kDefaultTolerance;
  /// It pays where solutions spend long growing from very small values.
  bool logarithms_first = false;
};

/// Makes the trajectories of one model, whatever its kind; noise is left out, and a draw is its
/// mean. It keeps its compiled programs and its memory from one to the next, so it serves one
/// thread. The model must outlive it.
class Simulator {
 public:
  Simulator() = default;
  Simulator(const Simulator&) = delete;
  Simulator& operator=(const Simulator&) = delete;
  virtual ~Simulator() = default;

  /// Ends later trajectories with `ReturnCode::step_limit` after this many steps, failed ones
  /// included.
  virtual void limit_steps(std::size_t attempts) = 0;

  /// `parameters` are in the model's order. The trajectory lasts until the next call.
  virtual const Trajectory& solve(std::span<const double> parameters, TimeSpan span) = 0;

  /// The latest problem of `solve` again, with greater errors: for rates, those of a looser
  /// tolerance even where that would not lengthen the steps. Both trajectories then last.
  virtual const Trajectory& solve_roughly(double tolerance) = 0;

  /// Ends the life of the trajectories so far, so that an idle simulator holds little memory.
  virtual void release_long_trajectories() = 0;

  using Fill = std::function<void(std::size_t index, std::vector<double>& parameters)>;
  using Receive = std::function<void(std::size_t index, const Trajectory& trajectory)>;
  /// Solves `count` sets of parameters, and hands them over in order.
  virtual void solve_many(std::size_t count, TimeSpan span, const Fill& fill,
                          const Receive& receive) = 0;
};

std::unique_ptr<Simulator> make_simulator(const Model& model, Algorithm algorithm = {});

}  // namespace poplab
