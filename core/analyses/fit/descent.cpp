#include "core/analyses/fit/descent.hpp"

#include "core/numerics/optimise/marquardt.hpp"

namespace poplab {

Minimum descend(Misfit& misfit, ParameterValues start, int steps,
                const std::function<bool(const Minimum&)>& is_enough) {
  const bool is_fine = misfit.accuracy() == Accuracy::fine;
  // This balances the solver's error against that of a central or a forward difference.
  const double difference_step = is_fine ? std::max(0.3 * std::cbrt(misfit.tolerance()), 1e-6)
                                         : std::max(0.3 * std::sqrt(misfit.tolerance()), 1e-7);
  const SumOfSquares squares = {
      misfit.searched(),
      [&](ParameterValues& point, Vector& residuals) { return misfit.cost(point, residuals); },
      [&](double cost) { return misfit.noise(cost); }, difference_step, is_fine};
  // A descent that strays where solutions are very costly would otherwise take minutes. Its budget
  // goes by what the solution at the start took.
  const std::size_t before = misfit.work();
  std::optional<std::size_t> most_work;
  return levenberg_marquardt(squares, std::move(start), steps, [&](const Minimum& now) {
    if (!most_work) {
      const std::size_t step_work = (misfit.work() - before) * (misfit.searched().size() + 1);
      most_work =
          misfit.work() + (is_fine ? 300 * step_work + 5'000'000 : 30 * step_work + 100'000);
    }
    return misfit.work() > *most_work || (is_enough && is_enough(now));
  });
}

}  // namespace poplab
