#include "core/simulate/map/map_simulator.hpp"

#include "core/simulate/map/stepper.hpp"

namespace poplab {
namespace {

/// A thousand times the rounding of a step, which is a difference equation's only error.
constexpr double kRoughError = 2e-13;
constexpr std::size_t kMostIdlePieces = 100'000;

class MapSimulator final : public Simulator {
 public:
  explicit MapSimulator(const Model& model) : model_(model), stepper_(model) {}

  void limit_steps(std::size_t attempts) override { most_steps_ = attempts; }

  const Trajectory& solve(std::span<const double> parameters, TimeSpan span) override {
    return run(stepper_, parameters, span, 0);
  }

  const Trajectory& solve_roughly(double /*tolerance*/) override {
    if (!rough_) rough_ = std::make_unique<Stepper>(model_);
    return run(*rough_, stepper_.trajectory().parameters, stepper_.trajectory().span, kRoughError);
  }

  void release_long_trajectories() override {
    Trajectory& trajectory = stepper_.trajectory();
    if (trajectory.pieces.capacity() <= kMostIdlePieces) return;
    trajectory.pieces = std::vector<Quartic>();
    trajectory.knots = std::vector<double>();
    rough_.reset();
  }

  void solve_many(std::size_t count, TimeSpan span, const Fill& fill,
                  const Receive& receive) override {
    std::vector<double> parameters(model_.parameters.size());
    for (std::size_t index = 0; index < count; ++index) {
      fill(index, parameters);
      receive(index, solve(parameters, span));
    }
  }

 private:
  const Trajectory& run(Stepper& stepper, std::span<const double> parameters, TimeSpan span,
                        double error) const {
    stepper.begin(parameters, span);
    Trajectory& trajectory = stepper.trajectory();
    while (static_cast<double>(stepper.step()) < trajectory.last_elapsed && stepper.evaluate()) {
      // A pattern of three, which neither a fixed point nor a cycle of two can cancel.
      stepper.advance(stepper.step() % 3 == 0 ? 1 + error : 1 - error / 2);
      if (stepper.step() > most_steps_)
        trajectory.end_early(ReturnCode::step_limit, static_cast<double>(stepper.step()), 0, 0);
    }
    return trajectory;
  }

  const Model& model_;
  Stepper stepper_;
  std::unique_ptr<Stepper> rough_;
  std::size_t most_steps_ = kMostSteps;
};

}  // namespace

std::unique_ptr<Simulator> make_map_simulator(const Model& model) {
  return std::make_unique<MapSimulator>(model);
}

}  // namespace poplab
