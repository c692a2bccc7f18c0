#pragma once

namespace poplab {

/// Of the output, and of the data.
inline constexpr double kMostTimes = 1'000'000;
inline constexpr double kMostSweepValues = 10'000;

}  // namespace poplab
