#pragma once

#include "core/analyses/noise/problem.hpp"
#include "core/simulate/sde/block.hpp"

namespace poplab {

/// Steps a block and watches for each lane's first passage, between steps too.
///
/// Between two steps a path is a Brownian bridge, whose chance to touch a threshold is known. One
/// uniform number for each replicate is held against the product of the chances to miss.
class PassageMonitor {
 public:
  /// Both must outlive it, and the simulation must have thresholds.
  PassageMonitor(const Simulation& simulation, Block& block);

  void begin(std::size_t first_replicate, Block::Manner manner);
  void step(double elapsed, double next_elapsed);

  [[nodiscard]] bool all_have_passed() const { return waiting_ == 0; }
  /// The elapsed time at the passage; NaN if there was none.
  [[nodiscard]] double elapsed(std::size_t lane) const { return elapsed_times_[lane]; }
  [[nodiscard]] Side side(std::size_t lane) const { return sides_[lane]; }
  /// The chance of no passage, given the path's steps. NaN if the path became undefined.
  [[nodiscard]] const Lanes& survival() const { return survival_; }

 private:
  struct Threshold {
    Side side;
    double level;  ///< On the watched scale.
    /// A path that touches 0 stays there, so no passage hides between steps.
    bool is_floor;
  };

  void remember();
  void date(std::size_t lane, const Threshold& threshold, Range elapsed_times);

  Block& block_;
  RandomStream stream_;
  std::vector<Threshold> thresholds_;
  std::size_t first_replicate_ = 0;
  std::size_t waiting_ = 0;
  Lanes before_;
  Lanes variance_;
  Lanes survival_;
  Lanes fate_;  ///< The passage comes when the survival falls below this; -1 once it has.
  Lanes elapsed_times_;
  std::array<Side, kBlockWidth> sides_ = {};
};

}  // namespace poplab
