#pragma once

#include <memory>

#include "core/analyses/noise/paths/pilot.hpp"

namespace poplab {

/// The paths of a simulation, any of which can be run at any time with the same outcome.
class Ensemble {
 public:
  Ensemble() = default;
  Ensemble(const Ensemble&) = delete;
  Ensemble& operator=(const Ensemble&) = delete;
  virtual ~Ensemble() = default;

  [[nodiscard]] virtual const Plan& plan() const = 0;

  /// Writes the reported quantity: a row for each of `times`, `stride` apart, with a number from
  /// each replicate. The times are among the problem's; past the step limit the values are NaN.
  virtual void sample(std::size_t first_replicate, std::size_t count, std::span<const double> times,
                      double* values, std::size_t stride) = 0;
  /// The first replicates, each over `times`.
  std::vector<std::vector<double>> paths(std::size_t count, std::span<const double> times);

  struct Passage {
    double elapsed;  ///< NaN if it has not come by the last time.
    Side side;
    bool failed;
  };
  /// It also samples as above; a path stays on the threshold that it has reached.
  virtual std::vector<Passage> passages(std::size_t first_replicate, std::size_t count,
                                        std::span<const double> times, double* values,
                                        std::size_t stride) = 0;
};

/// For rates this plans the steps, which may take a pilot run.
std::unique_ptr<Ensemble> make_ensemble(Simulation simulation);
std::unique_ptr<Ensemble> make_sde_ensemble(Simulation simulation);
std::unique_ptr<Ensemble> make_map_ensemble(Simulation simulation);

}  // namespace poplab
