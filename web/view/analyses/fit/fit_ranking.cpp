#include "web/view/analyses/fit/fit_ranking.hpp"

#include "core/analyses/fit/starts.hpp"
#include "core/messages/spelling.hpp"
#include "core/scenario/results/fit_result.hpp"
#include "web/view/document/parameter_forms.hpp"
#include "web/view/document/scenario_parts.hpp"
#include "web/view/json_access.hpp"
#include "web/view/numbers.hpp"

namespace poplab::view {
namespace {

/// Within this of the least AICc, the data give a model substantial support.
constexpr double kClose = 2;

std::string aicc_text(double value, const Language& language) {
  return quantity_text(snap(value, 0.1), language, 6);
}

Figure ranking_figure(const std::vector<double>& scores, const std::vector<std::size_t>& order,
                      const std::vector<std::string>& labels, const Language& language) {
  const auto count = static_cast<double>(order.size());
  const double widest = std::max(scores[order.back()] - scores[order[0]], 2 * kClose);
  Figure figure = {
      "ranking",
      language("figure.ranking"),
      {.title = language("axis.aicc-gap"), .extent = Range{-widest / 40, 1.05 * widest}},
      {.title = language("section.model"), .extent = Range{0.4, count + 0.6}}};
  figure.is_planar = true;
  figure.layers.push_back(upright_rule(kClose, language("layer.close")));
  for (std::size_t rank = 0; rank < order.size(); ++rank) {
    const std::size_t model = order[rank];
    const double gap = scores[model] - scores[order[0]];
    const double height = count - static_cast<double>(rank);
    const int ink = static_cast<int>(model);
    figure.y.categories.insert(figure.y.categories.begin(), labels[model]);
    figure.layers.push_back({.label = labels[model],
                             .x = {0, gap},
                             .y = {height, height},
                             .ink = ink,
                             .width = 4,
                             .in_readout = false});
    figure.layers.push_back({.kind = Layer::Kind::points,
                             .label = labels[model],
                             .x = {gap},
                             .y = {height},
                             .captions = {"AICc " + aicc_text(scores[model], language)},
                             .ink = ink});
  }
  return figure;
}

/// A poor model's runaway band must not flatten the rest, and markers tell residuals apart too.
void tidy_overlays(Report& report, const FitResult& best) {
  const Range kept = finite_range(best.fitted, finite_range(or_missing(best.forecast).upper));
  for (Figure& figure : report.figures) {
    if (figure.name == "fit" && kept.width() > 0) figure.y.ceiling = kept.upper + kept.width() / 2;
    for (Layer& layer : figure.layers) {
      if (figure.name == "residuals" && layer.is_main)
        layer.marker = static_cast<Marker>(layer.ink % 3);
    }
  }
}

}  // namespace

void add_ranking(Report& report, const SweepResult& result, const std::vector<std::string>& labels,
                 const Language& language) {
  if (result.analysis != "fit" || or_missing(result.sweep).over != "model") return;
  std::vector<double> scores;
  std::vector<std::string> unranked;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const auto fit = read_fields<FitResult>(*result.results[i]);
    scores.push_back(fit.aicc);
    const bool has_likelihood = fit.method == "least-squares" || fit.method == "diffusion";
    if (has_likelihood && std::isnan(scores[i])) unranked.push_back(labels[i]);
  }
  if (!unranked.empty()) {
    report.sentences.push_back(
        language("say.unranked", {{"models", join(unranked, language("number.separator"))}}));
  }
  const std::vector<std::size_t> order = ranked(scores);
  if (order.size() < 2) return;
  tidy_overlays(report, read_fields<FitResult>(*result.results[order[0]]));
  const double lead = scores[order[1]] - scores[order[0]];
  report.sentences.insert(report.sentences.begin(),
                          language(lead < kClose ? "say.ranking-close" : "say.ranking",
                                   {{"best", labels[order[0]]},
                                    {"second", labels[order[1]]},
                                    {"lead", aicc_text(lead, language)}}));
  report.figures.insert(report.figures.begin() + 1,
                        ranking_figure(scores, order, labels, language));
}

void warn_of_correlation(Report& report, const Json& scenario, const Language& language) {
  if (text_at(scenario, "analysis.type") != "random") return;
  std::vector<std::string> names;
  for (const std::string& name : texts_at(scenario, "view.estimates")) {
    if (kind_of(parameter_named(scenario, name)) == "random") {
      names.push_back(symbol_text(name));
    }
  }
  if (names.size() < 2) return;
  report.warnings.push_back(
      language("warn.correlation", {{"names", join(names, language("number.separator"))}}));
}

}  // namespace poplab::view
