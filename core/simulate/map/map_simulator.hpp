#pragma once

#include "core/simulate/simulator.hpp"

namespace poplab {

/// For difference equations.
std::unique_ptr<Simulator> make_map_simulator(const Model& model);

}  // namespace poplab
