#include <algorithm>

#include "core/numerics/ordering.hpp"
#include "web/view/analyses/solve/solve_report.hpp"

namespace poplab::view {
namespace {

constexpr std::size_t kMostCurves = 24;

/// A quantity as it was computed: at the steps of a fixed-step method, or else at the output times.
Layer computed_line(const SolveReporter& r, const std::string& name) {
  if (!r.result.steps) {
    Layer line = r.line(symbol_text(name), r.over_time(r.result.series[name]));
    line.marks_points = r.model.is_discrete();
    return line;
  }
  return {.label = symbol_text(name),
          .x = or_missing(r.result.steps).t,
          .y = r.result.steps->series[name],
          .marks_points = true};
}

void add_accurate_curve(const SolveReporter& r, Figure& figure) {
  // It is drawn smoothly, but read and tabulated beside the steps.
  Layer at_steps = {.label = r.language("method.adaptive"),
                    .x = or_missing(r.result.steps).t,
                    .y = or_missing(r.result.steps).accurate,
                    .ink = kMutedInk,
                    .width = 6,
                    .opacity = 0};
  Layer curve = at_steps;
  const std::vector<double> between = r.over_time(r.result.accurate);
  curve.x.insert(curve.x.end(), r.times().begin(), r.times().end());
  curve.y.insert(curve.y.end(), between.begin(), between.end());
  const Layer unsorted = curve;
  const std::vector<std::size_t> order = ascending_order(unsorted.x);
  for (std::size_t k = 0; k < order.size(); ++k) {
    curve.x[k] = unsorted.x[order[k]];
    curve.y[k] = unsorted.y[order[k]];
  }
  curve.opacity = 0.35;
  curve.in_readout = false;
  figure.layers.push_back(std::move(curve));
  figure.layers.push_back(std::move(at_steps));
}

/// Straight lines between steps bend nowhere.
bool shows_inflection(const SolveReporter& r) { return r.result.inflection && !r.result.steps; }

/// When the reported variable is gone, if it falls through 0 and not just by too long a step.
double time_of_collapse(const SolveReporter& r) {
  const ReportedMessage* fall = r.result.warning("crosses-zero");
  const bool is_own = fall != nullptr && fall->text("name") == r.variable && !r.result.steps &&
                      !r.model.is_discrete();
  return is_own ? fall->number("t") : kNoValue;
}

/// The plunge that follows would flatten all that came before.
void mark_collapse(const SolveReporter& r, Figure& figure, double time) {
  const std::vector<double>& values = figure.layers[0].y;
  double peak = 0;
  for (const double value : values) peak = std::fmax(peak, value);
  if (r.model.variables.size() == 1 && peak > 0) figure.y.floor = -peak / 2;
  figure.layers.push_back({.kind = Layer::Kind::points,
                           .label = r.language("layer.collapse"),
                           .x = {time},
                           .y = {0},
                           .ink = 1});
}

void add_solution_figure(SolveReporter& r) {
  Figure figure = r.time_figure("solution");
  std::vector<std::string> names = r.model.quantity_names();
  std::stable_partition(names.begin(), names.end(),
                        [&](const std::string& name) { return name == r.variable; });
  names.resize(std::min(names.size(), kMostCurves));
  std::size_t shown = 0;
  for (const std::string& name : names) {
    Layer layer = computed_line(r, name);
    style_as_series(layer, figure.layers.size());
    // Helpers are often on another scale, so they wait in the legend.
    const auto is_this = [&](const Helper& helper) { return helper.name == name; };
    layer.starts_hidden = name != r.variable && !r.model.variables.empty() &&
                          std::any_of(r.model.helpers.begin(), r.model.helpers.end(), is_this);
    layer.is_main = !layer.starts_hidden;
    shown += layer.is_main ? 1 : 0;
    figure.layers.push_back(std::move(layer));
  }
  if (shown > 1 && !has(r.scenario, "view.labels.y")) figure.y.title = r.language("axis.value");
  if (r.result.steps) add_accurate_curve(r, figure);
  r.add_data(figure);
  if (shows_inflection(r)) {
    figure.layers.push_back({.kind = Layer::Kind::points,
                             .label = r.language("layer.inflection"),
                             .x = {or_missing(r.result.inflection).t},
                             .y = {or_missing(r.result.inflection).value},
                             .marker = Marker::diamond});
  }
  if (has(r.scenario, "analysis.target"))
    figure.layers.push_back(
        level_rule(number_at(r.scenario, "analysis.target"), r.language("control.target")));
  if (const double time = time_of_collapse(r); !std::isnan(time)) mark_collapse(r, figure, time);
  r.report.figures.push_back(std::move(figure));
}

void say_course(SolveReporter& r, const std::vector<double>& times,
                const std::vector<double>& values) {
  const std::size_t last = last_finite(values);
  if (last == values.size()) return;
  if (last == 0 || !std::isfinite(values[0])) {
    return r.say("value-at", {{"value", r.amount(values[last])}, {"when", r.when(times[last])}});
  }
  const double change = std::abs(values[last] - values[0]);
  r.say("course", {{"first", r.amount(values[0], change)},
                   {"start", r.when(times[0])},
                   {"last", r.amount(values[last], change)},
                   {"end", r.when(times[last])}});
  Range all = Range::empty();
  for (std::size_t k = 0; k <= last; ++k) all.include(values[k]);
  if (all.width() > 1.05 * change + 1e-6 * std::abs(all.upper)) {
    r.say("extremes", {{"lowest", r.amount(all.lower, all.width())},
                       {"highest", r.amount(all.upper, all.width())}});
  }
}

void say_step_error(SolveReporter& r, const std::vector<double>& values) {
  const Numbers& accurate = or_missing(r.result.steps).accurate;
  double error = kNoValue;
  for (std::size_t k = 0; k < accurate.size(); ++k)
    error = std::fmax(error, std::abs(values[k] - accurate[k]));
  if (std::isfinite(error)) r.say("step-error", {{"error", r.amount(error)}});
}

void say_peak_and_target(SolveReporter& r) {
  if (has(r.scenario, "analysis.target")) {
    const double time = r.result.target_time.value_or(kNoValue);
    r.say(std::isnan(time) ? "target-missed" : "target-time",
          {{"value", quantity_text(number_at(r.scenario, "analysis.target"), r.language, 6)},
           {"when", r.when(std::isnan(time) ? r.times().back() : time, 4)}});
  }
  if (r.result.peak) {
    r.say("peak",
          {{"value", r.amount(r.result.peak->value)}, {"when", r.when(r.result.peak->t, 3)}});
  }
}

/// The value on the drawn line at the last output time, which may fall inside the last step.
double final_value(const SolveReporter& r, const Layer& line) {
  const std::size_t last = line.x.size() - 1;
  const double end = r.times().back();
  const auto after = static_cast<std::size_t>(std::lower_bound(line.x.begin(), line.x.end(), end) -
                                              line.x.begin());
  if (after > last) return end - line.x[last] <= 1e-9 * std::abs(end) ? line.y[last] : kNoValue;
  if (after == 0 || line.x[after] == end) return line.y[after];
  return Range{line.y[after - 1], line.y[after]}.at((end - line.x[after - 1]) /
                                                    (line.x[after] - line.x[after - 1]));
}

void add_measures(SolveReporter& r, const Layer& line) {
  const std::vector<double>& values = line.y;
  const Arguments at_end = {{"name", symbol_text(r.variable)},
                            {"when", r.when_if_timed(r.times().size() - 1)}};
  r.measure("final", r.language("measure.value", at_end), final_value(r, line));
  if (r.is_timeless()) return;
  // On a cycle the last value is an accident of its phase, but its range is not.
  Range late = Range::empty();
  for (std::size_t k = values.size() * 3 / 4; k < values.size(); ++k) late.include(values[k]);
  r.measure("late", r.language("measure.late-highest"), late.upper);
  r.measure("late", r.language("measure.late-lowest"), late.lower);
  r.measure("inflection", r.language("measure.inflection"),
            shows_inflection(r) ? or_missing(r.result.inflection).t : kNoValue);
}

}  // namespace

void describe_solve(SolveReporter& r) {
  add_solution_figure(r);
  const Layer line = computed_line(r, r.variable);
  const std::vector<double>& values = line.y;
  add_measures(r, line);
  if (r.is_timeless()) {
    for (const Helper& helper : r.model.helpers) {
      r.say(
          "formula",
          {{"helper", symbol_text(helper.name)},
           {"value", quantity_text(r.over_time(r.result.series[helper.name])[0], r.language, 7)}});
    }
    return;
  }
  say_step_error(r, values);
  if (const double time = time_of_collapse(r); time > line.x[0]) {
    say_course(r, {line.x[0], time}, {values[0], 0});
  } else {
    say_course(r, line.x, values);
  }
  if (const double every = or_missing(r.result.steps).every; every > 1)
    r.say("some-steps", {{"every", every}});
  if (shows_inflection(r)) {
    r.say("inflection", {{"when", r.when(or_missing(r.result.inflection).t, 3)},
                         {"value", r.amount(or_missing(r.result.inflection).value)}});
  }
  say_peak_and_target(r);
  r.say_data_error("subject.model", r.result.data_error);
  r.check_sampling(values);
}

}  // namespace poplab::view
