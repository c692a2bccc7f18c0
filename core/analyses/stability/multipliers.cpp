#include "core/analyses/stability/multipliers.hpp"

#include "core/analyses/stability/collocation.hpp"
#include "core/numerics/ordering.hpp"

namespace poplab {

std::vector<Complex> multipliers_of(const LinearSystem& change) {
  const std::size_t n = change.size;
  if (!change.is_finite()) {
    const double slope = change.terms[0].matrix[0];
    const bool is_decided = n == 1 && change.terms.size() == 1 && std::isinf(slope);
    return is_decided ? std::vector<Complex>{slope} : std::vector<Complex>{};
  }
  // Each past value that is read, and those between it and the present, is one more variable.
  std::vector<std::size_t> depths(n);
  for (const LinearSystem::Term& term : change.terms) {
    for (std::size_t k = 0; k < n * n; ++k) {
      if (term.matrix[k] != 0)
        depths[k % n] = std::max(depths[k % n], static_cast<std::size_t>(term.lag));
    }
  }
  std::vector<std::size_t> firsts = {0};
  for (const std::size_t depth : depths) firsts.push_back(firsts.back() + depth + 1);
  LinearSystem unrolled(firsts.back());
  for (std::size_t j = 0; j < n; ++j) {
    unrolled.add(0, firsts[j], firsts[j], 1);
    for (std::size_t place = firsts[j] + 1; place < firsts[j + 1]; ++place)
      unrolled.add(0, place, place - 1, 1);
  }
  for (const LinearSystem::Term& term : change.terms) {
    for (std::size_t k = 0; k < n * n; ++k) {
      if (term.matrix[k] != 0)
        unrolled.add(0, firsts[k / n], firsts[k % n] + static_cast<std::size_t>(term.lag),
                     term.matrix[k]);
    }
  }
  unrolled.balance();
  std::vector<Complex> multipliers = undelayed_roots(unrolled);
  sort_by(multipliers, [](Complex z) { return -z.real(); });
  sort_by(multipliers, [](Complex z) { return -std::abs(z); });
  return multipliers;
}

}  // namespace poplab
