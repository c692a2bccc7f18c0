#include <algorithm>
#include <complex>

#include "core/numerics/linear_algebra.hpp"
#include "core/numerics/ordering.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

/// Solves for a known x, in a matrix of which about half, the first pivot included, is 0.
template <typename Scalar>
void check_elimination(Dice& dice, std::size_t size, Scalar unit) {
  std::vector<Scalar> matrix(size * size);
  std::vector<Scalar> values(size);
  for (std::size_t k = 0; k < matrix.size(); ++k) {
    const std::size_t row = k % size;
    const std::size_t column = k / size;
    if (row == (column + 1) % size) matrix[k] = static_cast<double>(2 * size);
    if (k > 0 && dice.below(2) == 0) matrix[k] += dice.between(-1, 1) * unit;
    values[row] += matrix[k] * (unit + static_cast<double>(column));
  }
  LuFactors<Scalar> factors;
  factors.compute(matrix, size);
  factors.solve(values);
  for (std::size_t i = 0; i < size; ++i)
    CHECK(std::abs(values[i] - unit - static_cast<double>(i)) < 1e-12);
}

TEST_CASE("elimination solves real and complex systems that need pivoting") {
  Dice dice(1);
  for (std::size_t size = 1; size < 20; ++size) {
    check_elimination(dice, size, 1.0);
    check_elimination(dice, size, std::complex(0.6, 0.8));
  }
}

TEST_CASE("the pivots give the determinant, and a singular matrix no finite solution") {
  LuFactors<double> factors;
  factors.compute(Vector{1, 3, 2, 4}, 2);
  CHECK(factors.has_odd_swaps());
  CHECK(factors.pivot(0) * factors.pivot(1) == near(2, 1e-15));
  factors.compute(Vector{1, 2, 2, 4}, 2);
  Vector values = {1, 1};
  factors.solve(values);
  CHECK(!all_finite(values));
}

TEST_CASE("only a positive definite matrix is solved as one") {
  const Vector x =
      solve_positive_definite({{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}}, {0, 0, 4}).value_or(Vector(3));
  for (const std::size_t i : {0, 1, 2}) CHECK(x[i] == near(static_cast<double>(i + 1), 1e-14));
  CHECK(!solve_positive_definite({{1, 2}, {2, 1}}, {1, 1}));
}

TEST_CASE("sorting by a key is stable, and puts missing keys last") {
  Dice dice(2);
  for (int count = 0; count < 40; ++count) {
    std::vector<std::pair<double, int>> items(count);
    for (int i = 0; i < count; ++i) items[i] = {static_cast<double>(dice.below(8)), i};
    auto wanted = items;
    std::sort(wanted.begin(), wanted.end());
    sort_by(items, [](const auto& item) { return item.first; });
    CHECK((items == wanted));
  }
  CHECK((ascending_order(Vector{kNoValue, 2, kInfinity, kNoValue, -1}) ==
         std::vector<std::size_t>{4, 1, 2, 0, 3}));
}

}  // namespace
}  // namespace poplab::test
