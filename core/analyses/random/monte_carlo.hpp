#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "core/analyses/random/details.hpp"
#include "core/analyses/random/problem.hpp"
#include "core/numerics/moments.hpp"
#include "core/numerics/packet.hpp"
#include "core/numerics/quantile_tracker.hpp"
#include "core/simulate/observer.hpp"
#include "core/simulate/simulator.hpp"

namespace poplab {

struct MonteCarloAnswer {
  RandomAnswer law;
  std::vector<double> standard_error;  ///< Of the mean.
  std::size_t replicates = 0;
  std::vector<std::vector<double>> paths = {};  ///< Of the first few replicates.
};

/// Solves the model for many draws of its random inputs. No path is kept, so memory does not grow
/// with their number.
class MonteCarlo final : public Divisible {
 public:
  /// Writes a row for each time, `stride` apart, with a value from each of `count` replicates.
  using Sampler =
      std::function<void(std::size_t first_replicate, std::size_t count,
                         std::span<const double> times, double* values, std::size_t stride)>;

  /// A sampler takes the place of the solver, and then no event is looked for.
  explicit MonteCarlo(RandomProblem problem, Sampler sampler = {});

  [[nodiscard]] std::size_t piece_count() const override;
  [[nodiscard]] Packet briefing(std::size_t piece) const override;
  Packet compute(std::size_t piece, std::span<const double> briefing) override;
  void merge(std::size_t piece, std::span<const double> result) override;

  /// From the replicates merged so far.
  [[nodiscard]] MonteCarloAnswer answer() const;

 private:
  /// Statistics of one output time.
  struct Tally {
    Moments moments;
    std::array<QuantileTracker, 3> quantiles;
    std::vector<double> power_sums;  ///< For each order of moment.
  };

  /// Very many output times are taken in passes, each of which runs every replicate.
  struct Piece {
    std::size_t first_replicate;
    std::size_t replicates;
    std::size_t first_time;
    std::span<const double> times;
  };

  [[nodiscard]] std::size_t pieces_in_pass() const;
  [[nodiscard]] Piece describe(std::size_t piece) const;
  void simulate(const Piece& piece);
  void sample(const Piece& piece);
  [[nodiscard]] std::size_t path_count() const;
  [[nodiscard]] std::size_t detail_rows(const Piece& piece) const;
  void record_pass(MonteCarloAnswer& answer) const;

  RandomProblem problem_;
  Sampler sampler_;
  std::unique_ptr<Simulator> simulator_;
  Observer observer_;
  ReplicateDetails details_;
  std::vector<double> values_;  ///< Of one piece: a row for each time, then for each detail.

  std::vector<Tally> tallies_;  ///< Of the pass that is being merged.
  std::size_t pass_start_ = 0;
  std::size_t merged_in_pass_ = 0;
  std::size_t failed_in_pass_ = 0;
  std::size_t failed_ = 0;
  MonteCarloAnswer finished_passes_;
};

}  // namespace poplab
