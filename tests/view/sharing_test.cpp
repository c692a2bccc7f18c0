#include "core/messages/spelling.hpp"
#include "tests/support/workbench.hpp"

namespace poplab::test {
namespace {

Scenario uncertain_start(const std::string& view) {
  return {"logistic",
          "`r`: 0.2, `K`: 100, `τ`: 0, `N0`: {`distribution`: `uniform`, `mean`: 10, `cv`: 0.4}",
          "`end`: 20, `points`: 21", "`type`: `random`, `replicates`: 0", "`view`: {" + view + "}"};
}

/// What a reader of the shared scenario sees, in another language.
Workbench reopened(Workbench& first) {
  Workbench second({"y = 1"});
  second.session.set_language(view::Language::shipped("pt"));
  second.session.load(first.session.shared_scenario());
  second.compute();
  return second;
}

std::string paths_of(Workbench& bench) {
  std::vector<std::string> paths;
  for (const view::Section& section : bench.session.sections()) {
    for (const view::Row& row : section.rows) {
      CHECK(!row.kind_switch);
      for (const view::Control& control : row.controls) paths.push_back(control.path);
    }
  }
  return join(paths, " ");
}

TEST_CASE("an untouched view shares the scenario as it is") {
  Workbench bench(uncertain_start("`figure`: `variance`"));
  CHECK(bench.session.shared_scenario() == to_text(bench.session.document().scenario()));
}

TEST_CASE("a shared view has the same scale, curves and zoom in any language") {
  Workbench bench(uncertain_start(""));
  bench.choose("figure.log", "");
  bench.choose("legend", "At the mean inputs");
  bench.session.viewport().zoom({0.3, 0.6}, 4);
  Workbench reader = reopened(bench);
  CHECK(reader.fault().empty());
  const view::Viewport& seen = reader.session.viewport();
  CHECK(seen.y().logarithmic);
  CHECK(!seen.shows(reader.layer("Com as entradas médias")));
  CHECK(seen.shows(reader.layer("Média exata")));
  CHECK(seen.x().shown.lower == near(4.5, 1e-12));
  CHECK(seen.x().shown.upper == near(9.5, 1e-12));
  CHECK(seen.y().shown.lower == near(bench.session.viewport().y().shown.lower, 1e-12));
}

TEST_CASE("a shared view has the same figure at the same moment") {
  Workbench bench(uncertain_start(""));
  bench.choose("view.figure", "density");
  bench.session.set_moment(bench.session.chosen_figure()->frames[3].moment);
  Workbench reader = reopened(bench);
  CHECK(reader.session.chosen_figure()->name == "density");
  CHECK(reader.session.figure() == &reader.session.chosen_figure()->frames[3]);
}

TEST_CASE("a view that cannot be shown is ignored, and a misspelt one is refused") {
  for (const char* panel : {"`x`: [3, 3]", "`x`: [5, 1]", "`y`: [-1e308, 1e308]", "`x`: [1]",
                            "`scale`: `log`, `y`: [-1, 5]", "`toggled`: [-1, 99, 1e300]"}) {
    Workbench bench(uncertain_start("`panels`: [{" + std::string(panel) + "}]"));
    CHECK_MESSAGE(!bench.session.viewport().is_moved(), panel);
    CHECK(bench.session.viewport().x().shown.upper == 20);
  }
  CHECK_CONTAINS(refusal_of(uncertain_start("`panels`: [{`scal`: `log`}]")), "Did you mean scale?");
}

TEST_CASE("an embed offers only the listed sliders, and can start again") {
  Workbench bench(uncertain_start("`sliders`: {`τ`: [0, 2], `N0`: [1, 30]}"));
  const std::string opened = bench.scenario();
  const std::vector<view::Control> hidden = {bench.control("parameters.r"), bench.control("model")};
  bench.session.set_embed(view::Embed::controls);
  CHECK(paths_of(bench) == "parameters.tau parameters.N0 parameters.N0.cv restart");
  for (const view::Control& field : hidden) bench.session.type(field.path, "3");
  CHECK(bench.scenario() == opened);
  bench.type("parameters.N0", "20");
  bench.choose("figure.log", "");
  CHECK(bench.scenario("parameters.N0.mean") == "20");
  bench.choose("restart", "");
  CHECK(bench.scenario() == opened);
  CHECK(!bench.session.viewport().y().logarithmic);
  bench.session.set_embed(view::Embed::figure);
  CHECK(paths_of(bench).empty());
}

TEST_CASE("with no list an embed offers every slider, and with an empty one none") {
  Workbench all({"y = a*b", "`a`: 1, `b`: 2"});
  all.session.set_embed(view::Embed::controls);
  CHECK(paths_of(all) == "parameters.a parameters.b restart");
  Workbench none(uncertain_start("`sliders`: {}"));
  none.session.set_embed(view::Embed::controls);
  CHECK(paths_of(none).empty());
}

}  // namespace
}  // namespace poplab::test
