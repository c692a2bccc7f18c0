#include "core/analyses/fit/quantiles.hpp"

#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

// From mpmath's incomplete beta function, and SciPy's chi-squared law.
TEST_CASE("Student's margins, for odd, even, few and many degrees of freedom") {
  CHECK(student_margin(0.95, 1) == near(12.706204736175, 1e-12));
  CHECK(student_margin(0.95, 2) == near(4.3026527297495, 1e-12));
  CHECK(student_margin(0.95, 3) == near(3.1824463052837, 1e-12));
  CHECK(student_margin(0.5, 7) == near(0.71114177808179, 1e-12));
  CHECK(student_margin(0.99, 10) == near(3.169272672617, 1e-12));
  CHECK(student_margin(0.95, 120) == near(1.9799304050824, 1e-12));
  CHECK(student_margin(0.999999, 5) == near(28.47847346282, 1e-9));
  CHECK(student_margin(0.9, 100'001) == near(1.6448688646326, 1e-10));
}

TEST_CASE("quantiles of the chi-squared law") {
  CHECK(chi_square_quantile(0.025, 1) == near(0.00098206911717526, 1e-11));
  CHECK(chi_square_quantile(0.975, 2) == near(-2 * std::log(0.025), 1e-12));
  CHECK(chi_square_quantile(0.025, 17) == near(7.5641864495776, 1e-12));
  CHECK(chi_square_quantile(0.995, 1000) == near(1118.9480663232, 1e-12));
}

}  // namespace
}  // namespace poplab::test
