#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/analyses/random/problem.hpp"
#include "core/analyses/solve/inflection.hpp"
#include "core/numerics/moments.hpp"
#include "core/numerics/packet.hpp"
#include "core/numerics/quantile_tracker.hpp"
#include "core/numerics/sample_shape.hpp"
#include "core/numerics/sample_tail.hpp"
#include "core/simulate/observer.hpp"

namespace poplab {

/// What Monte Carlo reads from each replicate besides its values over time: the times of events,
/// the value for the density, and the values for the snapshots. These are few enough to travel as
/// they are, and are counted where the pieces merge.
class ReplicateDetails {
 public:
  static constexpr std::size_t kEvents = 2;

  /// The problem must outlive this.
  ReplicateDetails(const RandomProblem& problem, double tolerance);

  /// How many numbers a replicate gives.
  [[nodiscard]] std::size_t size() const { return kEvents + times_.size(); }
  /// The times of those that follow the events.
  [[nodiscard]] const std::vector<double>& times() const { return times_; }
  /// Writes them `stride` apart.
  void read(const Trajectory& trajectory, Observer& observer, double* numbers, std::size_t stride);
  /// Takes `size()` rows, each with a number from every replicate of a piece.
  void merge(PacketReader& rows, std::size_t replicates);
  void report(RandomAnswer& answer) const;

 private:
  struct EventTally {
    Moments moments;
    std::array<QuantileTracker, 2> ends;
    SampleCurve curve;
    double replicates = 0;

    explicit EventTally(const RandomProblem& problem);
    void add(std::span<const double> times);
    [[nodiscard]] EventLaw law() const;
  };

  const RandomProblem& problem_;
  double tolerance_;
  double last_output_;
  std::vector<double> times_;  ///< Those of the snapshots, then that of the density.
  InflectionFinder inflections_;
  std::array<EventTally, kEvents> events_;  ///< The inflection and the target.
  std::vector<Histogram> histograms_;
  std::vector<SampleTail> tails_;
  std::optional<SampleCurve> density_;
};

}  // namespace poplab
