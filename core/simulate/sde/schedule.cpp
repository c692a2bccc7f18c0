#include "core/simulate/sde/schedule.hpp"

#include "core/simulate/switches.hpp"

namespace poplab {

std::size_t Schedule::stop_at(double elapsed) const {
  return static_cast<std::size_t>(std::lower_bound(stops.begin(), stops.end(), elapsed) -
                                  stops.begin());
}

bool Schedule::cut_to(double most_steps) {
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    most_steps -= steps_before(stop);
    if (most_steps >= 0) continue;
    stops.resize(stop);
    return true;
  }
  return false;
}

std::vector<double> forcing_times(const Problem& problem) {
  Graph graph = problem.model->graph;
  std::vector<Expr> roots = problem.model->rates();
  for (const Variable& variable : problem.model->variables)
    roots.insert(roots.end(), variable.noise.begin(), variable.noise.end());
  const TimeSpan span = problem.span();
  const std::vector<double> parameters = with_initial_values(problem);
  std::vector<double> elapsed_times;
  for (auto* const find : {switches_in, turning_points_in}) {
    for (Switch& each : find(graph, roots)) {
      for (const double time : each.jumps(parameters, span, span)) {
        if (time > span.start && time < span.end) elapsed_times.push_back(time - span.start);
      }
    }
  }
  return elapsed_times;
}

std::vector<double> joined_stops(std::vector<double> elapsed_times,
                                 const std::vector<double>& more) {
  elapsed_times.insert(elapsed_times.end(), more.begin(), more.end());
  elapsed_times.push_back(0);
  std::sort(elapsed_times.begin(), elapsed_times.end());
  elapsed_times.erase(std::unique(elapsed_times.begin(), elapsed_times.end()), elapsed_times.end());
  return elapsed_times;
}

std::vector<double> elapsed_times_of(const Problem& problem) {
  std::vector<double> elapsed_times = problem.times;
  for (double& elapsed : elapsed_times) elapsed -= problem.start;
  return elapsed_times;
}

}  // namespace poplab
