#pragma once

#include "core/analyses/noise/problem.hpp"
#include "core/simulate/sde/block.hpp"
#include "core/simulate/sde/schedule.hpp"

namespace poplab {

struct Plan {
  Schedule schedule;
  Warnings warnings = {};
  bool evaluates_once = false;  ///< See `Block::Manner`.
};

/// The steps for a simulation: as long as it asks, or else short enough that halving them changes
/// a pilot run by less than the sampling error of the full one.
Plan plan_steps(const Simulation& simulation, Block& block);

}  // namespace poplab
