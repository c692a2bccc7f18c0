#pragma once

#include <span>

#include "core/numerics/linear_algebra.hpp"
#include "core/simulate/past.hpp"

namespace poplab {

/// Present and past values of a difference equation, whose multipliers come from one dense matrix.
inline constexpr double kMostUnrolled = 400;

/// Its outputs are the quantity, the next values and then, `with_tangents`, their disturbances.
/// Those are read from a second set of variables and of past values.
Program compile_unrolled(const Model& model, std::size_t quantity, bool with_tangents);

struct UnrolledStart {
  Vector state;
  std::vector<std::size_t> places;  ///< In the state, of each delay's value.
};
/// Of a trajectory that `past` has begun.
UnrolledStart unrolled_start(Past& past, const Trajectory& trajectory);

/// An autonomous difference equation as a map of one vector: the variables now, then a step ago,
/// and so on as far back as any is read. The model must outlive it.
class UnrolledMap {
 public:
  UnrolledMap(const Model& model, std::size_t quantity, std::span<const double> parameters,
              double start);
  UnrolledMap(const UnrolledMap&) = delete;
  UnrolledMap& operator=(const UnrolledMap&) = delete;

  [[nodiscard]] const Vector& start() const { return start_; }
  /// Both return the quantity at the state that they leave.
  double step(Vector& state) { return run(values_, state, nullptr); }
  /// Carries a small disturbance along, by the derivative of the map.
  double step(Vector& state, Vector& tangent) { return run(tangents_, state, &tangent); }

 private:
  double run(Machine<1>& machine, Vector& state, Vector* tangent);

  std::size_t count_;                ///< Of the variables.
  std::vector<std::size_t> places_;  ///< In the vector, of each delay's value.
  Vector start_;
  Program value_program_;    ///< The quantity, and the next values.
  Program tangent_program_;  ///< The same, and then their disturbances.
  Machine<1> values_;
  Machine<1> tangents_;
};

}  // namespace poplab
