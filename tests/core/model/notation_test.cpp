#include <numbers>

#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

double formula(const std::string& text, const std::string& given = "") {
  return Answer({text, given}).number("series.y.0");
}

TEST_CASE("the library's functions agree with the C library's") {
  Dice dice(5);
  const std::vector<std::pair<std::string, std::function<double(double)>>> functions = {
      {"y = sinh(x)", [](double x) { return std::sinh(x); }},
      {"y = cosh(x)", [](double x) { return std::cosh(x); }},
      {"y = asin(x)", [](double x) { return std::asin(x); }},
      {"y = acos(x)", [](double x) { return std::acos(x); }},
      {"y = atan(9*x)", [](double x) { return std::atan(9 * x); }},
      {"y = log2(abs(x))", [](double x) { return std::log2(std::abs(x)); }},
      {"y = ceil(5*x)", [](double x) { return std::ceil(5 * x); }},
      {"y = round(5*x)", [](double x) { return std::round(5 * x); }},
      {"y = sign(x) + 3*step(x)", [](double x) { return x > 0 ? 4 : -1; }},
      {"y = (5*x) % 2", [](double x) { return std::fmod(5 * x + 6, 2); }},
      {"y = -e^x", [](double x) { return -std::exp(x); }}};
  for (const auto& [text, exact] : functions) {
    for (const double x : {-1.0, -0.5, 0.5, 1.0, 1e-3, dice.between(-1, 1), dice.between(-1, 1)})
      CHECK(std::abs(formula(text, "`x`: " + number(x)) - exact(x)) < 1e-14);
  }
  CHECK(formula("y = sinh(1e-12)") == near(1e-12, 1e-14));
  CHECK(formula("y = round(0.49999999999999994)") == 0);
  CHECK_CONTAINS(refusal_of({"y = 5%"}), "Write 0.05");
}

TEST_CASE("logic is looser than comparisons, and its words are names if they have a value") {
  CHECK(formula("y = 1 < 2 or 1 < 2 and 2 < 1") == 1);
  CHECK(formula("y = not 1 < 2 || !0 && -7") == 1);
  CHECK(formula("y = not 3 > 2") == 0);
  CHECK(formula("y = 2 and - 1 + e^2 + mod", "`and`: 7, `e`: 3, `mod`: 4") == 26);
  CHECK(formula("or = 4; y = 2or") == 8);
}

TEST_CASE("a function's arguments hide other names") {
  CHECK(formula("y = f(2, x) + f(x, 1); f(x, y) = x - g(y); g(u) = u*x", "`x`: 5") == -23);
  CHECK_CONTAINS(refusal_of({"f(x) = g(x); g(x) = f(x); y = 1"}), "calls itself");
  CHECK_CONTAINS(refusal_of({"f(x, z) = x; y = f(1)"}), "f(x, z)");
  std::string doubling = "y = f0(1); f40(x) = x";
  for (int k = 0; k < 40; ++k) {
    const std::string next = "f" + std::to_string(k + 1);
    doubling += "; f" + std::to_string(k) + "(x) = ";
    doubling += next + "(x) + ";
    doubling += next + "(x)";
  }
  CHECK_CONTAINS(refusal_of({doubling}), "limit");
}

TEST_CASE("a start line follows its parameters, in every analysis") {
  const std::string model = "N' = -N; M' = 0; N0 = 2*a; M(0) = N(0) + M0";
  const Answer sure({model, "`a`: 3, `M0`: 1", "`start`: 2000, `at`: [2001]"});
  CHECK(sure.number("series.N.0") == near(6 / std::numbers::e, 1e-7));
  CHECK(sure.number("series.M.0") == 7);
  const Answer spread({model, "`a`: {`distribution`: `uniform`, `min`: 0, `max`: 1}, `M0`: 1",
                       "`at`: [1]", "`type`: `random`, `replicates`: 0"});
  CHECK(spread.number("exact.variance.0") == near(std::exp(-2.0) / 3, 1e-6));
  const Answer fitted({"N' = 1; N(0) = 2*a", "", "", "`type`: `fit`",
                       "`data`: {`t`: [0, 1, 2], `values`: [6, 7, 8]}"});
  CHECK(fitted.number("parameters.a") == near(3, 1e-6));
  const Answer noisy(
      {"dN = 0.1*N*dW; N(0) = 2*a", "`a`: 3", "`at`: [1]", "`type`: `noise`, `replicates`: 1000"});
  CHECK(noisy.number("exact.mean.0") == near(6, 1e-9));
  CHECK(noisy.number("monte_carlo.mean.0") == near(6, 0.02));
  CHECK_CONTAINS(refusal_of({model, "`a`: 3, `M0`: 1, `N0`: 1", "`end`: 1"}), "itself defines N0");
  CHECK_CONTAINS(refusal_of({"N' = 1; N(0) = N", "", "`end`: 1"}), "bad-start");
}

TEST_CASE("a helper has past values") {
  const Answer answer({"x' = 1; g = x*t; y = g(t - 1)", "`x0`: 2", "`at`: [4]"});
  CHECK(answer.number("series.y.0") == near(15, 1e-9));
}

TEST_CASE("LaTeX reads as in a book") {
  const std::string given = "`a`: 2, `b`: 3, `c_12`: 5, `tau`: 7";
  for (const char* text : {R"(y = \frac{ab}{c_{12}}\tau)", R"($y = a\left(b/c_{12}\right)\tau.$)",
                           R"(y &= \sqrt{a^{2}}\,|-b| \cdot \tau e^{-\ln c_{12}} \\)",
                           R"(y = \sqrt[3]{a^3}b τ \times c_{1,2}^{-1})"})
    CHECK(formula(text, given) == near(8.4, 1e-14));
  CHECK(formula(R"(y = {ab}b)", "`ab`: 2, `b`: 3") == 6);
  CHECK_CONTAINS(refusal_of({R"(y = \tau/ab)", "`a`: 2, `b`: 3, `tau`: 7"}), "ambiguous-product");
  CHECK_CONTAINS(refusal_of({R"(y = \sin ab)", "`a`: 2, `b`: 3"}), "bad-call");
  CHECK_CONTAINS(refusal_of({R"(y = \int a)", "`a`: 2"}), "unknown-command: Line 1, column 5");
  const std::string whole =
      R"(\frac{\mathrm{d}N}{dt} = rN\left(1 - \frac{N_0}{\sqrt[2]{K}}\right))";
  check_curve(
      Answer({whole, "`r`: 1, `K`: 16, `N0`: 2", "`end`: 2"}), "series.N",
      [](double t) { return 2 * std::exp(t / 2); }, 1e-7);
  for (std::size_t length = 0; length < whole.size(); ++length)
    CHECK_CONTAINS(refusal_of({whole.substr(0, length)}), ": ");
}

TEST_CASE("a hint mends the whole line, and never names another function") {
  CHECK_CONTAINS(
      refusal_of({"N' = rN(1 - N/K) - a N", "`r`: 1, `K`: 9, `a`: 1, `N0`: 1", "`end`: 1"}),
      "write r*N*(1 - N/K) - a*N.");
  CHECK_CONTAINS(refusal_of({"N' = rN - 1/aN", "`r`: 1, `a`: 1, `N0`: 1", "`end`: 1"}),
                 "write r*N - 1/(a*N).");
  CHECK_CONTAINS(refusal_of({"y = sen(1)"}), "Did you mean sin?");
  for (const char* text : {"y = cot(1)", "y = erf(1)", "y = asinh(1)"})
    CHECK_CONTAINS(refusal_of({text}), "Define it");
}

}  // namespace
}  // namespace poplab::test
