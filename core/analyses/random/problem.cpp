#include "core/analyses/random/problem.hpp"

namespace poplab {

std::vector<double> RandomProblem::snapshot_times() const {
  constexpr std::size_t most_gaps = 40;
  std::vector<double> times(outputs().begin(), outputs().end());
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end()), times.end());
  if (times.size() <= most_gaps) return times;
  std::vector<double> chosen(most_gaps + 1);
  for (std::size_t k = 0; k <= most_gaps; ++k)
    chosen[k] = times[k * (times.size() - 1) / most_gaps];
  return chosen;
}

}  // namespace poplab
