#include <numbers>

#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

TEST_CASE("a quota is reported when it empties the stock, whenever the run ends") {
  // N = 50 - w tan(w t/100 - atan(30/w)), with w^2 = 500.
  const double w = std::sqrt(500);
  const double emptied = 100 / w * (std::atan(30 / w) + std::atan(50 / w));
  const auto until = [](const std::string& end) {
    return Answer({"N' = N*(1 - N/100) - 30", "`N0`: 80", "`end`: " + end});
  };
  CHECK(until("9").warnings().empty());
  CHECK(until("10").warnings() == "crosses-zero");
  CHECK(until("10").number("warnings.0.arguments.t") == near(emptied, 1e-5));
  CHECK(until("40").warnings() == "crosses-zero blow-up");
  CHECK(until("40").number("warnings.0.arguments.t") == near(emptied, 1e-5));
  CHECK(until("40").number("warnings.1.arguments.t") ==
        near(100 / w * (std::atan(30 / w) + std::numbers::pi / 2), 1e-4));
  CHECK_FALSE(until("40").says("infinity", "warnings.1"));
}

TEST_CASE("a fall through zero counts if it runs off, or if the start is marked positive") {
  const auto warnings = [](const std::string& model, const std::string& more = "") {
    return Answer({model, "`x0`: 1", "`end`: 4", "", more}).warnings();
  };
  for (const std::string model :
       {"x' = -1", "x' = x - 2", "x' = -1 - sin(5*t)", "x' = -1/(1 + t)"}) {
    INFO(model);
    CHECK(warnings(model) == "crosses-zero");
  }
  for (const std::string model : {"x' = -5 - x", "x' = v; v' = -x; history v = 0", "x' = t - 3",
                                  "x' = v; v' = v/10 - x; history v = 0", "x' = -2*x(t - 1)"}) {
    INFO(model);
    CHECK(warnings(model).empty());
    CHECK(warnings(model, "`positive`: [`x0`]") == "crosses-zero");
  }
  CHECK(warnings("x' = -50*x", "`positive`: [`x0`]").empty());
  CHECK(warnings("x' = -sqrt(x)", "`positive`: [`x0`]").empty());
  CHECK(Answer({"x' = -1", "`x0`: 0", "`end`: 4"}).warnings().empty());
}

TEST_CASE("R0 beside a variable R is doubted, with its place") {
  const Answer answer({"I' = (R0 - 1)*I; R' = I", "`R0`: 2, `I0`: 1", "`end`: 1"});
  CHECK(answer.warnings() == "ambiguous-name");
  CHECK(answer.number("warnings.0.arguments.column") == 7);
  CHECK(Answer({"I' = (R0 - 1)*I", "`R0`: 2, `I0`: 1", "`end`: 1"}).warnings().empty());
  CHECK(Answer({"I' = -I/I0; R' = I", "`R0`: 0, `I0`: 1", "`end`: 1"}).warnings().empty());
}

TEST_CASE("a helper named like a rate or a next value is doubted") {
  for (const std::string name : {"dNdt", "dN_dt", "N_next", "Nnext", "N_new", "Ndot"}) {
    INFO(name);
    CHECK(Answer({name + " = 2*N", "`N`: 1"}).warnings() == "ambiguous-name");
    const std::string helper = name + " = 2*N; N' = ";
    CHECK(Answer({helper + name, "`N0`: 1", "`end`: 1"}).warnings().empty());
  }
  CHECK(Answer({"brand_new = 2*N", "`N`: 1"}).warnings().empty());
}

TEST_CASE("a rate that depends on an instant is doubted") {
  const auto warnings = [](const std::string& rate) {
    return Answer({"N' = " + rate, "`N0`: 9", "`end`: 8"}).warnings();
  };
  for (const std::string rate :
       {"-(t == 5)", "-(5 != t)", "-h; h = if(t - floor(t) == 0.5, 1, 0)"}) {
    INFO(rate);
    CHECK(warnings(rate) == "instant-condition");
  }
  CHECK(warnings("-(floor(t) == 5)").empty());
  CHECK(warnings("-1; mark = t == 5").empty());
}

}  // namespace
}  // namespace poplab::test
