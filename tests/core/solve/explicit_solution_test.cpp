#include "core/analyses/solve/explicit_solution.hpp"

#include <algorithm>

#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

std::optional<ExplicitSolution> solution_of(const std::string& text, double a, double b,
                                            double start) {
  const Model model = parse_model(text);
  std::vector<double> values;
  values.reserve(model.parameters.size());
  for (const Parameter& parameter : model.parameters)
    values.push_back(parameter.initial_of ? start : (parameter.name == "a" ? a : b));
  return explicit_solution(model, values);
}

double formula_at(const ExplicitSolution& solution, const std::string& formula, double start,
                  double t) {
  std::string text = "y = " + formula + "; x0 = " + number(start);
  for (const ExplicitSolution::Constant& constant : solution.constants)
    text.append("; ").append(constant.letter).append(" = ").append(number(constant.value));
  return Answer({text, "", "`at`: [" + number(t) + "]"}).number("series.y.0");
}

TEST_CASE("each family's formula is the solver's curve, however the equation is written") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"N' = a + b", "constant"},
      {"N' = a*N - b*N/3", "exponential"},
      {"N' = a - b*N", "linear"},
      {"N' = a*N - b*N^2", "logistic"},
      {"N' = a*N*(1 - N/b) - N/50", "logistic"},
      {"N' = a*N*(1 - (N/b)^2.5)", "theta-logistic"},
      {"N' = N*(a - b*log(N))", "gompertz"},
      {"N' = a*N*log10(b/N)", "gompertz"},
      {"N' = a*b*sqrt(N)", "power"},
      {"N' = -a*b*N^2", "power"},
      {"N' = a*N^(2/3) - b*N", "bernoulli"},
      {"N' = -a*N - b*N^3", "bernoulli"},
      {"N' = a*N*(1 - N/b) + 0.1", "two-equilibria"},
      {"N' = a*N*(1 - N/b) - 0.001", "two-equilibria"},
      {"N' = a*N*(1 - N/b)/20 - 0.2", "no-equilibrium"},
      {"N[t+1] = (a + b)*N", "geometric"},
      {"N[t+1] = N + a*b", "constant"},
      {"N[t+1] = a*N/2 + b", "linear"},
      {"N[t+1] = (1 + a)*N/(1 + b*N)", "beverton-holt"},
  };
  Dice dice(15);
  for (const auto& entry : cases) {
    const std::string& text = entry.first;
    INFO(text);
    const double a = dice.between(0.3, 1);
    const double b = dice.between(0.5, 2);
    const double start = dice.between(0.2, 1.5);
    const ExplicitSolution solution = solution_of(text, a, b, start).value_or(ExplicitSolution{});
    REQUIRE(solution.family == entry.second);
    const std::string given =
        "`a`: " + number(a) + ", `b`: " + number(b) + ", `N0`: " + number(start);
    const double solved = Answer({text, given, "`at`: [3]"}).number("series.N.0");
    CHECK(formula_at(solution, solution.formula, start, 3) == near(solved, 1e-6));
    if (const auto backwards = solution.backwards())
      CHECK(formula_at(solution, *backwards, solved, 3) == near(start, 1e-4));
    std::string rewritten = text.starts_with("N'") ? "x' = " : "x[t+1] = ";
    rewritten += solution.right_side;
    for (const ExplicitSolution::Constant& constant : solution.constants)
      rewritten.append("; ").append(constant.letter).append(" = ").append(number(constant.value));
    const Answer again({rewritten, "`x0`: " + number(start), "`at`: [3]"});
    CHECK(again.number("series.x.0") == near(solved, 1e-6));
  }
}

TEST_CASE("a constant takes a parameter's name only if it is that parameter") {
  const auto plain = solution_of("N' = a*N*(1 - N/b)", 2, 2, 1).value_or(ExplicitSolution{});
  REQUIRE(plain.constants.size() == 2);
  CHECK(plain.constants[0].parameter == 0);
  CHECK(plain.constants[1].parameter == 1);
  // The capacity a/b happens to equal a.
  const auto other = solution_of("N' = a*N - b*N^2", 2, 1, 1).value_or(ExplicitSolution{});
  REQUIRE(other.constants.size() == 2);
  CHECK(other.constants[1].value == 2);
  CHECK(!other.constants[1].parameter);
}

TEST_CASE("what only looks like a textbook's equation has no formula") {
  for (const char* text :
       {"N' = a*N*t", "N' = a*N*(1 - N(t - b))", "N' = a*N(t - b); history N = t", "N' = a*N(t/2)",
        "N' = a*N(t - b) - N", "N' = a*N*(N/b - 1)*(1 - N)", "N' = a*N - b*(N > 0)",
        "N' = a*M; M' = b", "N[t+1] = a*N*(1 - N)", "N[t+1] = a*N[t-1]", "N' = a*N(t - b)^2"}) {
    INFO(text);
    CHECK(!solution_of(text, 0.5, 2, 1));
  }
  CHECK(!solution_of("N' = a*sqrt(N^2)", 0.5, 2, -1));
  CHECK(solution_of("N' = a*N(t - b)", 0.5, 2, 1).value_or(ExplicitSolution{}).family ==
        "delayed-exponential");
}

}  // namespace
}  // namespace poplab::test
