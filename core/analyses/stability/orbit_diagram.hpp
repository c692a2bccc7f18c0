#pragma once

#include <vector>

#include "core/numerics/packet.hpp"
#include "core/simulate/problem.hpp"

namespace poplab {

struct OrbitDiagramOptions {
  std::size_t parameter = 0;
  std::vector<double> values = {};  ///< Of that parameter.
  std::size_t steps = 1000;         ///< At each value. The first half of them is the transient.
  Range window = {};                ///< The values of the reported quantity that are wanted.
  bool is_logarithmic = false;      ///< They will be drawn on a log scale.
};

/// Where the start of a difference equation leads, at one value of a parameter.
struct OrbitColumn {
  double value = 0;
  /// The largest exponent, per step. NaN for an orbit that escapes, which visits nothing.
  double lyapunov = kNoValue;
  /// Within the window, ascending. Of those too close for a figure to part, only one.
  std::vector<double> visited = {};
};
using OrbitDiagram = std::vector<OrbitColumn>;

/// Of an autonomous difference equation, a block of values at a time. It is for drawing: `orbit_of`
/// takes a hundred times as many steps, and finds the period. Empty if the parameter moves a lag,
/// or the model is so large that this would take seconds.
OrbitDiagram orbit_diagram_of(const Problem& problem, const OrbitDiagramOptions& options);

void append(Packet& packet, const OrbitDiagram& diagram);
OrbitDiagram read_orbit_diagram(std::span<const double> packet);

}  // namespace poplab
