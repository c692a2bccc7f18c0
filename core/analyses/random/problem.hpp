#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/simulate/problem.hpp"
#include "core/simulate/random_input.hpp"

namespace poplab {

/// Where the density and the distribution function are wanted.
struct DensityRequest {
  double t = 0;
  std::vector<double> x;
};

struct RandomOptions {
  std::size_t replicates = 10'000;
  std::uint64_t seed = 1;
  double level = 0.95;               ///< The probability between `lower` and `upper`.
  std::vector<double> moments = {};  ///< Orders of raw moments.
  std::optional<double> target = {};
  std::optional<DensityRequest> density = {};
};

/// A model whose inputs are independent random variables.
struct RandomProblem {
  Problem base;
  std::vector<RandomInput> inputs;
  RandomOptions options = {};
  /// How many of the problem's times are output times. The rest are those of data.
  std::size_t output_times = 0;

  [[nodiscard]] std::span<const double> outputs() const {
    return std::span(base.times).first(output_times);
  }
  /// Some of the output times, evenly spread and ascending, at which the law's shape is kept.
  [[nodiscard]] std::vector<double> snapshot_times() const;
};

struct Curve {
  std::vector<double> pdf;
  std::vector<double> cdf;
};

/// The time at which something first happens after the start.
struct EventLaw {
  double probability = 0;
  // These four are given that it happens.
  double mean = kNoValue;
  double sd = kNoValue;
  Range interval = {kNoValue, kNoValue};
  Curve curve = {};  ///< At the output times, not conditioned.
};

/// The density at one time, for drawing: at the points `x`, or in the bins between them.
struct Snapshot {
  double t = 0;
  std::vector<double> x;
  std::vector<double> pdf;
};

/// The law of the reported quantity. Lists run over the problem's times, with NaN for no value.
struct RandomAnswer {
  std::vector<double> mean;
  std::vector<double> variance;
  std::vector<double> lower;
  std::vector<double> median;
  std::vector<double> upper;
  std::vector<std::vector<double>> moments;  ///< For each order asked for.
  std::optional<Curve> density = {};
  std::optional<EventLaw> inflection_time = {};
  std::optional<EventLaw> target_time = {};
  std::vector<Snapshot> snapshots = {};
  Warnings warnings = {};

  explicit RandomAnswer(const RandomProblem& problem)
      : mean(problem.base.times.size(), kNoValue),
        variance(mean),
        lower(mean),
        median(mean),
        upper(mean),
        moments(problem.options.moments.size(), mean) {}
};

}  // namespace poplab
