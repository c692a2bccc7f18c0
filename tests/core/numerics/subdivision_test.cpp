#include "core/numerics/subdivision.hpp"

#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

TEST_CASE("splitting depth first keeps the pieces in order") {
  std::vector<double> ends;
  subdivide_in_order(Range{0, 1}, [&](Range part, int depth) -> Halves<Range> {
    CHECK(part.width() == std::ldexp(1.0, -depth));
    if (part.contains(1.0 / 3) && depth < 4) return halves_at(part, part.middle());
    ends.push_back(part.upper);
    return std::nullopt;
  });
  CHECK(ends == std::vector{0.25, 0.3125, 0.375, 0.5, 1.0});
}

TEST_CASE("splitting breadth first spends a budget evenly") {
  int splits = 6;
  std::vector<Range> kept;
  subdivide_evenly({{0, 4}, {4, 8}}, [&](Range part) -> Halves<Range> {
    if (splits-- > 0) return halves_at(part, part.middle());
    kept.push_back(part);
    return std::nullopt;
  });
  REQUIRE(kept.size() == 8);
  for (std::size_t k = 0; k < kept.size(); ++k)
    CHECK(kept[k] == Range{static_cast<double>(k), static_cast<double>(k + 1)});
}

}  // namespace
}  // namespace poplab::test
