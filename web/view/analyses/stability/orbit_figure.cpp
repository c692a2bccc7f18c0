#include "web/view/analyses/stability/orbit_figure.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "core/numerics/ordering.hpp"
#include "core/scenario/jobs/orbit_request.hpp"
#include "core/scenario/results/stability_result.hpp"

namespace poplab::view {
namespace {

/// About the width of a figure in pixels.
constexpr double kRefinedValues = 1000;
/// A closer look sees a smaller share of each orbit, and slower transients, so it takes more steps:
/// up to so many times the usual.
constexpr double kMostStepFactor = 16;
/// The exponent of a superstable cycle is minus infinity.
constexpr double kLeastShownExponent = -1;

void put_orbits(Figure& figure, const OrbitDiagram& diagram) {
  Layer& attractor = figure.layers[0];
  Layer& exponents = figure.beside[0].layers[0];
  attractor.x = attractor.y = exponents.x = exponents.y = {};
  for (const OrbitColumn& column : diagram) {
    attractor.x.insert(attractor.x.end(), column.visited.size(), column.value);
    attractor.y.insert(attractor.y.end(), column.visited.begin(), column.visited.end());
    exponents.x.push_back(column.value);
    exponents.y.push_back(std::isfinite(column.lyapunov) ? column.lyapunov : kNoValue);
  }
}

}  // namespace

Figure orbit_figure(const Reporter& r, const SweepResult& sweep, const std::vector<double>& values,
                    const Axis& across) {
  Figure figure{std::string(kOrbitFigure),
                r.language("figure.orbit-diagram"),
                across,
                {r.language("axis.long-run", {{"name", r.value_axis().title}})},
                {{.kind = Layer::Kind::points,
                  .label = r.language("layer.attractor"),
                  .x = {},
                  .y = {},
                  .is_main = true}}};
  figure.is_planar = true;
  figure.stacking = Stacking::upper;
  const std::string title = r.language("axis.lyapunov");
  figure.beside = {{"lyapunov",
                    title,
                    across,
                    {.title = title, .floor = kLeastShownExponent},
                    {{.label = title, .x = {}, .y = {}, .ink = 1, .width = 1.25, .is_main = true},
                     level_rule(0)}}};
  figure.beside[0].stacking = Stacking::lower;
  OrbitDiagram diagram;
  for (const std::size_t k : ascending_order(values)) {
    OrbitColumn& column = diagram.emplace_back(OrbitColumn{values[k]});
    if (k >= sweep.results.size()) continue;
    const auto result = read_fields<StabilityResult>(*sweep.results[k]);
    const results::Orbit& orbit = or_missing(or_missing(result.orbit));
    column = {values[k], orbit.lyapunov, orbit.visited()};
  }
  put_orbits(figure, diagram);
  // The finer diagram is less sure of which orbits escape, and one of those would flatten the rest.
  const Range visited = finite_range(figure.layers[0].y);
  if (visited.width() > 0 && sweep.results.size() == values.size()) {
    figure.y.floor = visited.lower - visited.width();
    figure.y.ceiling = visited.upper + visited.width();
  }
  return figure;
}

std::string orbit_request(const Json& scenario, const Viewport& viewport) {
  const Range whole =
      finite_range(std::array{number_at(scenario, "sweep.from"), number_at(scenario, "sweep.to")});
  const Scale& x = viewport.x();
  const Scale& y = viewport.y();
  Range span = whole;
  OrbitRequest request = {
      nullptr, static_cast<double>(OrbitDiagramOptions().steps), {}, y.logarithmic};
  if (viewport.is_moved()) {
    span = {std::max(whole.lower, x.value_at(0)), std::min(whole.upper, x.value_at(1))};
    request.window = {y.value_at(0), y.value_at(1)};
    const double closeness = (x.unit_of(whole.upper) - x.unit_of(whole.lower)) / x.shown.width();
    request.steps *= std::round(Range{1, kMostStepFactor}.clamp(closeness));
  }
  if (!(span.width() > 0)) return "";
  Json narrowed = scenario;
  make(narrowed, "sweep.from") = to_json(span.lower);
  make(narrowed, "sweep.to") = to_json(span.upper);
  make(narrowed, "sweep.points") = to_json(kRefinedValues);
  request.scenario = &narrowed;
  return to_text(write_fields(request));
}

bool is_of_same_diagram(const std::string& request, const Json& scenario) {
  const Json json = parse_result(request);
  const Json& asked = *read_fields<OrbitRequest>(json).scenario;
  const std::array paths = {"model", "analysis.variable", "sweep.over", "sweep.scale",
                            "sweep.values"};
  return std::all_of(paths.begin(), paths.end(),
                     [&](const char* path) { return at(asked, path) == at(scenario, path); });
}

void refine_orbit_figure(Figure& figure, const OrbitDiagram& diagram) {
  put_orbits(figure, diagram);
  const Scale scale = {.logarithmic = figure.x.logarithmic};
  Layer& attractor = figure.layers[0];
  attractor.kind = Layer::Kind::cloud;
  attractor.pitch = scale.unit_of(diagram[1].value) - scale.unit_of(diagram[0].value);
  attractor.heights = finite_range(attractor.y);
}

}  // namespace poplab::view
