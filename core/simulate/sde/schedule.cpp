#include "core/simulate/sde/schedule.hpp"

#include "core/simulate/switches.hpp"

namespace poplab {

std::size_t Schedule::stop_at(double age) const {
  return static_cast<std::size_t>(std::lower_bound(stops.begin(), stops.end(), age) -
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

std::vector<double> forcing_ages(const Question& question) {
  Graph graph = question.model->graph;
  std::vector<Expr> roots;
  for (const Variable& variable : question.model->variables) {
    roots.push_back(variable.rate);
    roots.insert(roots.end(), variable.noise.begin(), variable.noise.end());
  }
  const TimeSpan span = question.span();
  const std::vector<double> parameters = with_initial_values(question);
  std::vector<double> ages;
  for (auto* const find : {switches_in, turning_points_in}) {
    for (Switch& each : find(graph, roots)) {
      for (const double time : each.jumps(parameters, span, span)) {
        if (time > span.start && time < span.end) ages.push_back(time - span.start);
      }
    }
  }
  return ages;
}

std::vector<double> joined_stops(std::vector<double> ages, const std::vector<double>& more) {
  ages.insert(ages.end(), more.begin(), more.end());
  ages.push_back(0);
  std::sort(ages.begin(), ages.end());
  ages.erase(std::unique(ages.begin(), ages.end()), ages.end());
  return ages;
}

std::vector<double> ages_of(const Question& question) {
  std::vector<double> ages = question.times;
  for (double& age : ages) age -= question.start;
  return ages;
}

}  // namespace poplab
