#include <algorithm>
#include <numbers>

#include "core/messages/spelling.hpp"
#include "web/view/analyses/stability/stability_figures.hpp"

namespace poplab::view {
namespace {

constexpr std::size_t kMostSentences = 6;

void say_verdict(Reporter& r, const ListedEquilibrium& point) {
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

void say_thresholds(Reporter& r, const ListedEquilibrium& point) {
  const bool oscillates = point.oscillation_delay > 0;
  if (!oscillates && std::isnan(point.critical_delay)) return;
  r.say(std::isnan(point.critical_delay) ? "delay-oscillates"
                                         : (oscillates ? "delay-both" : "delay-critical"),
        {{"delay", symbol_text(text_at(r.result, "delay"))},
         {"oscillation", quantity_text(point.oscillation_delay, r.language, 4)},
         {"critical", quantity_text(point.critical_delay, r.language, 4)}});
}

void say_totals(Reporter& r) {
  for (std::size_t k = 0; k < std::min(size_at(r.result, "totals"), kMostSentences); ++k) {
    const Json& total = at(r.result, "totals." + std::to_string(k));
    std::string sum;
    for (const std::string& name : keys_at(total, "weights")) {
      const double weight = number_at(total, "weights." + name);
      if (!sum.empty()) sum += weight < 0 ? " − " : " + ";
      if (std::abs(weight) != 1) sum += quantity_text(std::abs(weight), r.language, 4) + "\u00a0";
      sum += symbol_text(name);
    }
    r.say("total",
          {{"sum", sum}, {"value", quantity_text(number_at(total, "value"), r.language, 6)}});
  }
}

void say_none(Reporter& r) {
  const std::string path = "range." + r.model.variables[0].name;
  const bool is_given = !keys_at(r.scenario, "analysis.range").empty();
  r.say(!is_given ? "no-equilibrium"
                  : (r.model.variables.size() == 1 ? "no-equilibrium-between"
                                                   : "no-equilibrium-in-range"),
        {{"lower", r.amount(number_at(r.result, path + ".0"))},
         {"upper", r.amount(number_at(r.result, path + ".1"))}});
}

void add_sentences(Reporter& r, const ListedEquilibria& points) {
  if (points.empty()) return say_none(r);
  const std::size_t main = main_equilibrium(points);
  say_verdict(r, points[main]);
  say_thresholds(r, points[main]);
  if (has(r.result, "cycle")) {
    const Range cycle = {number_at(r.result, "cycle.lower"), number_at(r.result, "cycle.upper")};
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

void add_rate_figures(Reporter& r, const ListedEquilibria& points) {
  std::vector<Figure>& figures = r.report.figures;
  if (r.model.variables.size() == 1) add_line_figures(r, points);
  if (r.model.variables.size() == 2) figures.push_back(phase_plane(r, points));
  const bool is_delayed = has(r.result, "past");
  if (is_delayed) figures.insert(figures.begin(), delay_plane(r, points));
  if (!points.empty()) {
    figures.insert(is_delayed ? figures.begin() : figures.end(), roots_figure(r, points));
  } else if (!r.times().empty() && !has(r.result, "paths")) {
    figures.push_back(solution_among_equilibria(r, points));
  }
}

}  // namespace

ListedEquilibria equilibria_of(const Json& result) {
  ListedEquilibria points;
  for (std::size_t k = 0; k < size_at(result, "equilibria"); ++k) {
    const Json& json = at(result, "equilibria." + std::to_string(k));
    ListedEquilibrium point{
        {}, text_at(json, "stability", "unknown"), {},
        {}, number_at(json, "critical_delay"),     number_at(json, "oscillation_delay")};
    for (const std::string& name : keys_at(json, "state"))
      point.state.push_back(number_at(json, "state." + name));
    point.is_saddle = text_at(json, "kind") == "saddle";
    const Json& roots = at(json, has(json, "multipliers") ? "multipliers" : "roots");
    for (std::size_t i = 0; i < size_at(roots, ""); ++i) {
      const std::vector<double> root = numbers_at(roots, std::to_string(i));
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

void describe_stability(Reporter& r) {
  const ListedEquilibria points = equilibria_of(r.result);
  if (r.model.is_discrete()) {
    describe_map(r, points);
  } else {
    add_rate_figures(r, points);
  }
  add_sentences(r, points);
  say_totals(r);
  if (r.times().empty()) r.say("no-time");
  r.check_sampling(r.over_time("series." + r.variable));
}

}  // namespace poplab::view
