#pragma once

#include "core/simulate/simulator.hpp"

namespace poplab {

/// The adaptive solver for ordinary and delay equations. It solves many in vectorised blocks.
std::unique_ptr<Simulator> make_ode_simulator(const Model& model, Algorithm algorithm);

}  // namespace poplab
