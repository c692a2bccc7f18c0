#include "web/view/results/report.hpp"

#include <nlohmann/json.hpp>

#include "core/messages/spelling.hpp"
#include "web/view/analyses/analysis_views.hpp"
#include "web/view/analyses/fit/fit_ranking.hpp"
#include "web/view/document/parameter_forms.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/results/reporter.hpp"
#include "web/view/results/sweep_report.hpp"

namespace poplab::view {
namespace {

Layer as_pinned(Layer layer, const std::string& label) {
  layer.label = label;
  layer.ink = kMutedInk;
  layer.is_main = false;
  layer.width = 1.75;
  if (layer.kind == Layer::Kind::line) layer.stroke = Stroke::dash_dot;
  if (layer.kind != Layer::Kind::line) layer.opacity = layer.kind == Layer::Kind::points ? 1 : 0.15;
  layer.in_readout = layer.kind != Layer::Kind::band;
  return layer;
}

void pin_onto(Figure& figure, const Figure& old, const std::string& label) {
  if (figure.x.title != old.x.title && figure.name.starts_with("sweep")) return;
  for (const Layer& layer : old.layers) {
    if (layer.is_main) figure.layers.push_back(as_pinned(layer, label));
  }
  if (!figure.beside.empty() && !old.beside.empty())
    pin_onto(figure.beside[0], old.beside[0], label);
}

}  // namespace

std::string parameter_text(const Json& parameter, const Language& language) {
  const auto text = [&](double value) { return quantity_text(value, language, 4); };
  const std::string kind = kind_of(parameter);
  if (kind == "crisp") return text(centre_of(parameter));
  std::vector<std::string> parts;
  for (const double point : numbers_at(parameter, "points")) parts.push_back(text(point));
  if (kind == "fuzzy") return "(" + join(parts, language("number.separator")) + ")";
  for (const char* key : {"mean", "cv", "sd", "min", "max"}) {
    if (has(parameter, key)) parts.push_back(text(number_at(parameter, key)));
  }
  const std::string law = "distribution." + text_at(parameter, "distribution");
  return (language.knows(law) ? language(law) : "?") + " (" +
         join(parts, language("number.separator")) + ")";
}

Report describe_result(const Json& scenario, const Json& result, const Language& language) {
  const auto head = read_fields<SweepResult>(result);
  if (head.sweep) return describe_sweep(scenario, head, language);
  const AnalysisView* view = find_analysis_view(head.analysis);
  if (view == nullptr) return {};
  Report report = view->describe(scenario, result, language);
  warn_of_correlation(report, scenario, language);
  return report;
}

void add_pinned(Report& report, const Report& pinned, const std::string& label) {
  for (Figure& figure : report.figures) {
    for (const Figure& old : pinned.figures) {
      if (old.name != figure.name) continue;
      pin_onto(figure, old, label);
      for (Figure& frame : figure.frames) {
        const Figure& then = old.at_moment(frame.moment);
        if (then.moment == frame.moment) pin_onto(frame, then, label);
      }
    }
  }
}

std::string pin_label(const Json& pinned, const Json& present, const Language& language) {
  constexpr std::size_t most_differences = 2;
  std::vector<std::string> differences;
  if (shown_model_text(pinned) != shown_model_text(present)) {
    differences.push_back(language(is_built_in(pinned) ? "model." + text_at(pinned, "model")
                                                       : "layer.other-equation"));
  }
  if (at(pinned, "analysis.method") != at(present, "analysis.method")) {
    differences.push_back(language("method." + text_at(pinned, "analysis.method", "adaptive")));
  }
  if (const std::string calculus = text_at(pinned, "calculus", "ito");
      calculus != text_at(present, "calculus", "ito") && language.knows("calculus." + calculus)) {
    differences.push_back(language("calculus." + calculus));
  }
  for (const std::string& key : keys_at(pinned, "parameters")) {
    const Json& old = at(pinned, "parameters." + key);
    const Json& now = at(present, "parameters." + key);
    if (!now.is_null() && old != now)
      differences.push_back(symbol_text(key) + " = " + parameter_text(old, language));
  }
  if (differences.size() > most_differences) {
    differences.resize(most_differences);
    differences.emplace_back("…");
  }
  if (differences.empty()) return language("layer.pinned");
  return language("layer.pinned-with",
                  {{"differences", join(differences, language("number.separator"))}});
}

}  // namespace poplab::view
