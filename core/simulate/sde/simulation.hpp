#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/simulate/problem.hpp"
#include "core/simulate/random_input.hpp"

namespace poplab {

inline constexpr std::size_t kDefaultPaths = 10;

/// An ensemble of noisy paths.
struct Simulation {
  SdeProblem problem;
  std::vector<RandomInput> inputs = {};
  std::size_t replicates = 0;
  std::uint64_t seed = 1;
  std::optional<double> step = {};       ///< Chosen by a pilot run if it is not given.
  std::optional<Range> thresholds = {};  ///< On the reported quantity, for a first passage.
};

}  // namespace poplab
