#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "core/messages/message.hpp"
#include "core/model/model.hpp"
#include "core/numerics/range.hpp"

namespace poplab {

struct TimeSpan {
  double start = 0;
  double end = 0;

  [[nodiscard]] double length() const { return end - start; }
  bool operator==(const TimeSpan&) const = default;
};

/// One variable over one step, in powers of the fraction of the step.
using Quartic = std::array<double, 5>;

inline double value_of(const Quartic& p, double x) {
  return p[0] + x * (p[1] + x * (p[2] + x * (p[3] + x * p[4])));
}

inline Quartic derivative_of(const Quartic& p) { return {p[1], 2 * p[2], 3 * p[3], 4 * p[4], 0}; }

/// The cubic with these values and slopes at the ends of a step; the slopes are per step.
inline Quartic hermite_cubic(double start, double first_slope, double end, double last_slope) {
  const double change = end - start;
  return {start, first_slope, 3 * change - 2 * first_slope - last_slope,
          first_slope + last_slope - 2 * change, 0};
}

enum class ReturnCode {
  finished,
  blow_up,       ///< Escapes to infinity in a finite time.
  overflow,      ///< Grows past the largest number.
  undefined,     ///< A rate is not a number.
  stalled,       ///< Stays finite, but no step is short enough to follow it.
  negative_lag,  ///< Asks for a value from the future, or from between two steps.
  step_limit,
  vanishing,  ///< Internal: so small that the solver starts again in logarithms.
  held,       ///< Internal: on its way to a level that holds it, so it starts again to slide there.
};

inline constexpr std::size_t kMostSteps = 10'000'000;

/// A solution that can be asked for any time. Times in it are counted from the start, so
/// that calendar years cost no precision.
struct Trajectory {
  TimeSpan span;
  std::vector<double> parameters;  ///< With every initial value filled in.
  std::vector<double> initial;
  /// Variables whose pieces hold log(x / x0). Empty when none does.
  std::vector<bool> logarithmic;
  std::vector<double> knots;    ///< Where the steps meet, from 0.
  std::vector<Quartic> pieces;  ///< Step by step, then variable by variable.

  ReturnCode return_code = ReturnCode::finished;
  double last_elapsed = 0;       ///< It has no value after this.
  std::size_t culprit = 0;       ///< The variable, or the delay, that ended it early.
  double culprit_value = 0;      ///< Its last value, or its lag.
  bool may_miss_pulses = false;  ///< Its forcing switches too often to be traced.
  bool has_fixed_steps = false;  ///< It has values of its own at the knots alone.
  /// Of a difference equation: piece k is the constant value at step k, the last included.
  bool is_discrete = false;
  std::vector<double> final_state;  ///< Of fixed steps, at the last knot.
  std::size_t evaluations = 0;      ///< Of the rates: the cost, the same on every machine.

  [[nodiscard]] std::size_t step_count() const { return knots.size() - 1; }
  [[nodiscard]] bool is_logarithmic(std::size_t variable) const {
    return !logarithmic.empty() && logarithmic[variable];
  }

  /// The step that holds `elapsed`, or the nearest one. `hint` is an earlier answer.
  [[nodiscard]] std::size_t locate(double elapsed, std::size_t hint) const {
    if (hint >= step_count()) return search(elapsed);
    constexpr std::size_t reach = 4;
    if (elapsed < knots[hint]) hint -= std::min(hint, reach - 1);
    if (knots[hint] <= elapsed) {
      // Counted without branches, which could not be predicted here.
      std::size_t step = hint;
      for (std::size_t k = 1; k <= reach; ++k)
        step += hint + k < step_count() && knots[hint + k] <= elapsed ? 1 : 0;
      if (step + 1 == step_count() || elapsed < knots[step + 1]) return step;
    }
    return search(elapsed);
  }

  /// Past the last step this extrapolates. `cursor` speeds up a run of nearby elapsed times.
  double value(std::size_t variable, double elapsed, std::size_t& cursor) const {
    if (pieces.empty()) return initial[variable];
    cursor = locate(elapsed, cursor);
    const double fraction = (elapsed - knots[cursor]) / (knots[cursor + 1] - knots[cursor]);
    const double stored = value_of(pieces[cursor * initial.size() + variable], fraction);
    return is_logarithmic(variable) ? initial[variable] * std::exp(stored) : stored;
  }

  /// The value and the first two derivatives of the interpolant.
  [[nodiscard]] std::array<double, 3> jet(std::size_t variable, double elapsed,
                                          std::size_t& cursor) const;

  /// For a message: five digits of the elapsed time, since more would show only a singularity's
  /// margin.
  [[nodiscard]] double rounded_time(double elapsed) const;

  /// The most steps that a solution with this many variables may keep.
  [[nodiscard]] std::size_t step_limit() const;

  /// Call it before adding a step. Doubling near the limit would ask for a gigabyte at once.
  void make_room() {
    if (pieces.size() > kMostSteps / 3) pieces.reserve(kMostSteps + 2 * initial.size());
  }

  void end_early(ReturnCode why, double elapsed, std::size_t who, double last_value);

 private:
  [[nodiscard]] std::size_t search(double elapsed) const;
};

/// Refuses a solution that asked for the future or could not take its first step.
void refuse_if_impossible(const Model& model, const Trajectory& trajectory);

/// Why a solution ended early, and any doubt about its forcing.
Warnings warnings_of(const Model& model, const Trajectory& trajectory);

}  // namespace poplab
