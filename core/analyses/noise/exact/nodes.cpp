#include "core/analyses/noise/exact/nodes.hpp"

#include <numbers>

namespace poplab {
namespace {

constexpr std::size_t kDegree = kNodeCount - 1;

/// Column by column, so that a product is a sum of whole columns and vectorises.
using NodeMatrix = std::array<Nodes, kNodeCount>;

double end_weight(std::size_t index) { return index == 0 || index == kDegree ? 0.5 : 1; }
double barycentric_weight(std::size_t node) { return (node % 2 == 0 ? 1 : -1) * end_weight(node); }

/// T_n(1 - 2 share) at a node.
double chebyshev_at(std::size_t n, std::size_t node) {
  return std::cos(std::numbers::pi * static_cast<double>(n * node % (2 * kDegree)) / kDegree);
}

/// The integral of T_n(1 - 2 share) from the first node.
double chebyshev_integral(std::size_t n, std::size_t node) {
  const auto rise = [&](std::size_t m) {
    return m == 0 ? 0 : (1 - chebyshev_at(m, node)) / static_cast<double>(4 * m);
  };
  return n == 0 ? 2 * rise(1) : rise(n + 1) - rise(n - 1);
}

struct Tables {
  Nodes shares = at_nodes([](std::size_t i) { return (1 - chebyshev_at(1, i)) / 2; });
  NodeMatrix coefficients = {};  ///< Row n gives the coefficient of T_n.
  NodeMatrix integrals = {};
  NodeMatrix derivatives = {};

  Tables() {
    for (std::size_t n = 0; n < kNodeCount; ++n) {
      const Nodes rises = at_nodes([&](std::size_t i) { return chebyshev_integral(n, i); });
      for (std::size_t j = 0; j < kNodeCount; ++j) {
        coefficients[n][j] = 2 * end_weight(n) * end_weight(j) * chebyshev_at(n, j) / kDegree;
        for (std::size_t i = 0; i < kNodeCount; ++i)
          integrals[j][i] += coefficients[n][j] * rises[i];
        if (j == n) continue;
        derivatives[j][n] = barycentric_weight(j) / barycentric_weight(n) / (shares[n] - shares[j]);
        derivatives[n][n] -= derivatives[j][n];
      }
    }
  }
};

const Tables& tables() {
  static const Tables built;
  return built;
}

Nodes product(const NodeMatrix& matrix, const Nodes& values, double offset, double scale) {
  Nodes result = {};
  for (std::size_t j = 0; j < kNodeCount; ++j) {
    const double factor = (values[j] - offset) * scale;
    for (std::size_t i = 0; i < kNodeCount; ++i) result[i] += matrix[j][i] * factor;
  }
  return result;
}

}  // namespace

const Nodes& node_shares() { return tables().shares; }

Nodes running_integral(const Nodes& values, double width) {
  return product(tables().integrals, values, 0, width);
}

double integral(const Nodes& values, double width) {
  const NodeMatrix& integrals = tables().integrals;
  double sum = 0;
  for (std::size_t j = 0; j < kNodeCount; ++j) sum += integrals[j][kDegree] * values[j];
  return sum * width;
}

Nodes derivative(const Nodes& values, double width) {
  return product(tables().derivatives, values, values[0], 1 / width);
}

double interpolate(const Nodes& values, double share) {
  const Nodes& shares = node_shares();
  double sum = 0;
  double total = 0;
  for (std::size_t j = 0; j < kNodeCount; ++j) {
    if (std::abs(share - shares[j]) < 1e-100) return values[j];
    const double weight = barycentric_weight(j) / (share - shares[j]);
    sum += weight * values[j];
    total += weight;
  }
  return sum / total;
}

double roughness(const Nodes& values) {
  const NodeMatrix& coefficients = tables().coefficients;
  double last = 0;
  double before = 0;
  for (std::size_t j = 0; j < kNodeCount; ++j) {
    last += coefficients[kDegree][j] * (values[j] - values[0]);
    before += coefficients[kDegree - 1][j] * (values[j] - values[0]);
  }
  return std::abs(last) + std::abs(before);
}

Range range_of(const Nodes& values) {
  Range range = Range::empty();
  for (const double value : values) range.include(value);
  return range;
}

double greatest_size(const Nodes& values) {
  const Range range = range_of(values);
  return std::max(-range.lower, range.upper);
}

}  // namespace poplab
