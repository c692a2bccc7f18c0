#include "core/analyses/stability/linear_system.hpp"

#include <algorithm>
#include <cmath>
#include "core/numerics/linear_algebra.hpp"

namespace poplab {
namespace {

/// Whether each variable is reached by each other, in any number of links (Warshall).
std::vector<char> reach_of(const LinearSystem& system) {
  const std::size_t n = system.size;
  std::vector<char> reach(n * n);
  for (const LinearSystem::Term& term : system.terms) {
    for (std::size_t k = 0; k < n * n; ++k) {
      if (term.matrix[k] != 0 || k % (n + 1) == 0) reach[k] = 1;
    }
  }
  for (std::size_t via = 0; via < n; ++via) {
    for (std::size_t i = 0; i < n; ++i) {
      if (reach[i * n + via] == 0) continue;
      for (std::size_t j = 0; j < n; ++j)
        reach[i * n + j] = std::max(reach[i * n + j], reach[via * n + j]);
    }
  }
  return reach;
}

}  // namespace

void LinearSystem::add(double lag, std::size_t row, std::size_t column, double value) {
  if (value == 0) return;
  auto term = std::find_if(terms.begin(), terms.end(), [&](const Term& t) { return t.lag == lag; });
  if (term == terms.end()) term = terms.insert(term, {lag, std::vector<double>(size * size)});
  term->matrix[row * size + column] += value;
}

bool LinearSystem::is_finite() const {
  return std::all_of(terms.begin(), terms.end(),
                     [](const Term& term) { return all_finite(term.matrix); });
}

double LinearSystem::longest_lag() const {
  double longest = 0;
  for (const Term& term : terms) longest = std::max(longest, term.lag);
  return longest;
}

double LinearSystem::root_bound(double real_part) const {
  std::vector<double> rows(size);
  for (const Term& term : terms) {
    const double weight = std::exp(-real_part * term.lag);
    for (std::size_t k = 0; k < size * size; ++k) {
      if (term.matrix[k] != 0) rows[k / size] += weight * std::abs(term.matrix[k]);
    }
  }
  return *std::max_element(rows.begin(), rows.end());
}

LinearSystem LinearSystem::shifted(double shift) const {
  LinearSystem result = *this;
  for (Term& term : result.terms) {
    for (double& entry : term.matrix) entry *= std::exp(-shift * term.lag);
  }
  for (std::size_t i = 0; i < size; ++i) result.add(0, i, i, -shift);
  result.balance();
  return result;
}

void LinearSystem::balance() {
  bool changed = size > 1;
  for (int sweep = 0; sweep < 50 && changed; ++sweep) {
    changed = false;
    for (std::size_t i = 0; i < size; ++i) {
      double row = 0;
      double column = 0;
      for (const Term& term : terms) {
        for (std::size_t j = 0; j < size; ++j) {
          row += j == i ? 0 : std::abs(term.matrix[i * size + j]);
          column += j == i ? 0 : std::abs(term.matrix[j * size + i]);
        }
      }
      // A power of two, so that nothing is rounded.
      const double factor = std::exp2(std::trunc((std::log2(row) - std::log2(column)) / 2));
      if (!std::isnormal(factor) || factor == 1) continue;
      changed = true;
      for (Term& term : terms) {
        for (std::size_t j = 0; j < size; ++j) {
          term.matrix[i * size + j] /= factor;
          term.matrix[j * size + i] *= factor;
        }
      }
    }
  }
}

std::vector<LinearSystem> feedback_loops(const LinearSystem& system) {
  const std::size_t n = system.size;
  const std::vector<char> reach = reach_of(system);
  std::vector<LinearSystem> loops;
  for (std::size_t first = 0; first < n; ++first) {
    std::vector<std::size_t> members;
    for (std::size_t j = 0; j < n; ++j) {
      if (reach[first * n + j] != 0 && reach[j * n + first] != 0) members.push_back(j);
    }
    if (members[0] != first) continue;
    LinearSystem& loop = loops.emplace_back(members.size());
    for (const LinearSystem::Term& term : system.terms) {
      for (std::size_t i = 0; i < loop.size; ++i) {
        for (std::size_t j = 0; j < loop.size; ++j)
          loop.add(term.lag, i, j, term.matrix[members[i] * n + members[j]]);
      }
    }
    loop.balance();
  }
  return loops;
}

}  // namespace poplab
