#include "core/model/machine/machine.hpp"
#include "core/model/machine/vector_math.hpp"
#include "core/model/symbolic/algebra.hpp"
#include "core/model/symbolic/interval.hpp"
#include "tests/support/answer.hpp"

namespace poplab::test {
namespace {

/// An expression of `t` and `a`. A smooth one is also defined everywhere.
std::string generate(Dice& dice, int depth, bool smooth) {
  static const std::vector<std::string> leaves = {"t", "t", "a", "2", "0.7"};
  static const std::vector<std::string> forms = {
      "(@ + @)", "(@ - @)", "(@*@)", "(@/(2 + @^2))", "sin(@)", "cos(@)", "tanh(@)", "exp(-@^2)",
      "log(1 + @^2)", "sqrt(1 + @^2)", "((1 + @^2)^sin(@))", "log10(2 + cos(@))", "tan(sin(@))",
      "(@^3)",
      // Not smooth:
      "abs(@)", "min(@, @)", "max(@, @)", "if(@ < @, @, @)", "floor(@)", "(@ >= @)", "(@/@)",
      "(@^-2)"};
  if (depth == 0) return leaves[dice.below(leaves.size())];
  std::string text;
  for (const char c : forms[dice.below(smooth ? 14 : forms.size())]) {
    text += c == '@' ? generate(dice, depth - 1, smooth) : std::string(1, c);
  }
  return text;
}

double in_block(Op op, double x, double y = 0) {
  std::vector<double> registers(3 * kBlockWidth, 2.0);
  registers[5] = x;
  registers[kBlockWidth + 5] = y;
  execute_block(std::array{Instruction{op, 2, 0, 1, 0}}, registers.data());
  return registers[2 * kBlockWidth + 5];
}

TEST_CASE("a block's powers keep the C library's special cases") {
  for (const double x : {0.0, 1e-320, 1.0, -1.0, -2.0, kInfinity, -kInfinity}) {
    for (const double y : {0.0, 1.0, 3.0, -3.0, kInfinity, -kInfinity})
      CHECK(in_block(Op::power, x, y) == std::pow(x, y));
  }
  CHECK(std::isnan(in_block(Op::power, -2, 0.5)));
  CHECK(in_block(Op::power, 4, 1.5) == near(8, 1e-15));
}

TEST_CASE("a block's exp and log agree with the C library") {
  Dice dice(1);
  for (int i = 0; i < 5000; ++i) {
    const double x = dice.between(-700, 700) * (i % 2 == 0 ? 1 : 1e-3);
    CHECK(std::abs(in_block(Op::exp, x) / std::exp(x) - 1) < 5e-16);
    CHECK(std::abs(in_block(Op::log, std::exp(x)) / std::log(std::exp(x)) - 1) < 7e-16);
  }
  CHECK(in_block(Op::exp, 0) == 1);
  CHECK(in_block(Op::exp, 710) == kInfinity);
  CHECK(in_block(Op::exp, -kInfinity) == 0);
  CHECK(in_block(Op::exp, -740) == std::exp(-740));
  CHECK(std::isnan(in_block(Op::exp, kNoValue)));
  CHECK(in_block(Op::log, 1) == 0);
  CHECK(in_block(Op::log, 0) == -kInfinity);
  CHECK(in_block(Op::log, kInfinity) == kInfinity);
  CHECK(in_block(Op::log, 1e-320) == near(std::log(1e-320), 1e-15));
  CHECK(std::isnan(in_block(Op::log, -1)));
  CHECK(std::isnan(in_block(Op::log, kNoValue)));
}

TEST_CASE("gathering constants changes an expression only by rounding, and shortens the logistic") {
  const auto gathered = [](const std::string& text) {
    Model model = parse_model(text);
    const Expr root = model.quantity(0);
    const Expr quick = with_constants_gathered(model.graph, {&root, 1})[0];
    return std::array{compile(model, std::array{root}), compile(model, std::array{quick})};
  };
  CHECK(gathered("y = a*(1 - t/7) - a^2/2")[1].body.size() == 2);
  Dice dice(9);
  for (int round = 0; round < 200; ++round) {
    const std::string text = "y = (a - " + generate(dice, 3, true) + ")/3 - 2";
    INFO(text);
    const auto [plain, quick] = gathered(text);
    Machine<1> expected(plain);
    Machine<1> found(quick);
    expected.set_parameters(std::array{0.3});
    found.set_parameters(std::array{0.3});
    const double time = dice.between(-2, 2);
    CHECK(found.value_at(time) == doctest::Approx(expected.value_at(time)).epsilon(1e-10));
  }
}

TEST_CASE("a block computes what one state does") {
  Dice dice(2);
  for (int round = 0; round < 150; ++round) {
    const std::string text = "y = a + " + generate(dice, 3, false);
    INFO(text);
    const Model model = parse_model(text);
    const Program program = compile(model, std::array{model.quantity(0)});
    Machine<kBlockWidth> block(program);
    Machine<1> single(program);
    std::vector<double> expected;
    for (std::size_t lane = 0; lane < kBlockWidth; ++lane) {
      const std::array parameters = {dice.between(-3, 3)};
      block.set_parameters(parameters, lane);
      single.set_parameters(parameters);
      block.time()[lane] = dice.between(-3, 3);
      expected.push_back(single.value_at(block.time()[lane]));
    }
    block.run();
    for (std::size_t lane = 0; lane < kBlockWidth; ++lane) {
      const double got = block.output(0)[lane];
      if (std::isfinite(expected[lane]))
        CHECK(got == doctest::Approx(expected[lane]).epsilon(1e-9));
      CHECK(std::isnan(got) == std::isnan(expected[lane]));
    }
  }
}

TEST_CASE("symbolic derivatives agree with differences") {
  Dice dice(3);
  for (int round = 0; round < 200; ++round) {
    const std::string text = "y = a + " + generate(dice, 2, true);
    INFO(text);
    Model model = parse_model(text);
    const Expr slope = partial(model.graph, model.quantity(0), model.graph.leaf(Op::time));
    const Program program = compile(model, std::array{model.quantity(0), slope});
    Machine<1> machine(program);
    machine.set_parameters(std::array{dice.between(-1, 1)});
    const double t = dice.between(-1.5, 1.5);
    const double difference = (machine.value_at(t + 1e-6) - machine.value_at(t - 1e-6)) / 2e-6;
    CHECK(machine.value_at(t, 1) == doctest::Approx(difference).epsilon(1e-6));
  }
}

TEST_CASE("an interval holds every value over its range") {
  Dice dice(4);
  for (int round = 0; round < 400; ++round) {
    const std::string text = "y = a + " + generate(dice, 3, false);
    INFO(text);
    const Model model = parse_model(text);
    const Program program = compile(model, std::array{model.quantity(0)});
    Machine<1> point(program);
    Machine<1, Interval> range(program);
    point.set_parameters(std::array{0.3});
    range.set_parameters(std::array{0.3});
    const double from = dice.between(-4, 4);
    const double to = from + dice.between(0, 2);
    const Interval bounds = range.value_at({from, to});
    for (int k = 0; k < 20; ++k) {
      const double value = point.value_at(dice.between(from, to));
      if (!std::isnan(value)) CHECK(bounds.contains(value));
    }
  }
}

TEST_CASE("constants are folded, equal parts shared, and parameters hoisted") {
  const Model model = parse_model("N' = (2 + 3)*exp(a*b)*N + sin(N)*sin(N)");
  const Program program = compile(model, std::array{model.rates()[0]});
  CHECK(program.setup.size() == 3);  // a*b, exp, times 5
  CHECK(program.body.size() == 4);   // times N, sin, square, add
}

TEST_CASE("an undefined value is not hidden by a comparison") {
  for (const Op op : {Op::min, Op::max, Op::less, Op::less_equal, Op::equal, Op::select}) {
    CHECK(std::isnan(apply(op, kNoValue, 1, 2)));
  }
  CHECK(apply(Op::select, 0, kNoValue, 2) == 2);
}

}  // namespace
}  // namespace poplab::test
