#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/model/machine/machine.hpp"

namespace poplab {

/// For a single solution: the part of the rates that reads only the time and the past, computed for
/// all the stages of a step at once, as a block computes it for all its lanes.
class StageForcing {
 public:
  /// The program must outlive it.
  StageForcing(const Program& rates, std::size_t delay_count);

  /// Takes the parameters, and all that follows from them, from a machine that has run.
  void follow(Machine<1>& machine);

  /// One number for each stage. Each delay's follow the last one's, `kFewLanes` apart.
  double* times() { return slot(Program::kTimeSlot); }
  double* past() { return slot(past_slots_.first); }

  void run() {
    // The spare lane repeats a real one: left alone it could hold a number that is slow to work on.
    times()[kFewLanes - 1] = *times();
    for (std::size_t index = past_slots_.first; index < past_slots_.second; ++index)
      slot(index)[kFewLanes - 1] = *slot(index);
    execute_few(instructions_, registers_.data());
  }

  /// Leaves the machine with only the rest of the body to run.
  void hand_over(std::size_t stage, Machine<1>& machine) {
    for (const std::uint32_t index : handed_over_) *machine.slot(index) = slot(index)[stage];
  }

 private:
  double* slot(std::size_t index) { return registers_.data() + index * kFewLanes; }

  std::span<const Instruction> instructions_;
  std::pair<std::size_t, std::size_t> past_slots_;
  std::vector<double> registers_;
  std::vector<std::uint32_t> handed_over_;  ///< What the rest of the body, or an output, reads.
};

}  // namespace poplab
