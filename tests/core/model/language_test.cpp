#include <numbers>

#include "core/model/machine/machine.hpp"
#include "core/model/model.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

/// With every variable at 3 and every parameter at 5.
double evaluate(const Model& model, Expr expr) {
  const Program program = compile(model, {&expr, 1});
  Machine<1> machine(program);
  machine.set_parameters(std::vector<double>(model.parameters.size(), 5));
  for (std::size_t i = 0; i < model.variables.size(); ++i) *machine.variable(i) = 3;
  return machine.value_at(2);
}

double rate(const std::string& right_side) {
  const Model model = parse_model("N' = " + right_side);
  return evaluate(model, model.rates()[0]);
}

std::string fault(const std::string& text) {
  return refusal_of([&] { parse_model(text); });
}

TEST_CASE("operators bind as in mathematics") {
  CHECK(rate("-2^2") == -4);
  CHECK(rate("2^3^2") == 512);
  CHECK(rate("2^-1") == 0.5);
  CHECK(rate("8/4/2") == 1);
  CHECK(rate("7 - 3 - 2*-1") == 6);
  CHECK(rate("1 + 1 < 3") == 1);
  CHECK(rate("1 < t < 2") == 0);
  CHECK(rate("1 < t <= 2") == 1);
  CHECK(rate("(N != 3) + 2*(N == 3) + 4*(N >= 4) + 8*(N > t)") == 10);
  CHECK(rate("if(N > 2, max(1, 7, 4), 0) + floor(-1.5) + min(N, t)") == 7);
  CHECK(rate("log(exp(2)) + ln(1) + log10(1000) + sqrt(16) + abs(-1)") == near(10, 1e-15));
  CHECK(rate("sin(pi/2) + cos(0) + tan(pi/4) + tanh(0)") == near(3, 1e-15));
}

TEST_CASE("only a number multiplies without a sign") {
  CHECK(rate("2N") == 6);
  CHECK(rate("0.5N^2") == 4.5);
  CHECK(rate("2(N + 1)") == 8);
  CHECK(rate("-2N") == -6);
  CHECK(rate("2e1N") == 60);
  CHECK(rate("2e") == 10);
  CHECK(rate("1/(2N)") == near(1.0 / 6, 1e-15));
  CHECK_CONTAINS(fault("N' = 1/2N"), "1/(2*N) or (1/2)*N");
  CHECK_CONTAINS(fault("N' = 2^3N"), "2^(3*N) or (2^3)*N");
  CHECK_CONTAINS(fault("N' = r N"), "r*N");
  CHECK_CONTAINS(fault("N' = r(1 - N)"), "r*(1 - N)");
  CHECK_CONTAINS(fault("N' = N(1 - N/K)"), "N*(1 - N/K)");
  CHECK_CONTAINS(fault("N' = (1 - N)(2 - N)"), "(1 - N)*(2 - N)");
}

TEST_CASE("text pasted from a book") {
  CHECK(rate("r·N × (1 − N÷K)") == near(6, 1e-15));
  CHECK(rate("N² + N**2 + N⁻¹") == near(18 + 1.0 / 3, 1e-15));
  CHECK(rate("𝑟⋅𝑁\u00A0+ [N₀ ≥ 5]") == 16);
  CHECK(rate("2π") == near(2 * std::numbers::pi, 1e-15));
  const Model model = parse_model("dN(t)/dt = α*N(t − τ₁) # população\r\npopulação′ = N(t)");
  CHECK(model.parameters[0].name == "alpha");
  CHECK(model.parameters[1].name == "tau1");
  CHECK(model.variables[1].name == "população");
  CHECK(model.rates()[1] == Model::variable_leaf(0));
}

TEST_CASE("noise terms are separated from the drift") {
  const Model model =
      parse_model("dx = (a*dt - x*dW1)/2 + 2dW; dy = -dW1*y + x*dt + y*dt; delta = 1");
  REQUIRE(model.noises == std::vector<std::string>{"dW", "dW1"});
  CHECK(evaluate(model, model.rates()[0]) == 2.5);
  CHECK(evaluate(model, model.variables[0].noise[0]) == 2);
  CHECK(evaluate(model, model.variables[0].noise[1]) == -1.5);
  CHECK(evaluate(model, model.rates()[1]) == 6);
  CHECK(evaluate(model, model.variables[1].noise[0]) == 0);
  CHECK(evaluate(model, model.variables[1].noise[1]) == -3);
  CHECK(model.helpers[0].name == "delta");
}

