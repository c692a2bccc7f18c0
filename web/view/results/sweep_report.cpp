#include "web/view/results/sweep_report.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <numeric>

#include "core/messages/spelling.hpp"
#include "core/numerics/ordering.hpp"
#include "core/scenario/jobs/sweep.hpp"
#include "web/view/analyses/fit/fit_ranking.hpp"
#include "web/view/analyses/stability/bifurcation.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"
#include "web/view/results/reporter.hpp"

namespace poplab::view {
namespace {

/// As many as there are colours.
constexpr std::size_t kMostOverlaid = 6;
constexpr std::size_t kMostWarnings = 4;

std::string value_label(const SweepPlan& plan, std::size_t index, const Language& language) {
  const Json& value = plan.values()[index];
  if (value.is_string()) {
    const std::string key = plan.over() + "." + text_at(value, "");
    return language.knows(key) ? language(key) : excerpt(text_at(value, ""));
  }
  const std::string law = "distribution." + text_at(value, "distribution");
  const auto same_law = [&](const Json& other) {
    return at(other, "distribution") == at(value, "distribution");
  };
  if (language.knows(law) &&
      std::count_if(plan.values().begin(), plan.values().end(), same_law) == 1)
    return language(law);
  return symbol_text(plan.over()) + " = " + parameter_text(value, language);
}

/// Adds the main layers of one value's figure, in that value's colour and stroke.
void overlay(Figure& onto, const Figure& figure, const std::string& label, std::size_t series) {
  const auto is_main_line = [](const Layer& layer) {
    return layer.is_main && layer.kind == Layer::Kind::line;
  };
  const auto first_line = std::find_if(figure.layers.begin(), figure.layers.end(), is_main_line);
  for (const Layer& source : figure.layers) {
    if (!source.is_main) continue;
    Layer& layer = onto.layers.emplace_back(source);
    style_as_series(layer, series);
    layer.label = label;
    if (layer.kind == Layer::Kind::band) {
      layer.opacity = 0.08;
      layer.in_readout = false;
    } else if (first_line != figure.layers.end() && source.label != first_line->label) {
      layer.label += ": " + source.label;
      layer.width = 1.25;
    }
  }
  onto.y.ceiling = series == 0 ? figure.y.ceiling : std::max(onto.y.ceiling, figure.y.ceiling);
  if (!onto.beside.empty() && !figure.beside.empty())
    overlay(onto.beside[0], figure.beside[0], label, series);
  for (Figure& frame : onto.frames) {
    for (const Figure& other : figure.frames) {
      if (other.moment == frame.moment) overlay(frame, other, label, series);
    }
  }
}

void overlay_report(std::vector<Figure>& figures, const Report& single, const std::string& label,
                    std::size_t series) {
  for (const Figure& figure : single.figures) {
    auto onto = std::find_if(figures.begin(), figures.end(),
                             [&](const Figure& f) { return f.name == figure.name; });
    if (onto == figures.end()) {
      onto = figures.insert(onto, figure);
      std::erase_if(onto->layers, [](const Layer& layer) { return !layer.is_data; });
      for (Figure& frame : onto->frames) frame.layers.clear();
      for (Figure& other : onto->beside) other.layers.clear();
    }
    overlay(*onto, figure, label, series);
    std::stable_partition(onto->layers.begin(), onto->layers.end(),
                          [](const Layer& layer) { return !layer.is_data; });
  }
}

/// It is the same for every method, so it is drawn once, as data are.
void share_accurate_curve(Report& single, const Language& language) {
  for (Figure& figure : single.figures) {
    for (Layer& layer : figure.layers) layer.is_data |= layer.label == language("method.adaptive");
  }
}

/// One model that runs away, as Malthus does, would flatten all the others.
void let_runaway_leave(Figure& figure) {
  std::vector<double> peaks;
  for (const Layer& layer : figure.layers) {
    if (layer.y.empty()) continue;
    peaks.push_back(std::accumulate(layer.y.begin(), layer.y.end(), 0.0,
                                    [](double a, double b) { return std::fmax(a, b); }));
  }
  sort_by(peaks, [](double peak) { return -peak; });
  if (peaks.size() > 1 && peaks[1] > 0 && peaks[0] > 5 * peaks[1])
    figure.y.ceiling = std::min(figure.y.ceiling, 1.4 * peaks[1]);
}

/// One figure for each group of results, one curve for each result. `values` are the parameter's.
void plot_measures(std::vector<Figure>& figures, const Report& single,
                   const std::vector<double>& values, std::size_t index, const Axis& across,
                   const Language& language) {
  for (const Measure& measure : single.measures) {
    const std::string name = "sweep-" + measure.group;
    auto figure = std::find_if(figures.begin(), figures.end(),
                               [&](const Figure& f) { return f.name == name; });
    if (figure == figures.end())
      figure = figures.insert(figure, {name, language("figure." + name), across, measure.axis});
    std::vector<Layer>& layers = figure->layers;
    auto layer = std::find_if(layers.begin(), layers.end(),
                              [&](const Layer& l) { return l.label == measure.label; });
    if (layer == layers.end()) {
      layer = layers.insert(layer, {.label = measure.label,
                                    .x = values,
                                    .y = std::vector(values.size(), kNoValue),
                                    .is_main = true});
      style_as_series(*layer, layers.size() - 1);
    }
    layer->y[index] = measure.value;
  }
}

void say_ranges(Report& report, const std::string& name, const Language& language) {
  for (const Figure& figure : report.figures) {
    const Layer& layer = figure.layers[0];
    const auto below = [&](double a, double b) { return !std::isnan(a) && !(a >= b); };
    const auto above = [&](double a, double b) { return !std::isnan(a) && !(a <= b); };
    const auto least = std::min_element(layer.y.begin(), layer.y.end(), below);
    const auto greatest = std::min_element(layer.y.begin(), layer.y.end(), above);
    const int digits = std::clamp(digits_to_resolve(*greatest, (*greatest - *least) / 5), 3, 7);
    const auto text = [&](double y) {
      return figure.y.is_time ? time_text(y, language, digits) : quantity_text(y, language, digits);
    };
    const auto where = [&](auto y) {
      return quantity_text(layer.x[static_cast<std::size_t>(y - layer.y.begin())], language);
    };
    report.sentences.push_back(language("say.sweep-range", {{"what", layer.label},
                                                            {"name", name},
                                                            {"least", text(*least)},
                                                            {"least_at", where(least)},
                                                            {"greatest", text(*greatest)},
                                                            {"greatest_at", where(greatest)}}));
  }
}

}  // namespace

Report describe_sweep(const Json& scenario, const SweepResult& result, const Language& language) {
  const SweepPlan plan(scenario);
  const std::vector<double> numbers = numbers_at(plan.values(), "");
  const std::size_t count = numbers.size();
  const bool many = count > kMostOverlaid && std::none_of(numbers.begin(), numbers.end(),
                                                          [](double x) { return std::isnan(x); });
  const Axis across{.title = symbol_text(plan.over()),
                    .is_tight = true,
                    .logarithmic = text_at(scenario, "sweep.scale") == "log"};
  const bool is_diagram = many && result.analysis == "stability";
  Report report;
  std::vector<Figure> overlaid;
  std::vector<std::string> labels;
  std::size_t series = 0;
  std::size_t troubled = 0;
  for (std::size_t i = 0; i < result.results.size(); ++i) {
    const Json& answer = *result.results[i];
    const std::string& label = labels.emplace_back(value_label(plan, i, language));
    Report single;
    if (const ReportedMessage* refusal = result.refusal(i)) {
      single.warnings = {language.message(*refusal)};
    } else if (is_diagram) {
      single.warnings = warnings_in(read_fields<Result>(answer), language);
    } else {
      single = describe_result(plan.scenario_for(i), answer, language);
    }
    if (plan.over() == "method") share_accurate_curve(single, language);
    if (!single.warnings.empty() && ++troubled <= kMostWarnings)
      report.warnings.push_back(label + ": " + join(single.warnings, " "));
    if (many) plot_measures(report.figures, single, numbers, i, across, language);
    if (!many && !single.sentences.empty())
      report.sentences.push_back(label + ": " + single.sentences[0]);
    // Of many, some evenly spread ones are overlaid as well.
    if (!many || i == series * (count - 1) / (kMostOverlaid - 2))
      overlay_report(overlaid, single, label, series++);
  }
  if (troubled > kMostWarnings)
    report.warnings.push_back(
        language("warn.more-values", {{"count", static_cast<double>(troubled - kMostWarnings)}}));
  if (is_diagram) {
    const Json first = plan.scenario_for(0);
    Reporter reporter(first, result, {}, language);
    reporter.report = std::move(report);
    describe_bifurcation(reporter, result, numbers, across);
    return std::move(reporter.report);
  }
  std::erase_if(report.figures, [](const Figure& figure) {
    return last_finite(figure.layers[0].y) == figure.layers[0].y.size();
  });
  say_ranges(report, across.title, language);
  if (plan.over() == "model" && !overlaid.empty()) let_runaway_leave(overlaid[0]);
  if (many && !overlaid.empty()) overlaid.resize(1);
  report.figures.insert(report.figures.end(), overlaid.begin(), overlaid.end());
  add_ranking(report, result, labels, language);
  return report;
}

}  // namespace poplab::view
