#include "core/simulate/simulator.hpp"

#include "core/simulate/map/map_simulator.hpp"
#include "core/simulate/ode/ode_simulator.hpp"

namespace poplab {

std::unique_ptr<Simulator> make_simulator(const Model& model, Algorithm algorithm) {
  return model.is_discrete() ? make_map_simulator(model) : make_ode_simulator(model, algorithm);
}

}  // namespace poplab