TEST_CASE("lags are recognised by their structure") {
  const Model model = parse_model("x' = x(t - a - b) + x(t/2) + x(s) + x(t - 2*c); s = t - d");
  REQUIRE(model.delays.size() == 4);
  CHECK(evaluate(model, model.delays[0].constant_lag.value_or(0)) == 10);
  CHECK(!model.delays[1].constant_lag);
  CHECK(evaluate(model, model.delays[2].constant_lag.value_or(0)) == 5);
  std::string lags;
  for (const Parameter& parameter : model.parameters)
    lags += parameter.is_lag ? parameter.name : "";
  CHECK(lags == "cd");
}

TEST_CASE("every fault has a line, a column and a code") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "empty-model: Line 1, column 1"},
      {"# note\ng = r*N\nN' = g*(1 - N/K", "unclosed-bracket: Line 3, column 8"},
      {"N' = N)", "unopened-bracket: Line 1, column 7"},
      {"N' = τ·N*", "missing-operand: Line 1, column 9"},
      {"N' = 0,5*N", "decimal-comma: Line 1, column 7"},
      {"N' = 1.2.3", "bad-number: Line 1, column 6"},
      {"N' = 1e999", "bad-number: Line 1, column 6"},
      {"N' = N $ 2", "unknown-character: Line 1, column 8"},
      {"N' = \xff", "unknown-character: Line 1, column 6"},
      {"N' = sinn(N)", "unknown-function: Line 1, column 6"},
      {"N' = sin N", "bad-call: Line 1, column 6"},
      {"N' = if(N, 1)", "bad-call: Line 1, column 6"},
      {"N'", "bad-statement: Line 1, column 3"},
      {"N(0) = 1", "bad-start: Line 1, column 1"},
      {"N(1) = 1", "bad-statement: Line 1, column 1"},
      {"x'' = -x", "bad-statement: Line 1, column 3"},
      {"a = b; b = 2*a", "circular: Line 1, column 14"},
      {"N' = 1\r\nN = 2", "defined-twice: Line 2, column 1"},
      {"t = 1", "reserved-name: Line 1, column 1"},
      {"N' = 1; N0' = 2", "reserved-name: Line 1, column 9"},
      {"N' = r*dt", "misplaced-differential: Line 1, column 8"},
      {"dN = r*dt + N", "bad-differential: Line 1, column 13"},
      {"dN = dt*dW", "bad-differential: Line 1, column 6"},
      {"dN = exp(dW)", "bad-differential: Line 1, column 6"},
      {"N' = N(N + t)", "state-dependent-lag: Line 1, column 6"},
      {"N' = K(t - 1)", "missing-multiplication: Line 1, column 6"},
      {"N' = 1; history N = N", "bad-history: Line 1, column 21"},
      {"N' = 1; history M = 1", "bad-history: Line 1, column 9"},
      {"N' = a = b", "stray-sign: Line 1, column 8"},
  };
  for (const auto& entry : cases) CHECK_CONTAINS(fault(entry.first), entry.second);
}

TEST_CASE("long and deep text cannot overflow the stack") {
  std::string sum = "N";
  for (int i = 0; i < 40'000; ++i) sum += "+N";
  CHECK(rate(sum) == 120'003);
  std::string chain = "N' = h0\n";
  for (int i = 0; i < 5000; ++i)
    chain += "h" + std::to_string(i) + "=h" + std::to_string(i + 1) + "+1\n";
  const Model model = parse_model(chain);
  CHECK(evaluate(model, model.rates()[0]) == 5005);
  CHECK(rate(std::string(200, '(') + "N" + std::string(200, ')')) == 3);
  CHECK_CONTAINS(fault("N' = " + std::string(50'000, '(')), "200");
  CHECK_CONTAINS(fault("N' = " + std::string(50'000, '-')), "200");
  CHECK_CONTAINS(fault(std::string(100'001, ' ')), "100 kB");
}

TEST_CASE("any half-typed equation is read or refused with its place") {
  const std::string whole =
      "dN = r·N*(1 - (N(t - τ)/K)^2)*dt + 0.5e-1N*dW; history N = if(t < -1, 2, g); g = N0²";
  for (std::size_t length = 0; length <= whole.size(); ++length) {
    const std::string outcome = fault(whole.substr(0, length));
    if (outcome != "accepted") CHECK_CONTAINS(outcome, "Line 1, column");
  }
  CHECK(fault(whole) == "accepted");
}

}  // namespace
}  // namespace poplab::test
