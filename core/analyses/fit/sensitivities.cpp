#include "core/analyses/fit/sensitivities.hpp"

#include "core/model/machine/machine.hpp"
#include "core/model/symbolic/algebra.hpp"
#include "core/simulate/observer.hpp"
#include "core/simulate/simulator.hpp"

namespace poplab {
namespace {

constexpr double kTolerance = 1e-12;

class Differentiator {
 public:
  Differentiator(const FitProblem& problem, const ParameterValues& point)
      : problem_(problem),
        point_(point),
        simulator_(make_simulator(problem.model(), {kTolerance, true})),
        observer_(problem.model(), problem.base.quantity),
        times_(problem.data.t) {
    times_.insert(times_.end(), problem.base.times.begin(), problem.base.times.end());
  }

  Sensitivities run() {
    const Model& model = problem_.model();
    const Trajectory& trajectory = simulator_->solve(point_, span_of(times_));
    Sensitivities result = {observer_.sample(trajectory, times_),
                            {},
                            trajectory.parameters,
                            warnings_of(model, trajectory)};
    // A neighbour that needs far more steps than this solution has met trouble of its own.
    simulator_->limit_steps(20 * trajectory.step_count() + 100'000);
    centre_ = result.values;
    for (const Unknown& unknown : problem_.unknowns) {
      Vector column = model.variables.empty() ? exact(unknown) : Vector(times_.size(), kNoValue);
      if (!all_finite(column)) {
        const Vector differenced = extrapolated(unknown);
        for (std::size_t i = 0; i < column.size(); ++i) {
          if (!std::isfinite(column[i])) column[i] = differenced[i];
        }
      }
      for (std::size_t i = 0; problem_.has_relative_errors && i < column.size(); ++i) {
        column[i] /= centre_[i];
      }
      result.derivatives.push_back(std::move(column));
    }
    return result;
  }

 private:
  struct Difference {
    Vector slopes;
    double change = 0;     ///< Of the values at the data, relative to their size.
    double curvature = 0;  ///< Likewise, their second difference.
  };

  [[nodiscard]] TimeSpan span_of(const Vector& times) const {
    return {problem_.base.start, *std::max_element(times.begin(), times.end())};
  }

  [[nodiscard]] Vector exact(const Unknown& unknown) const {
    Graph graph = problem_.model().graph;
    const Expr formula = problem_.model().quantity(problem_.base.quantity);
    const Expr leaf = graph.leaf(Op::parameter, unknown.parameter);
    const Program program = compile(graph, std::array{partial(graph, formula, leaf)});
    Machine<1> machine(program);
    machine.set_parameters(point_);
    Vector column;
    for (const double time : times_) column.push_back(machine.value_at(time));
    return column;
  }

  /// Between the unknown times and divided by exp(step). However long the step, that is exact for a
  /// model that is linear in the unknown or in its inverse: so it serves for a term that has all
  /// but vanished, as when a ceiling has run away.
  Difference difference(const Unknown& unknown, double step, const Vector& times) {
    const double value = point_[unknown.parameter];
    const bool by_sum = value == 0 || (unknown.is_date && !unknown.is_positive);
    std::array<double, 2> ends = {};
    std::array<Vector, 2> curves;
    for (const std::size_t side : {0, 1}) {
      const double by = side == 0 ? -step : step;
      ParameterValues moved = point_;
      moved[unknown.parameter] = by_sum ? value + by * unknown.size : value * std::exp(by);
      ends[side] = moved[unknown.parameter];
      curves[side] = observer_.sample(simulator_->solve(moved, span_of(times)), times);
    }
    Difference result = {Vector(times.size())};
    const double scale = problem_.value_scale();
    for (std::size_t i = 0; i < times.size(); ++i) {
      const double rise = curves[1][i] - curves[0][i];
      result.slopes[i] = rise / (ends[1] - ends[0]);
      if (i >= problem_.data.t.size()) continue;
      if (!std::isfinite(rise)) result.change = kInfinity;
      const double unit = problem_.has_relative_errors ? centre_[i] : scale;
      result.change = std::max(result.change, std::abs(rise / unit));
      result.curvature = std::max(result.curvature,
                                  std::abs((curves[0][i] + curves[1][i] - 2 * centre_[i]) / unit));
    }
    return result;
  }

  /// One that changes the curve by far more than the solver's noise, and hardly bends it.
  double choose_step(const Unknown& unknown) {
    constexpr double faint = 1e-7;
    double step = 1e-3;
    Difference trial = difference(unknown, step, problem_.data.t);
    const auto too_long = [&] {
      return trial.change > 3e-2 ||
             (trial.change > 100 * faint && trial.curvature > trial.change / 100);
    };
    while (too_long() && step > 1e-12) trial = difference(unknown, step /= 5, problem_.data.t);
    while (trial.change < faint && step < 60) {
      const double longer = step < 0.5 ? 10 * step : step + 3;
      trial = difference(unknown, longer, problem_.data.t);
      // A term that is absent and then jumps in has no slope here.
      if (trial.change > 1e-3) return step;
      step = longer;
    }
    return trial.change < faint ? 1e-3 : step;
  }

  Vector extrapolated(const Unknown& unknown) {
    const double step = choose_step(unknown);
    const Difference wide = difference(unknown, step, times_);
    Vector slopes = wide.slopes;
    if (wide.change < 100 * kTolerance) {
      // At the data these are only the solver's noise.
      std::fill_n(slopes.begin(), problem_.data.t.size(), 0);
    } else if (step < 0.5) {
      const Vector narrow = difference(unknown, step / 2, times_).slopes;
      for (std::size_t i = 0; i < slopes.size(); ++i) slopes[i] = (4 * narrow[i] - slopes[i]) / 3;
    }
    return slopes;
  }

  const FitProblem& problem_;
  const ParameterValues& point_;
  std::unique_ptr<Simulator> simulator_;
  Observer observer_;
  Vector times_;
  Vector centre_;
};

}  // namespace

Sensitivities sensitivities_at(const FitProblem& problem, const ParameterValues& point) {
  return Differentiator(problem, point).run();
}

}  // namespace poplab
