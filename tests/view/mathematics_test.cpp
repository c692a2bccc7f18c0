#include "tests/support/workbench.hpp"
#include "web/view/export/latex_document.hpp"
#include "web/view/mathematics/latex.hpp"
#include "web/view/mathematics/typesetter.hpp"

namespace poplab::test {
namespace {

/// Without what only spaces or sizes it.
std::string bare(std::string latex) {
  for (const std::string_view mark :
       {"\\left", "\\right", "\\,", "\\!", "\\displaystyle", " ", "\n", "&"}) {
    for (std::size_t at = 0; (at = latex.find(mark, at)) != std::string::npos;)
      latex.erase(at, mark.size());
  }
  return latex;
}

std::string typeset(const std::string& text, const NameSet& valued = {}) {
  return bare(view::latex_lines(view::typeset_model(text, valued, view::Language::shipped())));
}

std::string working_of(const Scenario& scenario) {
  return bare(view::working_latex(Workbench(scenario).session.working()));
}

TEST_CASE("a model is typeset as it was understood") {
  const std::vector<std::pair<const char*, const char*>> cases = {
      {"N' = r*N*(1 - N(t - tau)/K)", R"(\frac{dN}{dt}=rN(1-\frac{N(t-\tau)}{K}))"},
      {"y = a/b*c", R"(y=\frac{a}{b}c)"},
      {"y = a - (b - c) - (d)", "y=a-(b-c)-d"},
      {"y = -2^2 + (-2)^2", "y=-2^{2}+(-2)^{2}"},
      {"y = (a^b)^c*2*(1/3)", R"(y=(a^{b})^{c}\cdot2\cdot\frac{1}{3})"},
      {"y = a*-b - -c", "y=a(-b)-(-c)"},
      {"y = -(a + b)/2e-7", R"(y=-\frac{(a+b)}{2\times10^{-7}})"},
      {"y = H*(N > 0) + (1 < t <= 2) + (a != b)", R"(y=H[N>0]+[1<t\le2]+[a\neb])"},
      {"y = (a < b)*(b < c) + (1 - (a == b))", "y=[a<b][b<c]+1-[a=b]"},
      {"y = K_max*beta2*prey", R"(y=K_{\text{max}}\beta_{2}\textit{prey})"},
      {"N[t+1] = N*exp(-N[t-2])", "N_{t+1}=N_{t}e^{-N_{t-2}}"},
      {"dN = N*dt + s*dW2", "dN=Ndt+sdW_{2}"},
  };
  for (const auto& [text, latex] : cases) CHECK(typeset(text) == latex);
  CHECK(typeset("y = e*exp(t)", {"e"}) == R"(y=e\exp(t))");
  CHECK(view::typeset_model("y = (", {}, view::Language::shipped()).empty());
}

std::string random_expression(Dice& dice, int depth) {
  constexpr std::array leaves = {"a", "b", "tau", "2", "0.5", "3"};
  constexpr std::array signs = {" + ", " - ", "*", "/", "^"};
  constexpr std::array calls = {"-(", "exp(", "sqrt(", "sin("};
  if (depth == 0) return leaves[dice.below(leaves.size())];
  const std::string left = random_expression(dice, depth - 1);
  if (dice.below(4) == 0) return calls[dice.below(calls.size())] + left + ")";
  const std::string sign = signs[dice.below(signs.size())];
  return "(" + left + ")" + sign + "(" +
         random_expression(dice, static_cast<int>(dice.below(depth))) + ")";
}

TEST_CASE("typeset LaTeX, read back, has the value of the text") {
  Dice dice(15);
  const std::string given = "`a`: 1.3, `b`: 0.7, `tau`: 0.4";
  int finite = 0;
  for (int round = 0; round < 150; ++round) {
    const std::string text = "y = " + random_expression(dice, 3) + " + a + b + tau";
    const Answer typed({text, given});
    if (!typed.warnings().empty()) continue;
    const std::string latex =
        view::latex_lines(view::typeset_model(text, {}, view::Language::shipped()));
    INFO(text, " as ", latex);
    CHECK(Answer({latex, given}).number("series.y.0") ==
          doctest::Approx(typed.number("series.y.0")).epsilon(1e-9));
    ++finite;
  }
  CHECK(finite > 100);
}

TEST_CASE("a built-in shows only the terms that are switched on") {
  Workbench bench({"logistic", "`r`: 1, `K`: 9, `N0`: 1", "`end`: 3"});
  const auto shown = [&] { return bare(bench.session.sections()[0].rows[0].controls[0].formula); };
  CHECK(shown() == R"(\frac{dN}{dt}=rN(1-\frac{N}{K}))");
  bench.type("parameters.tau", "1");
  bench.type("parameters.sigma", "0.1");
  CHECK(shown() == R"(dN=rN(1-\frac{N(t-\tau)}{K})dt+\sigmaNdW)");
}

TEST_CASE("the solution is in the user's own names, numbers and years") {
  const std::string own = working_of(
      {"P' = g*P*(1 - P/M)", "`g`: 0.25, `M`: 20, `P0`: 5", "`start`: 1990, `end`: 2000"});
  CHECK_CONTAINS(own, R"(P(t)=\frac{MP_{0}}{P_{0}+(M-P_{0})e^{-g(t-1990)}})");
  CHECK_CONTAINS(own, R"(\frac{20\cdot5}{5+(20-5)e^{-0.25(t-1990)}})");
  const std::string fished =
      working_of({"N' = r*N*(1 - N/K) - h*N", "`r`: 0.5, `K`: 100, `h`: 0.2, `N0`: 5", "`end`: 9"});
  CHECK_CONTAINS(fished, "$r_{1}=0.3$,$K_{1}=60$");
  CHECK_CONTAINS(working_of({"malthus", "`r`: 1, `tau`: 2, `N0`: 1", "`end`: 5"}),
                 R"(\sum_{k=0}^{\lfloor\frac{t}{\tau}\rfloor+1}\frac{r^{k}(t-(k-1)\tau)^{k}}{k!})");
}

TEST_CASE("stability shows the Jacobian and the characteristic equation") {
  const std::string cycle =
      working_of({"x' = a*x - b*x*y; y' = c*x*y - d*y",
                  "`a`: 2, `b`: 1, `c`: 0.5, `d`: 3, `x0`: 1, `y0`: 1", "", "`type`: `stability`"});
  CHECK_CONTAINS(cycle, R"(J=\begin{pmatrix}a-by-bx\\[0.4em]cycx-d\end{pmatrix})");
  CHECK_CONTAINS(cycle, "$x^*=6$,$y^*=2$");
  CHECK_CONTAINS(cycle, R"(=\lambda^{2}+6\\)");
  CHECK_CONTAINS(cycle, R"(=\lambda^{2}+\lambda-6\\)");
  // Depaz Palma's equation, and the roots that she gives.
  const std::string lagged =
      working_of({"logistic", "`r`: 0.0405, `K`: 9, `tau`: 1, `N0`: 1", "", "`type`: `stability`"});
  CHECK_CONTAINS(lagged, R"(z=-0.0405e^{-z}\\z=-0.0422477\\z=-4.76848)");
  // The delayed Ricker map has z^2 - z + r = 0.
  CHECK_CONTAINS(working_of({"N[t+1] = N*exp(r*(1 - N[t-1]))", "`r`: 0.5, `N0`: 0.5", "",
                             "`type`: `stability`"}),
                 R"(z=1-0.5z^{-1}\\z=0.5\pm0.5i)");
}

TEST_CASE("a random start shows its density, and a diffusion its integrals") {
  CHECK_CONTAINS(
      working_of({"logistic",
                  "`r`: 1, `K`: 9, `N0`: {`distribution`: `uniform`, `min`: 1, `max`: 2}",
                  "`at`: [1]", "`type`: `random`, `replicates`: 10"}),
      R"(h=\frac{Kn}{n+(K-n)e^{rt}})");
  // The logarithm drifts at r - sigma^2/2 = -0.5 under Ito, and at r = -0.375 under Stratonovich.
  const Scenario falling = {"dN = r*N*dt + sigma*N*dW", "`r`: -0.375, `sigma`: 0.5, `N0`: 20", "",
                            "`type`: `passage`, `lower`: 10, `replicates`: 0"};
  CHECK_CONTAINS(working_of(falling), R"(a(N)=rN\\v(N)=\sigma^{2}N^{2})");
  CHECK_CONTAINS(working_of(falling), R"(2\int_{10}^{N_{0}}s(y)\int_{y}^{b}m(z)dzdy=1.38629)");
  Scenario other = falling;
  other.more = "`calculus`: `stratonovich`";
  CHECK_CONTAINS(working_of(other), R"(\frac{\sigma^{2}N}{2})");
  CHECK_CONTAINS(working_of(other), "dzdy=1.84839");
}

TEST_CASE("a fit's working has its estimates, and its table the errors") {
  Workbench bench({"N' = c", "", "", "`type`: `fit`",
                   "`data`: {`t`: [0, 1, 2, 3], `values`: [10, 13, 14, 19]}"});
  // The regression line is 9.8 + 2.8 t.
  CHECK_CONTAINS(bare(view::working_latex(bench.session.working())), "=9.8+2.8t");
  const std::vector<view::ValueTable> tables = view::value_tables(bench.session);
  REQUIRE(!tables.empty());
  CHECK(tables[0].rows[2] == std::vector<std::string>{"2", "14", "15.4", "10"});
}

TEST_CASE("a table is at round times, whatever span is typed") {
  Workbench bench({"N' = 1", "`N0`: 0", "`start`: 1991, `end`: 2000"});
  bench.type("time.end", "2060");
  const view::ValueTable table = view::value_tables(bench.session).at(0);
  REQUIRE(table.rows.size() == 15);
  CHECK(table.rows[0] == std::vector<std::string>{"1991", "0"});
  CHECK(table.rows[1] == std::vector<std::string>{"1995", "4"});
  CHECK(table.rows[14] == std::vector<std::string>{"2060", "69"});
  bench.type("time.points", "7");
  bench.type("time.end", "2033");
  CHECK(bench.scenario("time.points") == "7");
}

TEST_CASE("text stays text in LaTeX, and Portuguese has decimal commas") {
  CHECK(view::latex_text("\\input{x} 5% & $_") == R"(\textbackslash{}input\{x\} 5\% \& \$\_)");
  CHECK(view::latex_text("τ₁ 1.5×10⁻²⁰") == R"($\tau$$_{1}$ 1.5×10$^{-20}$)");
  CHECK(view::latex_number(-1.5e-7, view::Language::shipped("pt")) == R"(-1{,}5 \times 10^{-7})");
}

}  // namespace
}  // namespace poplab::test
