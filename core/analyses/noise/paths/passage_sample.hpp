#pragma once

#include <memory>

#include "core/analyses/noise/paths/ensemble.hpp"
#include "core/numerics/moments.hpp"
#include "core/numerics/packet.hpp"
#include "core/numerics/quantile_tracker.hpp"
#include "core/numerics/sample_shape.hpp"

namespace poplab {

/// What the first few hundred paths look like. Each stays on the threshold that it reaches.
struct PathSketch {
  std::vector<std::vector<double>> paths = {};
  std::vector<double> lower = {};
  std::vector<double> median = {};
  std::vector<double> upper = {};
};

struct SimulatedPassage {
  PassageLaw law;  ///< As far as the last time.
  std::size_t replicates = 0;
  double step = kNoValue;
  PathSketch sketch = {};
};

/// The first passage by Monte Carlo, in memory that does not grow with the replicates.
class PassageSample final : public Divisible {
 public:
  /// `level` is the probability of the sketch's band.
  PassageSample(Simulation simulation, std::size_t path_count, double level);

  static std::size_t pieces_for(std::size_t replicates);
  [[nodiscard]] std::size_t piece_count() const override {
    return pieces_for(simulation_.replicates);
  }
  Packet compute(std::size_t piece, std::span<const double> briefing) override;
  void merge(std::size_t piece, std::span<const double> result) override;

  /// From the replicates merged so far.
  [[nodiscard]] SimulatedPassage answer() const;
  /// Plans the steps if that has not been done.
  const Plan& plan();

 private:
  [[nodiscard]] std::size_t replicates_in(std::size_t piece) const;
  void append_sketch(Packet& packet);

  Simulation simulation_;
  std::size_t path_count_;
  double level_;
  std::unique_ptr<Ensemble> ensemble_;

  double merged_ = 0;
  double upper_first_ = 0;
  double failed_ = 0;
  double step_ = kNoValue;
  double last_elapsed_ = 0;  ///< That the steps reach.
  Moments moments_;
  QuantileTracker median_{0.5};
  SampleCurve curve_;
  PathSketch sketch_;
};

}  // namespace poplab
