#include "core/simulate/trajectory.hpp"

#include <algorithm>

#include "core/messages/spelling.hpp"
#include "core/simulate/zero_crossing.hpp"

namespace poplab {
namespace {

/// "r = 1, K = 0": the parameters that the expressions use.
std::string used_parameters(const Model& model, const Trajectory& trajectory,
                            std::vector<Expr> roots) {
  std::vector<std::string> settings;
  for (const Expr part : model.graph.reachable(roots)) {
    const Node node = model.graph[part];
    if (node.op == Op::parameter) {
      settings.push_back(model.parameters[node.index].name + " = " +
                         format_number(trajectory.parameters[node.index]));
    } else if (node.op == Op::variable) {
      settings.push_back(model.variables[node.index].name + " = " +
                         format_number(trajectory.initial[node.index]));
    }
  }
  settings.push_back("t = " + format_number(trajectory.span.start + trajectory.last_elapsed));
  return join(settings);
}

}  // namespace

std::size_t Trajectory::search(double elapsed) const {
  const auto after = std::upper_bound(knots.begin() + 1, knots.end() - 1, elapsed);
  return static_cast<std::size_t>(after - knots.begin()) - 1;
}

std::array<double, 3> Trajectory::jet(std::size_t variable, double elapsed,
                                      std::size_t& cursor) const {
  if (pieces.empty()) return {initial[variable], 0, 0};
  const std::size_t step = cursor = locate(elapsed, cursor);
  const double length = knots[step + 1] - knots[step];
  const double fraction = (elapsed - knots[step]) / length;
  const Quartic& piece = pieces[step * initial.size() + variable];
  const double stored = value_of(piece, fraction);
  const double first = value_of(derivative_of(piece), fraction) / length;
  const double second = value_of(derivative_of(derivative_of(piece)), fraction) / length / length;
  if (!is_logarithmic(variable)) return {stored, first, second};
  const double x = initial[variable] * std::exp(stored);
  return {x, x * first, x * (second + first * first)};
}

double Trajectory::rounded_time(double elapsed) const {
  if (is_discrete) return span.start + elapsed;
  const double unit = std::pow(10.0, std::floor(std::log10(std::max(elapsed, 1e-300))) - 4);
  return span.start + std::round(elapsed / unit) * unit;
}

std::size_t Trajectory::step_limit() const {
  return kMostSteps / std::max<std::size_t>(1, initial.size());
}

void Trajectory::end_early(ReturnCode why, double elapsed, std::size_t who, double last_value) {
  return_code = why;
  last_elapsed = elapsed;
  culprit = who;
  culprit_value = last_value;
}

void refuse_if_impossible(const Model& model, const Trajectory& trajectory) {
  if (trajectory.return_code == ReturnCode::negative_lag) {
    const Delay& delay = model.delays[trajectory.culprit];
    if (trajectory.is_discrete && trajectory.culprit_value > 0)
      refuse_at(delay.place, "time-between-steps.lag",
                {{"term", delay.text}, {"lag", trajectory.culprit_value}});
    if (model.reads_state(delay))
      refuse_at(delay.place, "negative-lag.state",
                {{"term", delay.text}, {"t", trajectory.rounded_time(trajectory.last_elapsed)}});
    refuse_at(delay.place, "negative-lag",
              {{"term", delay.text},
               {"lag", trajectory.culprit_value},
               {"values", used_parameters(model, trajectory, {delay.lookup_time})}});
  }
  if (trajectory.return_code == ReturnCode::undefined && trajectory.step_count() == 0) {
    const Variable& variable = model.variables[trajectory.culprit];
    const Expr change = model.changes()[trajectory.culprit];
    const std::vector<Expr> roots = {change, variable.history.value_or(change)};
    throw Refusal("undefined-rate", {{"path", "model"},
                                     {"name", variable.name},
                                     {"values", used_parameters(model, trajectory, roots)}});
  }
}

Warnings warnings_of(const Model& model, const Trajectory& trajectory) {
  Warnings warnings;
  if (trajectory.may_miss_pulses) warnings.push_back({"switches-unresolved"});
  if (trajectory.return_code == ReturnCode::finished ||
      trajectory.return_code == ReturnCode::negative_lag) {
    return warnings;
  }
  const Argument time{"t", trajectory.rounded_time(trajectory.last_elapsed)};
  const Arguments where = {{"name", model.variables[trajectory.culprit].name}, time};
  if (ends_downwards(trajectory)) {
    // The fall through 0 is the event. What follows it is no population.
    const std::vector<double> elapsed_times = zero_crossings(trajectory, trajectory.culprit);
    if (!elapsed_times.empty() && elapsed_times.size() <= 3)
      warnings.push_back(crossing_warning(model, trajectory, trajectory.culprit, elapsed_times[0]));
  }
  switch (trajectory.return_code) {
    case ReturnCode::blow_up:
      if (trajectory.has_fixed_steps) {
        warnings.push_back({"blow-up.fixed-step", where});
      } else {
        warnings.push_back(ends_downwards(trajectory) ? Message{"blow-up.downwards", where}
                                                      : Message{"blow-up", where});
      }
      break;
    case ReturnCode::overflow: warnings.push_back({"overflow", where}); break;
    case ReturnCode::undefined:
      warnings.push_back(trajectory.is_discrete ? Message{"undefined.step", where}
                                                : Message{"undefined", where});
      break;
    case ReturnCode::step_limit:
      warnings.push_back(
          {"step-limit", {{"limit", static_cast<double>(trajectory.step_limit())}, time}});
      break;
    default: warnings.push_back({"stalled", where});
  }
  return warnings;
}

}  // namespace poplab
