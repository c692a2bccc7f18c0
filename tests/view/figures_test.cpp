#include "tests/support/workbench.hpp"
#include "web/view/plot/plot.hpp"

namespace poplab::test {
namespace {

using namespace view;

/// Counts marks, keeps text, and insists on coordinates that a renderer can use.
class Recorder final : public Painter {
 public:
  std::string words;
  std::size_t points = 0;
  std::size_t fills = 0;

  void fill(const Box& box, Colour /*colour*/, double /*radius*/) override {
    ++fills;
    note({box.right(), box.bottom()});
  }
  void line(std::span<const Position> path, Colour /*colour*/, double /*width*/) override {
    note_all(path);
  }
  void strip(std::span<const Position> one, std::span<const Position> other,
             Colour /*colour*/) override {
    note_all(one);
    note_all(other);
  }
  void convex(std::span<const Position> corners, Colour /*colour*/) override { note_all(corners); }
  void disc(Position centre, double /*radius*/, Colour /*colour*/) override { note(centre); }
  void text(Position start, std::string_view content, Font /*font*/, Colour /*colour*/) override {
    note(start);
    words.append(content).append("|");
  }
  [[nodiscard]] double text_width(std::string_view content, Font /*font*/) const override {
    return 6 * static_cast<double>(content.size());
  }
  void push_clip(const Box& /*box*/) override {}
  void pop_clip() override {}

