#pragma once

#include <vector>

#include "core/simulate/sde/simulation.hpp"

namespace poplab {

/// The steps of every path: equal ones between each stop and the next.
struct Schedule {
  std::vector<double> stops;  ///< Ages, ascending from 0.
  double step = 0;            ///< The longest allowed.
  int splits = 1;             ///< Each step is cut in this many, along the same Brownian path.

  [[nodiscard]] double steps_before(std::size_t stop) const {
    const double gap = stop == 0 ? 0 : stops[stop] - stops[stop - 1];
    return gap == 0 ? 0 : splits * std::ceil(gap / step * (1 - 1e-9));
  }
  /// The index of the stop at this elapsed time; the size if the schedule ends before it.
  [[nodiscard]] std::size_t stop_at(double elapsed) const;
  /// Drops the stops that lie more steps away. Returns whether there were any.
  bool cut_to(double most_steps);

  /// Calls `take_step(elapsed, next_elapsed)` and `arrive(stop)` in order, until either returns
  /// false.
  template <typename Step, typename Arrive>
  void follow(const Step& take_step, const Arrive& arrive) const {
    for (std::size_t stop = 0; stop < stops.size(); ++stop) {
      const auto count = static_cast<std::size_t>(steps_before(stop));
      const Range gap = {stops[stop == 0 ? 0 : stop - 1], stops[stop]};
      const auto elapsed = [&](std::size_t k) {
        return gap.at(static_cast<double>(k) / static_cast<double>(count));
      };
      for (std::size_t k = 0; k < count; ++k) {
        if (!take_step(elapsed(k), elapsed(k + 1))) return;
      }
      if (!arrive(stop)) return;
    }
  }
};

/// The elapsed times at which the equations jump or a pulse peaks, which no step may pass over.
std::vector<double> forcing_times(const Problem& problem);
/// Both lists and 0, ascending and each once.
std::vector<double> joined_stops(std::vector<double> elapsed_times,
                                 const std::vector<double>& more);
std::vector<double> elapsed_times_of(const Problem& problem);

}  // namespace poplab
