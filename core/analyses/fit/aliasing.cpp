#include "core/analyses/fit/aliasing.hpp"

#include <algorithm>
#include <numbers>

namespace poplab {
namespace {

/// Twice the median gap between the times of the data.
double nyquist_period(const Data& data) {
  const std::vector<double> times = averaged(data).t;
  std::vector<double> gaps;
  for (std::size_t i = 1; i < times.size(); ++i) gaps.push_back(times[i] - times[i - 1]);
  std::sort(gaps.begin(), gaps.end());
  return gaps.empty() ? 0 : 2 * gaps[(gaps.size() - 1) / 2];
}

Program compile_phases(const FitProblem& problem) {
  const Graph& graph = problem.model().graph;
  std::vector<Expr> phases;
  for (Expr expr = 0; expr < graph.size(); ++expr) {
    const Node node = graph[expr];
    if ((node.op != Op::sin && node.op != Op::cos) || !node.uses_time || node.uses_state) continue;
    if (std::any_of(problem.unknowns.begin(), problem.unknowns.end(),
                    [&](const Unknown& each) { return depends_on(graph, expr, each.parameter); })) {
      phases.push_back(node.operands[0]);
    }
  }
  return compile(graph, phases);
}

bool may_swing_unforced(const Model& model) {
  const auto is_forced = [&](Expr rate) { return model.graph[rate].uses_time; };
  return !model.is_discrete() && (model.variables.size() > 1 || !model.delays.empty()) &&
         std::none_of(model.rates().begin(), model.rates().end(), is_forced);
}

}  // namespace

AliasDetector::AliasDetector(const FitProblem& problem)
    : problem_(problem),
      shortest_cycle_(nyquist_period(problem.data)),
      may_swing_(may_swing_unforced(problem.model())),
      phases_(compile_phases(problem)),
      simulator_(make_simulator(problem.model(), {1e-5, true})),
      observer_(problem.model(), problem.base.quantity) {}

bool AliasDetector::has_fast_sine(const ParameterValues& point) const {
  if (phases_.outputs.empty()) return false;
  Machine<1> machine(phases_);
  machine.set_parameters(point);
  const double middle = problem_.data.t[problem_.data.t.size() / 2];
  for (std::size_t k = 0; k < phases_.outputs.size(); ++k) {
    const double turn = machine.value_at(middle + shortest_cycle_, k) - machine.value_at(middle, k);
    if (std::abs(turn) > 2 * std::numbers::pi) return true;
  }
  return false;
}

bool AliasDetector::swings_between_data(const ParameterValues& point) {
  if (!may_swing_) return false;
  const Trajectory& trajectory =
      simulator_->solve(point, {problem_.base.start, problem_.data.t.back()});
  const std::vector<double> times = observer_.probe_times(trajectory);
  const std::vector<double> values = observer_.sample(trajectory, times);
  const double least_swing = problem_.value_scale() / 100;
  std::vector<double> turns;
  double direction = 1;
  for (std::size_t k = 1, extreme = 0; k < values.size(); ++k) {
    const double advance = direction * (values[k] - values[extreme]);
    if (advance < -least_swing) {
      turns.push_back(times[extreme]);
      direction = -direction;
    }
    if (advance > 0 || advance < -least_swing) extreme = k;
  }
  int short_cycles = 0;
  for (std::size_t k = 2; k < turns.size(); ++k) {
    short_cycles += turns[k] - turns[k - 2] < shortest_cycle_ ? 1 : 0;
  }
  return short_cycles >= 3;
}

}  // namespace poplab
