#include "core/analyses/noise/paths/ensemble.hpp"

namespace poplab {

std::vector<std::vector<double>> Ensemble::paths(std::size_t count, std::span<const double> times) {
  std::vector<double> table(count * times.size());
  sample(0, count, times, table.data(), count);
  std::vector<std::vector<double>> paths(count, std::vector<double>(times.size()));
  for (std::size_t cell = 0; cell < table.size(); ++cell)
    paths[cell % count][cell / count] = table[cell];
  return paths;
}

std::unique_ptr<Ensemble> make_ensemble(Simulation simulation) {
  const auto make = simulation.problem.model->is_discrete() ? make_map_ensemble : make_sde_ensemble;
  return make(std::move(simulation));
}

}  // namespace poplab
