#include "core/numerics/optimise/marquardt.hpp"

#include <algorithm>
#include <array>

#include "core/numerics/optimise/damped_step.hpp"
#include "core/numerics/svd.hpp"

namespace poplab {
namespace {

using Moves = Coordinates::Moves;

class Descent {
 public:
  Descent(const SumOfSquares& squares, ParameterValues start)
      : squares_(squares), best_{std::move(start)} {
    best_.cost = squares.cost(best_.point, residuals_);
  }

  Minimum run(int steps, const std::function<bool(const Minimum&)>& is_enough) {
    constexpr int steps_in_turn = 25;
    const std::vector<Unknown>& unknowns = squares_.unknowns;
    const bool two_ways = std::any_of(unknowns.begin(), unknowns.end(), [](const Unknown& each) {
      return !each.is_positive && !each.is_date;
    });
    if (std::isinf(best_.cost)) return best_;
    // It has converged when neither way of moving gains anything.
    int stuck = unknowns.empty() ? 2 : 0;
    for (std::size_t turn = 0; stuck < (two_ways ? 2 : 1); ++turn) {
      const std::size_t way = two_ways ? turn % 2 : 0;
      bool gains = true;
      for (int step = 0; gains && step < steps_in_turn; ++step) {
        if (steps-- == 0 || is_enough(best_)) return best_;
        gains = advance(static_cast<Moves>(way), dampings_[way]);
        if (gains) stuck = 0;
      }
      if (!gains) ++stuck;
    }
    best_.has_converged = true;
    return best_;
  }

 private:
  [[nodiscard]] double negligible() const {
    return (squares_.is_fine ? 1e-13 : 1e-6) * best_.cost + squares_.noise(best_.cost);
  }

  /// One-sided where the solution fails on the other side, and 0 where it fails on both.
  Vector slopes(const Coordinates& coordinates, std::size_t axis) {
    const double step = squares_.difference_step;
    const auto reaches = [&](double by, Vector& residuals) {
      ParameterValues point = coordinates.moved_along(axis, by);
      if (std::isfinite(squares_.cost(point, residuals))) return true;
      residuals = residuals_;
      return false;
    };
    Vector ahead;
    Vector behind = residuals_;
    double width = reaches(step, ahead) ? step : 0;
    if (squares_.is_fine || width == 0) width += reaches(-step, behind) ? step : 0;
    for (std::size_t i = 0; i < ahead.size(); ++i) {
      ahead[i] = width > 0 ? (behind[i] - ahead[i]) / width : 0;
    }
    return ahead;
  }

  /// The fall in cost that the linear model promises for a step with this damping.
  [[nodiscard]] double promise(const Svd& svd, double damping) const {
    double fall = 0;
    for (std::size_t k = 0; k < svd.values.size(); ++k) {
      const double part = dot(svd.left[k], residuals_);
      const double kept = damping / (svd.values[k] * svd.values[k] + damping);
      fall += part * part * (1 - kept * kept);
    }
    return fall;
  }

  /// Takes one step, and returns whether another is worth trying. `damping` is relative to the
  /// greatest curvature.
  bool advance(Moves moves, double& damping) {
    constexpr double least_damping = 1e-26;
    const Coordinates coordinates(squares_.unknowns, moves, best_.point);
    Matrix jacobian;
    for (std::size_t j = 0; j < squares_.unknowns.size(); ++j) {
      jacobian.push_back(slopes(coordinates, j));
    }
    const Svd svd(jacobian);
    const double curvature = svd.values[0] * svd.values[0];
    if (!(curvature > 1e-250 && curvature < 1e250)) return false;
    const double small = negligible();
    // A damping that hides all the gain would pass for convergence.
    while (damping > least_damping && promise(svd, damping * curvature) <= 10 * small)
      damping /= 10;
    const DampedSearch search = {
        .step_at =
            [&](double share) {
              return DampedStep{svd.solve(residuals_, share * curvature),
                                promise(svd, share * curvature)};
            },
        .cost_at = [&](ParameterValues& point) { return squares_.cost(point, trial_); },
        .negligible = small,
        .tries_last = squares_.is_fine};
    DampedTrial trial = search.run(coordinates, best_.cost, damping);
    const double gain = best_.cost - trial.cost;
    // The slopes locate a minimum more sharply than costs that differ only by their noise.
    if (!(gain >= -small)) return false;
    best_ = {std::move(trial.point), trial.cost};
    residuals_.swap(trial_);
    damping *= gain > 0.75 * trial.promised ? 0.1 : (gain > 0.25 * trial.promised ? 0.5 : 2);
    damping = std::max(damping, least_damping);
    return !trial.is_last;
  }

  const SumOfSquares& squares_;
  Minimum best_;
  Vector residuals_;
  Vector trial_;
  std::array<double, 2> dampings_ = {1e-3, 1e-3};
};

}  // namespace

Minimum levenberg_marquardt(const SumOfSquares& squares, ParameterValues start, int steps,
                            const std::function<bool(const Minimum&)>& is_enough) {
  return Descent(squares, std::move(start)).run(steps, is_enough);
}

}  // namespace poplab
