#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/simulate/ode/kinks.hpp"
#include "core/simulate/switches.hpp"

namespace poplab {

/// Everything in a model that can put a jump or a kink into its solutions.
struct BreakpointSources {
  explicit BreakpointSources(const Model& model);

  std::vector<Switch> rate_switches;
  std::vector<Switch> rate_turning_points;
  std::vector<Switch> history_switches;
  std::vector<Switch> history_turning_points;
  /// For each delay whose lag varies with the time alone: whether it looks up a time before one
  /// more parameter.
  std::vector<std::optional<Switch>> crossings;
};

/// The elapsed times that the steps of one solution must end on. A kink returns after every lag,
/// one derivative smoother each time, so each breakpoint adds the next generation as it is passed.
class Breakpoints {
 public:
  Breakpoints(BreakpointSources& sources, const PastPrograms& programs)
      : sources_(&sources), programs_(&programs) {}

  void begin(Trajectory& trajectory, const Past& past);
  /// The next breakpoint, or the end.
  [[nodiscard]] double next() const { return next_; }
  /// Passes every breakpoint up to `elapsed`, and those too close to tell from it.
  void pass(double elapsed, Trajectory& trajectory, const Past& past);
  void add(double elapsed, int returns_left);

  /// Those that were passed, if any lag depends on the state.
  Kinks& kinks() { return kinks_; }
  /// Makes sure that the kinks have those of the history as far back as `elapsed`.
  void search_history(double elapsed, Trajectory& trajectory);

 private:
  struct Breakpoint {
    double elapsed;
    int returns_left;
    bool operator<(const Breakpoint& other) const {
      return elapsed > other.elapsed;
    }  // earliest on top
  };

  void add_returns(const Breakpoint& origin, double after, Trajectory& trajectory,
                   const Past& past);
  [[nodiscard]] double earliest_lookup(const Trajectory& trajectory, const Past& past) const;

  BreakpointSources* sources_;
  const PastPrograms* programs_;
  std::vector<Breakpoint> heap_;
  Kinks kinks_;
  double next_ = 0;
  double history_searched_ = 0;  ///< The elapsed time from which the kinks are complete.
};

}  // namespace poplab
