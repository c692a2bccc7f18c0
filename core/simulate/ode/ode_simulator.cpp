#include "core/simulate/ode/ode_simulator.hpp"

#include <array>
#include <deque>
#include <optional>

#include "core/simulate/ode/radau.hpp"
#include "core/simulate/ode/tsitouras.hpp"

namespace poplab {
namespace {

/// One form of the equations, with the methods that work on it.
struct Methods {
  Methods(const Model& model, Form form) : dynamics(model, form), single(dynamics) {}

  void advance_block(std::span<Integrator* const> integrators) {
    if (integrators.size() <= kBlockWidth / 8) return;
    if (!block) block.emplace(dynamics);
    block->advance(integrators);
  }

  void finish(Integrator& integrator) {
    Integrator* const only = &integrator;
    while (integrator.is_running()) {
      single.advance({&only, 1});
      if (integrator.is_running()) advance_with_radau(integrator);
    }
  }

  Dynamics dynamics;
  Tsitouras<1> single;
  std::optional<Tsitouras<kBlockWidth>> block;
};

class OdeSimulator final : public Simulator {
 public:
  OdeSimulator(const Model& model, Algorithm algorithm)
      : model_(model),
        tolerance_(algorithm.tolerance),
        first_form_(algorithm.logarithms_first ? Form::logarithmic : Form::plain),
        programs_(model),
        sources_(model) {}

  void limit_steps(std::size_t attempts) override { most_attempts_ = attempts; }

  const Trajectory& solve(std::span<const double> parameters, TimeSpan span) override {
    Integrator& integrator = integrator_in(0);
    integrator.begin(methods(first_form_).dynamics, parameters, span);
    finish(integrator);
    return integrator.trajectory();
  }

  const Trajectory& solve_roughly(double looser) override {
    const Trajectory& first = integrator_in(0).trajectory();
    Integrator& integrator = second_ && second_->tolerance() == looser
                                 ? *second_
                                 : second_.emplace(sources_, programs_, looser);
    integrator.exaggerate_errors();
    integrator.begin(methods(first_form_).dynamics, first.parameters, first.span);
    finish(integrator);
    return integrator.trajectory();
  }

  void release_long_trajectories() override {
    for (Integrator& integrator : integrators_) integrator.release_if_large();
    if (second_) second_->release_if_large();
  }

  void solve_many(std::size_t count, TimeSpan span, const Fill& fill,
                  const Receive& receive) override {
    std::vector<double> parameters(model_.parameters.size());
    std::vector<Integrator*> block;
    for (std::size_t first = 0; first < count; first += kBlockWidth) {
      block.clear();
      for (std::size_t index = first; index < std::min(count, first + kBlockWidth); ++index) {
        fill(index, parameters);
        block.push_back(&integrator_in(index - first));
        block.back()->begin(methods(first_form_).dynamics, parameters, span);
      }
      methods(first_form_).advance_block(block);
      retry_block(block, ReturnCode::vanishing, Form::logarithmic);
      retry_block(block, ReturnCode::held, Form::sliding);
      for (std::size_t lane = 0; lane < block.size(); ++lane) {
        finish(*block[lane]);
        receive(first + lane, block[lane]->trajectory());
        block[lane]->release_if_large();
      }
    }
  }

 private:
  Methods& methods(Form form) {
    std::optional<Methods>& slot = forms_[static_cast<std::size_t>(form)];
    return slot ? *slot : slot.emplace(model_, form);
  }

  Integrator& integrator_in(std::size_t lane) {
    while (integrators_.size() <= lane) integrators_.emplace_back(sources_, programs_, tolerance_);
    integrators_[lane].limit_attempts(most_attempts_);
    return integrators_[lane];
  }

  void restart(Integrator& integrator, Form form) {
    const std::vector<double> parameters = integrator.trajectory().parameters;
    integrator.begin(methods(form).dynamics, parameters, integrator.trajectory().span);
  }

  /// Runs an integrator to its end, starting again in another form where that is the cure.
  void finish(Integrator& integrator) {
    const auto run_in = [&](Form form) {
      restart(integrator, form);
      methods(form).finish(integrator);
    };
    const Trajectory& trajectory = integrator.trajectory();
    methods(integrator.dynamics().form()).finish(integrator);
    // A factor that is cancelled by a pole, as in N*(1 - 5/N), does not keep N from 0.
    const bool gave_out = trajectory.return_code == ReturnCode::stalled ||
                          trajectory.return_code == ReturnCode::undefined;
    if (gave_out && first_form_ == Form::logarithmic) run_in(Form::plain);
    if (trajectory.return_code == ReturnCode::vanishing) run_in(Form::logarithmic);
    if (trajectory.return_code == ReturnCode::held) run_in(Form::sliding);
    if (trajectory.return_code == ReturnCode::stalled && integrator.dynamics().has_thresholds()) {
      run_in(Form::layered);
    }
  }

  /// Takes the integrators of a block that ended for one reason on together, in the form that cures
  /// it.
  void retry_block(std::span<Integrator* const> block, ReturnCode why, Form cure) {
    std::vector<Integrator*> again;
    for (Integrator* integrator : block) {
      if (integrator->trajectory().return_code != why) continue;
      restart(*integrator, cure);
      again.push_back(integrator);
    }
    if (!again.empty()) methods(cure).advance_block(again);
  }

  const Model& model_;
  double tolerance_;
  Form first_form_;
  std::size_t most_attempts_ = 3 * kMostSteps;
  PastPrograms programs_;
  BreakpointSources sources_;
  std::array<std::optional<Methods>, 4> forms_;
  std::deque<Integrator> integrators_;
  std::optional<Integrator> second_;
};

}  // namespace

std::unique_ptr<Simulator> make_ode_simulator(const Model& model, Algorithm algorithm) {
  return std::make_unique<OdeSimulator>(model, algorithm);
}

}  // namespace poplab