 private:
  void note(Position point) {
    ++points;
    if (!(std::abs(point.x) + std::abs(point.y) < 1e7)) FAIL("a mark at ", point.x, ", ", point.y);
  }
  void note_all(std::span<const Position> path) {
    for (const Position point : path) note(point);
  }
};

void draw(const Figure& figure, const Viewport& viewport, Recorder& recorder,
          double pointer_share = 0.5) {
  const Language english = Language::shipped();
  const Plot plot(figure, viewport, {0, 0, 800, 500}, recorder, kLightTheme, english);
  plot.draw();
  plot.draw_readout({plot.area().x + pointer_share * plot.area().width, 200});
}

TEST_CASE("a stock that is emptied is told and marked at 0, not at the end of its plunge") {
  const Workbench bench({"N' = N/10 - 30", "`N0`: 80", "`end`: 50"});
  CHECK_CONTAINS(bench.sentences(), "from 80 at t\u00A0=\u00A00 to 0 at");
  CHECK(bench.layer("Reaches 0").x[0] == near(10 * std::log(300.0 / 220), 1e-4));
}

TEST_CASE("results are said in sentences") {
  CHECK(Workbench({"logistic", "`r`: 0.1, `K`: 2e8, `N0`: 2e7", "`start`: 1950, `end`: 2050"})
            .sentences() ==
        "N goes from 20\u00A0M in 1950 to 200\u00A0M in 2050. Its first inflection is in 1972, "
        "where N is 100\u00A0M.");
  CHECK(Workbench({"y = A + 1", "`A`: {`fuzzy`: `triangular`, `points`: [0, 3, 9]}", "",
                   "`type`: `fuzzy`"})
            .sentences() ==
        "y can be anywhere from 1 to 10. Its centroid, the best single summary, is 5. Its most "
        "possible value is 4.");
  CHECK_CONTAINS(Workbench({"y = 1", "", "", "`type`: `random`"}).sentences(),
                 "No parameter is random");
}

TEST_CASE("a curve with too few points to show it is flagged") {
  const auto warnings = [](const std::string& points) {
    return Workbench({"y = sin(t)", "", "`end`: 200, `points`: " + points})
        .session.report()
        .warnings.size();
  };
  CHECK(warnings("101") == 1);
  CHECK(warnings("1001") == 0);
}

TEST_CASE("a pinned curve stays, and says how it differs") {
  Workbench bench({"malthus", "`r`: 0.1, `N0`: 1", "`end`: 10"});
  bench.session.toggle_pin();
  bench.type("parameters.r", "0.2");
  CHECK(bench.layer("Pinned: r = 0.1").y.back() == near(std::exp(1), 1e-7));
  CHECK(bench.layer("N").y.back() == near(std::exp(2), 1e-7));
  bench.session.toggle_pin();
  CHECK(bench.session.figure()->layers.size() == 1);
}

TEST_CASE("the axes frame what is shown, and hold still for small changes") {
  Workbench bench({"x' = r*x; big = 1000*x", "`r`: 0.1, `x0`: 1", "`at`: [10, 0, 5]"});
  CHECK(bench.layer("x").x == std::vector<double>{0, 5, 10});
  const Range first = bench.session.viewport().y().shown;
  CHECK((first.contains(1) && first.contains(std::exp(1)) && first.upper < 4));
  bench.type("parameters.r", "0.09");
  CHECK(bench.session.viewport().y().shown == first);
  bench.session.viewport().toggle(bench.layer("big"));
  CHECK(bench.session.viewport().y().shown.upper > 2400);
  bench.session.viewport().zoom({0, 0}, 2);
  bench.session.viewport().pan({-0.2, 0});
  CHECK(bench.session.viewport().x().shown == Range{1, 6});
  bench.session.viewport().reset();
  CHECK(bench.session.viewport().x().shown == Range{0, 10});
}

TEST_CASE("the readout gives the values under the pointer") {
  Workbench bench({"x' = 3", "`x0`: 1", "`start`: 2000, `end`: 2010, `points`: 11"});
  Recorder recorder;
  draw(*bench.session.figure(), bench.session.viewport(), recorder, 0.72);
  CHECK_CONTAINS(recorder.words, "Year  2007|22|x|");
}

TEST_CASE("awkward figures draw with bounded marks, at any zoom and on both scales") {
  const std::vector<Scenario> scenarios = {
      {"x' = x^2", "`x0`: 1", "`end`: 2"},
      {"x' = 0", "`x0`: 0", "`end`: 2"},
      {"x' = -x", "`x0`: -1", "`at`: [1]"},
      {"y = 1e308*sin(t); z = 1/0; w = sqrt(-1)", "", "`end`: 100, `points`: 20000"},
      {"y = 1/B", "`B`: {`fuzzy`: `triangular`, `points`: [-1, 1, 2]}", "", "`type`: `fuzzy`"},
      {"y = log(B - t)", "`B`: {`distribution`: `normal`, `mean`: 1, `sd`: 1}",
       "`end`: 9, `points`: 9", "`type`: `random`, `replicates`: 9"}};
  for (const Scenario& scenario : scenarios) {
    INFO(scenario.model);
    const Workbench bench(scenario);
    REQUIRE(bench.session.figure() != nullptr);
    for (const Figure& figure : bench.session.report().figures) {
      Viewport viewport;
      for (const double factor : {1.0, 1e6, 1e-9, 1.0, 1e6}) {
        if (factor == 1) viewport.toggle_logarithmic();
        viewport.follow(figure);
        viewport.zoom({0.4, 0.4}, factor);
        Recorder recorder;
        draw(figure, viewport, recorder);
        CHECK(recorder.points < 40'000);
      }
    }
  }
}

TEST_CASE("panels side by side share a baseline, however their legends wrap") {
  const Language english = Language::shipped();
  const Figure plain{"plain", "", {}, {}, {{.label = "one", .x = {0, 1}, .y = {0, 1}}}};
  Figure wordy = plain;
  for (const char* label : {"a label that takes a row", "and another that does too"})
    wordy.layers.push_back({.label = label, .x = {0, 1}, .y = {0, 1}});
  for (const bool is_first : {true, false}) {
    Figure figure = is_first ? wordy : plain;
    figure.beside = {is_first ? plain : wordy};
    Recorder recorder;
    const Viewport viewport;
    std::vector<double> baselines;
    for (const auto& [panel, box, gutter] : place_panels(figure, {0, 0, 366, 300}, recorder))
      baselines.push_back(
          Plot(*panel, viewport, box, recorder, kLightTheme, english).area().bottom());
    CHECK(baselines.at(0) == baselines.at(1));
  }
}

TEST_CASE("histograms and heat maps fill one box for each cell that is not empty") {
  const auto fills = [](const Layer& layer) {
    const Figure figure{"", "", {}, {.from_zero = true}, {layer}};
    Viewport viewport;
    viewport.follow(figure);
    Recorder recorder;
    const Language english = Language::shipped();
    Plot(figure, viewport, {0, 0, 100, 100}, recorder, kDarkTheme, english, true).draw();
    return recorder.fills;
  };
  CHECK(fills({.kind = Layer::Kind::histogram, .x = {0, 1, 2, 3}, .y = {2, 0, 1}}) == 2);
  CHECK(fills({.kind = Layer::Kind::heat_map,
               .x = {0, 1, 2},
               .y = {0, 1, 2},
               .cells = {1, 0.5, 0, 0.2}}) == 3);
}

}  // namespace
}  // namespace poplab::test
