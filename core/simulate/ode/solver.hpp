#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "core/simulate/trajectory.hpp"

namespace poplab {

inline constexpr double kDefaultTolerance = 1e-8;

/// The adaptive solver for one model's ordinary or delay equations; noise is left out. It keeps
/// its compiled programs and its memory from one solution to the next, so it serves one thread.
/// The model must outlive it.
class Solver {
 public:
  /// Starting in logarithms pays where solutions spend long growing from very small values.
  explicit Solver(const Model& model, double tolerance = kDefaultTolerance,
                  bool logarithms_first = false);
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  /// Ends later solutions with `ReturnCode::step_limit` after this many steps, failed ones
  /// included.
  void limit_steps(std::size_t attempts);

  /// `parameters` are in the model's order. The solution lasts until the next call.
  const Trajectory& solve(std::span<const double> parameters, TimeSpan span);

  /// The latest problem of `solve` again, with the errors of a looser tolerance even where that
  /// would not lengthen the steps. Both solutions then last.
  const Trajectory& solve_roughly(double tolerance);

  /// Ends the life of the solutions so far, so that an idle solver holds little memory.
  void release_long_trajectories();

  using Fill = std::function<void(std::size_t index, std::vector<double>& parameters)>;
  using Receive = std::function<void(std::size_t index, const Trajectory& trajectory)>;
  /// Solves `count` sets of parameters in vectorised blocks, and hands them over in order.
  void solve_many(std::size_t count, TimeSpan span, const Fill& fill, const Receive& receive);

 private:
  struct Workspace;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace poplab
