#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/simulate/problem.hpp"

namespace poplab {

/// Ends and thresholds come in pairs, indexed by these.
enum Side : std::size_t { kLower, kUpper };

/// The sign of a move towards that side.
constexpr double towards(Side side) { return side == kUpper ? 1 : -1; }
constexpr Side opposite(Side side) { return side == kUpper ? kLower : kUpper; }
constexpr double end_of(Range range, Side side) {
  return side == kUpper ? range.upper : range.lower;
}

/// The law of the time of first passage. Its times are counted from the start.
struct PassageLaw {
  double probability = 0;
  double probability_upper_first = 0;
  // These three are given that it happens.
  double mean = kNoValue;
  double sd = kNoValue;
  double median = kNoValue;
  // These two run over the problem's times, and are not conditioned.
  std::vector<double> pdf = {};
  std::vector<double> cdf = {};
  Warnings warnings = {};
};

/// Whether the quantity is the only variable, and its drift and noise depend on it alone.
bool is_diffusion(const Problem& problem);

void refuse_impossible_start(const Problem& problem);

}  // namespace poplab
