#include <algorithm>
#include <numbers>

#include "core/messages/spelling.hpp"
#include "web/view/analyses/stability/stability_figures.hpp"

namespace poplab::view {
namespace {

constexpr std::size_t kMostSentences = 6;

void say_verdict(StabilityReporter& r, const ListedEquilibrium& point) {
  if (point.is_saddle) return r.say("equilibrium-saddle", {{"state", state_text(r, point)}});
  const bool is_discrete = r.model.is_discrete();
  if (is_discrete && !point.real.empty() && point.real[0] < 0 && point.imaginary[0] == 0)
    return r.say("equilibrium-" + point.kind + "-alternating", {{"state", state_text(r, point)}});
  const bool spirals =
      !point.imaginary.empty() && point.imaginary[0] > 0 && point.kind != "semistable";
  const double turn =
      !spirals ? kNoValue
               : (is_discrete ? std::atan2(point.imaginary[0], point.real[0]) : point.imaginary[0]);
  r.say("equilibrium-" + point.kind + (spirals ? "-spiral" : ""),
        {{"state", state_text(r, point)},
         {"period", spirals ? r.amount(2 * std::numbers::pi / turn) : ""}});
}

void say_thresholds(StabilityReporter& r, const ListedEquilibrium& point) {
  const bool oscillates = point.oscillation_delay > 0;
  if (!oscillates && std::isnan(point.critical_delay)) return;
  r.say(std::isnan(point.critical_delay) ? "delay-oscillates"
                                         : (oscillates ? "delay-both" : "delay-critical"),
        {{"delay", symbol_text(r.result.delay)},
         {"oscillation", quantity_text(point.oscillation_delay, r.language, 4)},
         {"critical", quantity_text(point.critical_delay, r.language, 4)}});
}

void say_totals(StabilityReporter& r) {
  for (std::size_t k = 0; k < std::min(r.result.totals.size(), kMostSentences); ++k) {
    const results::Total& total = r.result.totals[k];
    std::string sum;
    for (const std::string& name : total.weights.names) {
      const double weight = total.weights[name];
      if (!sum.empty()) sum += weight < 0 ? " − " : " + ";
      if (std::abs(weight) != 1) sum += quantity_text(std::abs(weight), r.language, 4) + "\u00a0";
      sum += symbol_text(name);
    }
    r.say("total", {{"sum", sum}, {"value", quantity_text(total.value, r.language, 6)}});
  }
}

void say_none(StabilityReporter& r) {
  const Range range = searched_range(r, 0);
  const bool is_given = !keys_at(r.scenario, "analysis.range").empty();
  r.say(!is_given ? "no-equilibrium"
                  : (r.model.variables.size() == 1 ? "no-equilibrium-between"
                                                   : "no-equilibrium-in-range"),
        {{"lower", r.amount(range.lower)}, {"upper", r.amount(range.upper)}});
}

void add_sentences(StabilityReporter& r, const ListedEquilibria& points) {
  if (points.empty()) return say_none(r);
  const std::size_t main = main_equilibrium(points);
  say_verdict(r, points[main]);
  say_thresholds(r, points[main]);
  if (r.result.cycle) {
    const Range cycle = {r.result.cycle->lower, r.result.cycle->upper};
    r.say("cycle", {{"lower", r.amount(cycle.lower, cycle.width())},
                    {"upper", r.amount(cycle.upper, cycle.width())}});
  }
  for (std::size_t k = 0; k < std::min(points.size(), kMostSentences); ++k) {
    if (k == main) continue;
    say_verdict(r, points[k]);
    say_thresholds(r, points[k]);
  }
  if (points.size() > kMostSentences)
    r.say("equilibria-in-all", {{"count", static_cast<double>(points.size())}});
}

void add_rate_figures(StabilityReporter& r, const ListedEquilibria& points) {
  std::vector<Figure>& figures = r.report.figures;
  if (r.model.variables.size() == 1) add_line_figures(r, points);
  if (r.model.variables.size() == 2) figures.push_back(phase_plane(r, points));
  const bool is_delayed = r.result.past.has_value();
  if (is_delayed) figures.insert(figures.begin(), delay_plane(r, points));
  if (!points.empty()) {
    figures.insert(is_delayed ? figures.begin() : figures.end(), roots_figure(r, points));
  } else if (!r.times().empty() && r.result.paths.empty()) {
    figures.push_back(solution_among_equilibria(r, points));
  }
}

}  // namespace

Range searched_range(const StabilityReporter& r, std::size_t variable) {
  const Numbers& ends = r.result.range[r.model.variables[variable].name];
  return ends.size() == 2 ? Range{ends[0], ends[1]} : Range{kNoValue, kNoValue};
}

ListedEquilibria equilibria_of(const StabilityResult& result) {
  ListedEquilibria points;
  for (const results::Equilibrium& found : result.equilibria) {
    ListedEquilibrium point{found.state.values,
                            found.stability.value_or("unknown"),
                            {},
                            {},
                            found.critical_delay,
                            found.oscillation_delay,
                            found.kind == "saddle"};
    for (const Numbers& root : or_missing(found.multipliers ? found.multipliers : found.roots)) {
      point.real.push_back(root[0]);
      point.imaginary.push_back(root[1]);
    }
    points.push_back(std::move(point));
  }
  return points;
}

std::string state_text(const Reporter& r, const ListedEquilibrium& point) {
  std::vector<std::string> names;
  std::vector<std::string> values;
  for (std::size_t i = 0; i < std::min<std::size_t>(point.state.size(), 6); ++i) {
    names.push_back(symbol_text(r.model.variables[i].name));
    values.push_back(quantity_text(point.state[i], r.language, 4));
  }
  if (names.size() == 1) return names[0] + "\u00a0=\u00a0" + values[0];
  const std::string comma = r.language("number.separator");
  const std::string rest = names.size() < point.state.size() ? comma + "…)" : ")";
  return "(" + join(names, comma) + rest + " = (" + join(values, comma) + rest;
}

std::size_t main_equilibrium(const ListedEquilibria& points) {
  const auto interest = [](const ListedEquilibrium& point) {
    const bool all_present =
        std::find(point.state.begin(), point.state.end(), 0.0) == point.state.end();
    return (point.kind == "stable" || point.critical_delay > 0 ? 2 : 0) + (all_present ? 1 : 0);
  };
  std::size_t main = 0;
  for (std::size_t k = 1; k < points.size(); ++k) {
    if (interest(points[k]) >= interest(points[main])) main = k;
  }
  return main;
}

void describe_stability(StabilityReporter& r) {
  const ListedEquilibria points = equilibria_of(r.result);
  if (r.model.is_discrete()) {
    describe_map(r, points);
  } else {
    add_rate_figures(r, points);
  }
  add_sentences(r, points);
  say_totals(r);
  if (r.times().empty()) r.say("no-time");
  r.check_sampling(r.over_time(r.result.series[r.variable]));
}

}  // namespace poplab::view
