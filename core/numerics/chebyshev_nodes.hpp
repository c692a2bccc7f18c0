// Calculus on a function known at the Chebyshev points of an interval, both ends included. Their
// number is fixed, so that nothing is allocated and the loops vectorise.
#pragma once

#include <array>
#include <cstddef>

#include "core/numerics/range.hpp"

namespace poplab {

inline constexpr std::size_t kNodeCount = 17;
using Nodes = std::array<double, kNodeCount>;

template <typename Function>
Nodes at_nodes(const Function& of_index) {
  Nodes values;
  for (std::size_t i = 0; i < kNodeCount; ++i) values[i] = of_index(i);
  return values;
}

/// How far along the interval each node lies, from 0 to 1.
const Nodes& node_shares();

Nodes running_integral(const Nodes& values, double width);
double integral(const Nodes& values, double width);
Nodes derivative(const Nodes& values, double width);
double interpolate(const Nodes& values, double share);

/// The size of the last two Chebyshev coefficients: how far the nodes are from resolving it.
double roughness(const Nodes& values);
Range range_of(const Nodes& values);
double greatest_size(const Nodes& values);

}  // namespace poplab
