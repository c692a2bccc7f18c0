#include "core/analyses/stability/cycle.hpp"

#include <array>

#include "core/simulate/observer.hpp"
#include "core/simulate/simulator.hpp"

namespace poplab {
namespace {

constexpr double kTolerance = 1e-6;
constexpr int kMostDoublings = 7;
constexpr std::size_t kMostEvaluations = 400'000;

struct Swing {
  Range range = Range::empty();
  int turns = 0;
};

/// Over the third quarter of the solution, and over the last.
std::array<Swing, 2> late_swings(Observer& observer, const Trajectory& trajectory) {
  std::vector<double> times = observer.probe_times(trajectory);
  const double half = trajectory.span.start + trajectory.span.length() / 2;
  std::erase_if(times, [&](double time) { return time < half; });
  const std::vector<double> values = observer.sample(trajectory, times);
  std::array<Swing, 2> swings;
  for (std::size_t k = 1; k + 1 < values.size(); ++k) {
    Swing& swing = swings[times[k] < half + trajectory.span.length() / 4 ? 0 : 1];
    swing.range.include(values[k]);
    if ((values[k] > values[k - 1]) == (values[k + 1] > values[k])) continue;
    ++swing.turns;
    std::array<double, 16> around{};
    for (std::size_t j = 0; j < around.size(); ++j)
      around[j] =
          Range{times[k - 1], times[k + 1]}.at((static_cast<double>(j) + 0.5) / around.size());
    for (const double value : observer.sample(trajectory, around)) swing.range.include(value);
  }
  return swings;
}

}  // namespace

std::optional<Range> lasting_swing(const Problem& problem, double period) {
  const auto simulator = make_simulator(*problem.model, {kTolerance});
  Observer observer(*problem.model, problem.quantity);
  for (int doublings = 0; doublings <= kMostDoublings; ++doublings) {
    const Trajectory& trajectory =
        simulator->solve(problem.parameters, {0, std::ldexp(16 * period, doublings)});
    if (trajectory.return_code != ReturnCode::finished) break;
    const auto [earlier, later] = late_swings(observer, trajectory);
    const double width = later.range.width();
    if (!(width > 1e-4 * std::max(-later.range.lower, later.range.upper))) break;
    // A longer stretch may differ more and still be steady, as a chaotic one does.
    const double drift = std::abs(later.range.lower - earlier.range.lower) +
                         std::abs(later.range.upper - earlier.range.upper);
    if (earlier.turns >= 3 && later.turns >= 3 && drift < std::ldexp(1e-4, doublings) * width)
      return later.range;
    if (trajectory.evaluations > kMostEvaluations) break;
  }
  return std::nullopt;
}

}  // namespace poplab
