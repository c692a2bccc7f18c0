#include "core/numerics/ordering.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace poplab {

std::vector<std::size_t> ascending_order(std::span<const double> keys) {
  std::vector<std::size_t> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return !(keys[a] >= keys[b]) && !std::isnan(keys[a]);
  });
  return order;
}

}  // namespace poplab
