#include "core/numerics/optimise/maximum_likelihood.hpp"

#include <algorithm>

#include "core/numerics/optimise/damped_step.hpp"
#include "core/numerics/svd.hpp"

namespace poplab {
namespace {

using Moves = Coordinates::Moves;

class LikelihoodSearch {
 public:
  LikelihoodSearch(const NegativeLogLikelihood& negative_log, const std::vector<Unknown>& unknowns,
                   double share)
      : negative_log_(negative_log), unknowns_(unknowns), share_(share) {}

  LikelihoodPeak run(ParameterValues start, int steps) {
    constexpr int steps_in_turn = 12;
    best_.cost = negative_log_(start);
    best_.point = std::move(start);
    if (std::isinf(best_.cost)) return {best_, Vector(unknowns_.size(), kNoValue)};
    Moves moves = Moves::by_factors;
    for (int step = 1, stuck = unknowns_.empty() ? 2 : 0; step <= steps; ++step) {
      best_.has_converged = stuck == 2;
      if (best_.has_converged) break;
      stuck = advance(Coordinates(unknowns_, moves, best_.point)) ? 0 : stuck + 1;
      if (stuck > 0 || step % steps_in_turn == 0) {
        moves = moves == Moves::by_factors ? Moves::across_zero : Moves::by_factors;
      }
    }
    return {best_, standard_errors()};
  }

 private:
  /// The first and second differences of the cost, over `spans` along each axis.
  struct Differences {
    Vector spans;
    Vector negative_gradient;
    Matrix hessian;
  };

  [[nodiscard]] Differences measure(const Coordinates& coordinates) const {
    constexpr double widest = 0.3;
    const std::size_t count = unknowns_.size();
    Differences local = {Vector(count, 1e-2), Vector(count), Matrix(count, Vector(count))};
    for (std::size_t j = 0; j < count; ++j) {
      double& span = local.spans[j];
      for (int tries = 0;; ++tries) {
        const double ahead = negative_log_(coordinates.moved_along(j, span));
        const double behind = negative_log_(coordinates.moved_along(j, -span));
        local.negative_gradient[j] = (behind - ahead) / 2;
        local.hessian[j][j] = ahead + behind - 2 * best_.cost;
        const double factor =
            std::clamp(share_ / std::sqrt(std::abs(local.hessian[j][j])), 1e-2, 1e2);
        const double better = std::min(span * factor, widest);
        if (tries == 5 || (better > span / 1.5 && better < span * 1.5)) break;
        span = better;
      }
    }
    for (std::size_t j = 0; j < count; ++j) {
      for (std::size_t k = 0; k < j; ++k) {
        double both = -2 * best_.cost - local.hessian[j][j] - local.hessian[k][k];
        for (const double side : {-1, 1}) {
          Vector steps(count);
          steps[j] = side * local.spans[j];
          steps[k] = side * local.spans[k];
          both += negative_log_(coordinates.moved(steps));
        }
        local.hessian[j][k] = local.hessian[k][j] = both / 2;
      }
    }
    return local;
  }

  /// Takes one step, and returns whether another is worth trying. Taking each curvature by its
  /// magnitude keeps the step downhill at a saddle.
  bool advance(const Coordinates& coordinates) {
    const Differences local = measure(coordinates);
    if (!all_finite(local.hessian)) return false;
    const Svd svd(local.hessian);
    const double negligible = 1e-4 * share_ * share_;
    const auto step_at = [&](double damping) {
      Vector change(unknowns_.size());
      for (std::size_t k = 0; k < change.size(); ++k) {
        add_multiple(change, dot(svd.right[k], local.negative_gradient) / (svd.values[k] + damping),
                     svd.right[k]);
      }
      const double promised = dot(change, local.negative_gradient);
      for (std::size_t j = 0; j < change.size(); ++j) change[j] *= local.spans[j];
      return DampedStep{std::move(change), promised};
    };
    const DampedSearch search = {step_at, std::cref(negative_log_), negligible,
                                 svd.values.back() / 4};
    double damping = 1e-12 * share_ * share_;
    DampedTrial trial = search.run(coordinates, best_.cost, damping);
    const double gain = best_.cost - trial.cost;
    if (gain > 0) best_ = {std::move(trial.point), trial.cost};
    return gain > negligible;
  }

  /// At a peak the gradient is 0, so the Hessian changes with the coordinates by their units alone.
  [[nodiscard]] Vector standard_errors() const {
    const Coordinates coordinates(unknowns_, Moves::across_zero, best_.point);
    const Differences local = measure(coordinates);
    Vector errors(unknowns_.size(), kNoValue);
    if (!all_finite(local.hessian)) return errors;
    const Svd svd(local.hessian);
    for (std::size_t j = 0; j < errors.size(); ++j) {
      double variance = 0;
      for (std::size_t k = 0; k < errors.size(); ++k) {
        const double part = svd.right[k][j];
        if (svd.values[k] > 1e-5 * share_ * share_ && dot(svd.left[k], svd.right[k]) > 0) {
          variance += part * part / svd.values[k];
        } else if (std::abs(part) > 0.03) {
          variance = kNoValue;
        }
      }
      errors[j] = std::sqrt(variance) * local.spans[j] * std::abs(coordinates.unit(j));
    }
    return errors;
  }

  const NegativeLogLikelihood& negative_log_;
  const std::vector<Unknown>& unknowns_;
  double share_;
  Minimum best_;
};

}  // namespace

LikelihoodPeak maximise_likelihood(const NegativeLogLikelihood& negative_log,
                                   const std::vector<Unknown>& unknowns, ParameterValues start,
                                   double share, int steps) {
  return LikelihoodSearch(negative_log, unknowns, share).run(std::move(start), steps);
}

}  // namespace poplab
