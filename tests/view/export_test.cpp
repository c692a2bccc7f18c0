#include <nlohmann/json.hpp>

#include "tests/support/workbench.hpp"
#include "web/view/export/csv.hpp"
#include "web/view/export/figure_text.hpp"
#include "web/view/export/picture.hpp"

namespace poplab::test {
namespace {

std::string csv_of(const std::string& result, bool decimal_comma = false) {
  return view::result_csv(parse_json(with_quotes(result)), decimal_comma);
}

std::size_t count_of(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1))
    ++count;
  return count;
}

TEST_CASE("a CSV has the lists along the times first, and leaves nothing out") {
  CHECK(csv_of("{`version`: 1, `analysis`: `solve`, `inflection`: {`t`: 0.5, `value`: 2}, `t`: [0, "
               "1.0, 2.5],"
               "`series`: {`N`: [1, 0.1234567890123456, null]}, `warnings`: [{`message`: `Mind, "
               "this.`}]}") ==
        "t,N,inflection.t,inflection.value,warnings\n0,1,0.5,2,\"Mind, "
        "this.\"\n1,0.1234567890123456,,,\n2.5,,,,\n");
  CHECK(csv_of("{`t`: [0, 1], `cuts`: [{`level`: 0.5, `lower`: [1, 2], `upper`: [3, 4]}], `paths`: "
               "[[5, 6], [7, 8]]}") ==
        "t,cuts[0.5].lower,cuts[0.5].upper,paths.1,paths.2\n0,1,3,5,7\n1,2,4,6,8\n");
  CHECK(csv_of("{`equilibria`: [{`state`: {`N`: 0}, `roots`: [[1, 0]]}, {`state`: {`N`: 9}, "
               "`roots`: [[-1, 2]]}]}") ==
        "equilibria.state.N,equilibria.roots.1.1,equilibria.roots.1.2\n0,1,0\n9,-1,2\n");
}

TEST_CASE("a fit's CSV has each datum beside its fitted value, and forecasts at round times") {
  CHECK(
      csv_of("{`data`: {`t`: [1, 1, 2.5], `values`: [4, 6, 9]}, `fitted`: [5, 5, 8.5], `rss`: 2.25,"
             "`forecast`: {`t`: [1, 1.7], `value`: [5, 6], `round`: {`t`: [1, 2, 3], `value`: [5, "
             "7, 10]}}}") ==
      "t,observed,fitted,residual,forecast.value,rss\n1,4,5,-1,5,2.25\n1,6,5,1,,\n2,,,,7,\n"
      "2.5,9,8.5,0.5,,\n3,,,,10,\n");
  const Answer fit({"N' = r*N", "", "`end`: 2060", "`type`: `fit`",
                    "`data`: {`t`: [1991, 2001, 2011], `values`: [10, 20, 40]}"});
  CHECK(fit.list("forecast.t").size() == 201);
  CHECK(fit.list("forecast.round.t").size() == 70);
  CHECK(fit.number("forecast.round.t.30") == 2021);
  CHECK(fit.number("forecast.round.value.30") == near(80, 1e-7));
}

TEST_CASE("a variable named like a key of the result keeps its own column") {
  CHECK(csv_of("{`t`: [0], `series`: {`warnings`: [3]}, `warnings`: [{`message`: `Mind`}]}") ==
        "t,series.warnings,warnings\n0,3,Mind\n");
}

TEST_CASE("the results of a sweep follow one another, refused ones too") {
  CHECK(csv_of("{`sweep`: {`over`: `r`, `values`: [0.5, -1]}, `results`: [{`t`: [0, 1], `series`: "
               "{`N`: [1, 1.5]}},"
               "{`refused`: `No`}]}",
               true) == "r;t;N;refused\n0,5;0;1;\n0,5;1;1,5;\n-1;;;No\n");
}

TEST_CASE("no text in a CSV starts a formula") {
  for (const std::string text : {"=1+1", "+A1", "-2+3", "@SUM(A1)", " =1"})
    CHECK(csv_of("{`name`: `" + text + "`}") == "name\n'" + text + "\n");
  CHECK(csv_of(R"({`=a`: `\t=1`, `b`: `x\n=1`, `c`: `\`;=1`})") ==
        "'=a,b,c\n\"'\t=1\",\"x\n=1\",\"\"\";=1\"\n");
}

TEST_CASE("an SVG keeps markup as text, and leaves out what is hidden") {
  Workbench bench(
      {"x' = 1; y' = 2", "`x0`: 0, `y0`: 0", "`end`: 1", "",
       R"(`title`: `</title><script>&\u0001\uFFFF`, `view`: {`labels`: {`y`: `<b>\``}})"});
  const std::string both = view::picture_svg(bench.session, {});
  CHECK(count_of(both, "<script") + count_of(both, "<b>") + count_of(both, "\x01") +
            count_of(both, "\uFFFF") ==
        0);
  CHECK(count_of(both, "&#60;/title&#62;&#60;script&#62;&#38;") == 2);
  CHECK(count_of(both, "<g") == count_of(both, "</g>"));
  CHECK(count_of(both, ">y</text>") == 1);
  bench.choose("legend", "y");
  CHECK(count_of(view::picture_svg(bench.session, {}), ">y</text>") == 0);
}

TEST_CASE("a fixed-step method is drawn, tabulated and exported at its own steps") {
  Workbench bench({"N' = N", "`N0`: 1", "`end`: 2.5", "`method`: `euler`, `step`: 1"});
  CHECK(bench.layer("N").marks_points);
  CHECK(bench.layer("N").y == std::vector<double>{1, 2, 4, 8});
  const std::vector<view::ValueTable> tables = view::value_tables(bench.session);
  REQUIRE(tables.size() == 1);
  CHECK(tables[0].rows.back() == std::vector<std::string>{"3", "8", "20.09"});
  CHECK(csv_of("{`t`: [0, 0.5, 1], `series`: {`N`: [1, 1.4, 2]}, `accurate`: [1, 1.6, 2.7], "
               "`steps`: {`t`: [0, 1], `series`: {`N`: [1, 2]}, `accurate`: [1, 2.7]}}") ==
        "t,N,accurate\n0,1,1\n1,2,2.7\n");
}

TEST_CASE("a figure's table has round times and the true values") {
  Workbench bench({"N' = N", "`N0`: 1", "`end`: 2"});
  const std::vector<view::ValueTable> tables = view::value_tables(bench.session);
  REQUIRE(tables.size() == 1);
  REQUIRE(tables[0].rows.size() == 21);
  CHECK(tables[0].headings == std::vector<std::string>{"Time", "N"});
  CHECK(tables[0].rows[10] == std::vector<std::string>{"1", "2.718"});
  CHECK(tables[0].rows[20] == std::vector<std::string>{"2", "7.389"});
  CHECK_CONTAINS(view::figure_sentence(bench.session), "Horizontal axis: Time, from 0 to 2.");
  for (const char* points : {"2", "26", "27", "28", "54", "1000"}) {
    bench.type("time.points", points);
    const auto rows = view::value_tables(bench.session)[0].rows;
    CHECK(rows.size() <= 26);
    CHECK(rows.back()[0] == "2");
    CHECK(rows[rows.size() - 2][0] != "2");
  }
}

}  // namespace
}  // namespace poplab::test
