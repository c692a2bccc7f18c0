#pragma once

#include <cstddef>
#include <vector>

#include "core/simulate/past.hpp"

namespace poplab {

/// The jumps and kinks in a solution's past, for the lags that depend on the state. One returns
/// whenever such a look-up crosses it, in either direction, and that is known only as the solution
/// unfolds. So each look-up is held between two of them until a step has ended on its way out.
class Kinks {
 public:
  void begin(std::size_t delays, TimeSpan span);
  void add(double elapsed, int returns_left);

  /// From the kink before a look-up to the one after it.
  [[nodiscard]] Range stretch(std::size_t delay) const;
  /// A source that is on the look-up's own side of the start and of the history's jumps.
  [[nodiscard]] double confine(std::size_t delay, double source) const;
  /// Puts a look-up in the stretch of `source`. Returns the most returns that are left to any kink
  /// on its way there.
  int move(std::size_t delay, double source);

  /// Says that a look-up has got well away from the kinks on either side.
  void note_clear(std::size_t delay) { lookups_[delay].reversals = 0; }
  /// A jump throws it back each time that it crosses. The equation then has no solution.
  [[nodiscard]] bool is_trapped(std::size_t delay) const {
    return lookups_[delay].reversals > kMostReversals;
  }

 private:
  /// Enough for the doubt of a look-up that only grazes a kink.
  static constexpr int kMostReversals = 40;

  struct Lookup {
    double anchor = kNoValue;  ///< A time in its stretch.
    bool last_rose = true;
    int reversals = 0;
  };

  struct Kink {
    double elapsed;
    int returns_left;
  };

  [[nodiscard]] std::size_t count_until(double elapsed) const;

  TimeSpan span_;
  std::vector<Kink> kinks_;  ///< Ascending.
  std::vector<Lookup> lookups_;
};

}  // namespace poplab
