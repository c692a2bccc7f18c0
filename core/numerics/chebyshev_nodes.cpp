#include "core/numerics/chebyshev_nodes.hpp"

#include "core/numerics/chebyshev.hpp"

namespace poplab {
namespace {

constexpr std::size_t kDegree = kNodeCount - 1;

/// Column by column, so that a product is a sum of whole columns and vectorises.
using NodeMatrix = std::array<Nodes, kNodeCount>;

struct Tables {
  Nodes shares = {};
  std::array<Nodes, 2> last_terms = {};  ///< The two last rows of the transform.
  NodeMatrix integrals = {};
  NodeMatrix derivatives = {};

  Tables() {
    const ChebyshevGrid grid(kDegree);
    const std::vector<double> slopes = grid.differentiation();
    for (std::size_t j = 0; j < kNodeCount; ++j) {
      shares[j] = grid.points()[j];
      const Chebyshev cardinal = grid.cardinal(j);
      const Chebyshev area = cardinal.integral();
      for (const std::size_t k : {0U, 1U}) last_terms[k][j] = cardinal.coefficients()[kDegree - k];
      for (std::size_t i = 0; i < kNodeCount; ++i) {
        integrals[j][i] = i == 0 ? 0 : area(grid.points()[i]);
        derivatives[j][i] = slopes[i * kNodeCount + j];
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
    const double weight = barycentric_weight(j, kDegree) / (share - shares[j]);
    sum += weight * values[j];
    total += weight;
  }
  return sum / total;
}

double roughness(const Nodes& values) {
  const std::array<Nodes, 2>& terms = tables().last_terms;
  double last = 0;
  double before = 0;
  for (std::size_t j = 0; j < kNodeCount; ++j) {
    last += terms[0][j] * (values[j] - values[0]);
    before += terms[1][j] * (values[j] - values[0]);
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
