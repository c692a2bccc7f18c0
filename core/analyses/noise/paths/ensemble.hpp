#pragma once

#include "core/analyses/noise/paths/pilot.hpp"

namespace poplab {

/// The paths of a simulation, any of which can be run at any time with the same outcome.
class Ensemble {
 public:
  /// This plans the steps, which may take a pilot run.
  explicit Ensemble(Simulation simulation);

  [[nodiscard]] const Plan& plan() const { return plan_; }

  /// Writes the reported quantity: a row for each of `times`, `stride` apart, with a number from
  /// each replicate. The times are among the problem's; past the step limit the values are NaN.
  void sample(std::size_t first_replicate, std::size_t count, std::span<const double> times,
              double* values, std::size_t stride);
  /// The first replicates, each over `times`.
  std::vector<std::vector<double>> paths(std::size_t count, std::span<const double> times);

  struct Passage {
    double elapsed;  ///< NaN if it has not come by the last time.
    Side side;
    bool failed;
  };
  /// With `values`, it also samples as above; a path stays on the threshold that it has reached.
  std::vector<Passage> passages(std::size_t first_replicate, std::size_t count,
                                std::span<const double> times = {}, double* values = nullptr,
                                std::size_t stride = 0);

 private:
  Simulation simulation_;
  Block block_;
  Plan plan_;
};

}  // namespace poplab
