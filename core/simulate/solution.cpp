#include "core/simulate/solution.hpp"

#include <algorithm>

#include "core/messages/spelling.hpp"
#include "core/simulate/zero_crossing.hpp"

namespace poplab {
namespace {

/// "r = 1, K = 0": the parameters that the expressions use.
std::string used_parameters(const Model& model, const Solution& solution, std::vector<Expr> roots) {
  std::vector<std::string> settings;
  for (const Expr part : model.graph.reachable(roots)) {
    const Node node = model.graph[part];
    if (node.op == Op::parameter) {
      settings.push_back(model.parameters[node.index].name + " = " +
                         format_number(solution.parameters[node.index]));
    } else if (node.op == Op::variable) {
      settings.push_back(model.variables[node.index].name + " = " +
                         format_number(solution.initial[node.index]));
    }
  }
  settings.push_back("t = " + format_number(solution.span.start + solution.last_age));
  return join(settings);
}

}  // namespace

std::size_t Solution::search(double age) const {
  const auto after = std::upper_bound(knots.begin() + 1, knots.end() - 1, age);
  return static_cast<std::size_t>(after - knots.begin()) - 1;
}

std::array<double, 3> Solution::jet(std::size_t variable, double age, std::size_t& cursor) const {
  if (pieces.empty()) return {initial[variable], 0, 0};
  const std::size_t step = cursor = locate(age, cursor);
  const double length = knots[step + 1] - knots[step];
  const double fraction = (age - knots[step]) / length;
  const Quartic& piece = pieces[step * initial.size() + variable];
  const double stored = value_of(piece, fraction);
  const double first = value_of(derivative_of(piece), fraction) / length;
  const double second = value_of(derivative_of(derivative_of(piece)), fraction) / length / length;
  if (!is_logarithmic(variable)) return {stored, first, second};
  const double x = initial[variable] * std::exp(stored);
  return {x, x * first, x * (second + first * first)};
}

double Solution::rounded_time(double age) const {
  const double unit = std::pow(10.0, std::floor(std::log10(std::max(age, 1e-300))) - 4);
  return span.start + std::round(age / unit) * unit;
}

std::size_t Solution::step_limit() const {
  return kMostSteps / std::max<std::size_t>(1, initial.size());
}

void Solution::end_early(Ending why, double age, std::size_t who, double last_value) {
  ending = why;
  last_age = age;
  culprit = who;
  culprit_value = last_value;
}

void refuse_if_impossible(const Model& model, const Solution& solution) {
  if (solution.ending == Ending::negative_lag) {
    const Delay& delay = model.delays[solution.culprit];
    refuse_at(delay.place, "negative-lag",
              {{"term", delay.text},
               {"lag", solution.culprit_value},
               {"values", used_parameters(model, solution, {delay.moment})}});
  }
  if (solution.ending == Ending::undefined && solution.step_count() == 0) {
    const Variable& variable = model.variables[solution.culprit];
    const std::vector<Expr> roots = {variable.rate, variable.history.value_or(variable.rate)};
    throw Refusal("undefined-rate", {{"path", "model"},
                                     {"name", variable.name},
                                     {"values", used_parameters(model, solution, roots)}});
  }
}

Warnings warnings_of(const Model& model, const Solution& solution) {
  Warnings warnings;
  if (solution.may_miss_pulses) warnings.push_back({"switches-unresolved"});
  if (solution.ending == Ending::finished || solution.ending == Ending::negative_lag) {
    return warnings;
  }
  const Argument time{"t", solution.rounded_time(solution.last_age)};
  const Arguments where = {{"name", model.variables[solution.culprit].name}, time};
  if (ends_downwards(solution)) {
    // The fall through 0 is the event. What follows it is no population.
    const std::vector<double> ages = zero_crossings(solution, solution.culprit);
    if (!ages.empty() && ages.size() <= 3)
      warnings.push_back(crossing_warning(model, solution, solution.culprit, ages[0]));
  }
  switch (solution.ending) {
    case Ending::blow_up:
      if (solution.has_fixed_steps) {
        warnings.push_back({"blow-up.fixed-step", where});
      } else {
        warnings.push_back(ends_downwards(solution) ? Message{"blow-up.downwards", where}
                                                    : Message{"blow-up", where});
      }
      break;
    case Ending::overflow: warnings.push_back({"overflow", where}); break;
    case Ending::undefined: warnings.push_back({"undefined", where}); break;
    case Ending::step_limit:
      warnings.push_back(
          {"step-limit", {{"limit", static_cast<double>(solution.step_limit())}, time}});
      break;
    default: warnings.push_back({"stalled", where});
  }
  return warnings;
}

}  // namespace poplab
