#include "core/analyses/fit/horizon.hpp"

#include "core/analyses/fit/local_minima.hpp"
#include "core/numerics/optimise/marquardt.hpp"
#include "core/numerics/ordering.hpp"

namespace poplab {
namespace {

constexpr std::size_t kMostCarried = 5;
/// Beyond some tens of steps no double can follow a chaotic orbit, so stages may then lengthen.
constexpr std::size_t kDataPerAdded = 16;
constexpr int kStageSteps = 40;
/// A map's only error is rounding, and this stays linear when magnified a million times.
constexpr double kMapDifferenceStep = 1e-9;
/// A stage need only keep to its valley.
constexpr double kNegligibleShare = 1e-5;

}  // namespace

std::vector<Minimum> extend_horizon(const FitProblem& problem, std::size_t from,
                                    std::vector<Minimum> minima) {
  const std::size_t count = problem.data.t.size();
  for (std::size_t kept = from; kept < count && !minima.empty();) {
    kept = std::min(kept + 1 + kept / kDataPerAdded, count);
    const FitProblem stage = with_first_data(problem, kept);
    Misfit misfit(stage, Accuracy::rough);
    minima.resize(std::min(minima.size(), kMostCarried));
    const SumOfSquares squares = {
        misfit.searched(),
        [&](ParameterValues& point, Vector& residuals) { return misfit.cost(point, residuals); },
        [](double cost) { return kNegligibleShare * cost; }, kMapDifferenceStep, true};
    for (Minimum& minimum : minima)
      minimum = levenberg_marquardt(squares, minimum.point, kStageSteps,
                                    [](const Minimum&) { return false; });
    sort_by(minima, [](const Minimum& minimum) { return minimum.cost; });
  }
  return minima;
}

}  // namespace poplab
