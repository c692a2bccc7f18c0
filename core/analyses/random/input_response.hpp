#pragma once

#include <span>
#include <vector>

#include "core/analyses/random/problem.hpp"
#include "core/simulate/observer.hpp"
#include "core/simulate/simulator.hpp"

namespace poplab {

/// The tolerance of the solutions behind an exact law, whose variance may be a small difference.
inline constexpr double kExactTolerance = 1e-9;

/// The reported quantity as a function of the one random input. The problem must outlive it.
class InputResponse {
 public:
  InputResponse(const RandomProblem& problem, const RandomInput& input)
      : base_(problem.base),
        input_(input),
        simulator_(make_simulator(*base_.model, {kExactTolerance, true})),
        observer_(*base_.model, base_.quantity),
        parameters_(base_.parameters) {}

  [[nodiscard]] const Law& law() const { return input_.law; }
  [[nodiscard]] std::size_t parameter() const { return input_.parameter; }
  [[nodiscard]] double input_at(double score) const { return law().quantile(normal_tails(score)); }
  Observer& observer() { return observer_; }
  /// Each part of the law may take some seconds of evaluations, and is left out if it needs more.
  void renew_budget() { cost_ = 0; }
  [[nodiscard]] bool is_over_budget() const { return cost_ > 50'000'000; }

  const Trajectory& solve(double input, double end) {
    parameters_[input_.parameter] = input;
    const Trajectory& trajectory = simulator_->solve(parameters_, {base_.start, end});
    cost_ += trajectory.evaluations;
    return trajectory;
  }

  /// At the inputs with these normal scores: a list over the times for each.
  std::vector<std::vector<double>> at_scores(std::span<const double> scores,
                                             std::span<const double> times) {
    std::vector<std::vector<double>> values(scores.size());
    simulator_->solve_many(
        scores.size(), base_.span(),
        [&](std::size_t i, std::vector<double>& parameters) {
          parameters = base_.parameters;
          parameters[input_.parameter] = input_at(scores[i]);
        },
        [&](std::size_t i, const Trajectory& trajectory) {
          cost_ += trajectory.evaluations;
          values[i] = observer_.sample(trajectory, times);
        });
    return values;
  }

 private:
  const Problem& base_;
  const RandomInput& input_;
  std::unique_ptr<Simulator> simulator_;
  Observer observer_;
  std::vector<double> parameters_;
  std::size_t cost_ = 0;
};

}  // namespace poplab
