#include "core/simulate/ode/solver.hpp"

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

}  // namespace

struct Solver::Workspace {
  Workspace(const Model& source, double accuracy)
      : model(source), tolerance(accuracy), programs(source), sources(source) {}

  Methods& methods(Form form) {
    std::optional<Methods>& slot = forms[static_cast<std::size_t>(form)];
    return slot ? *slot : slot.emplace(model, form);
  }

  Integrator& integrator(std::size_t lane) {
    while (integrators.size() <= lane) integrators.emplace_back(sources, programs, tolerance);
    integrators[lane].limit_attempts(most_attempts);
    return integrators[lane];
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
    if (gave_out && first_form == Form::logarithmic) run_in(Form::plain);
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

  const Model& model;
  double tolerance;
  Form first_form = Form::plain;
  std::size_t most_attempts = 3 * kMostSteps;
  PastPrograms programs;
  BreakpointSources sources;
  std::array<std::optional<Methods>, 4> forms;
  std::deque<Integrator> integrators;
  std::optional<Integrator> second;
};

Solver::Solver(const Model& model, double tolerance, bool logarithms_first)
    : workspace_(std::make_unique<Workspace>(model, tolerance)) {
  if (logarithms_first) workspace_->first_form = Form::logarithmic;
}
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

void Solver::limit_steps(std::size_t attempts) { workspace_->most_attempts = attempts; }

const Trajectory& Solver::solve(std::span<const double> parameters, TimeSpan span) {
  Integrator& integrator = workspace_->integrator(0);
  integrator.begin(workspace_->methods(workspace_->first_form).dynamics, parameters, span);
  workspace_->finish(integrator);
  return integrator.trajectory();
}

const Trajectory& Solver::solve_roughly(double tolerance) {
  Workspace& work = *workspace_;
  const Trajectory& first = work.integrator(0).trajectory();
  Integrator& integrator = work.second && work.second->tolerance() == tolerance
                               ? *work.second
                               : work.second.emplace(work.sources, work.programs, tolerance);
  integrator.exaggerate_errors();
  integrator.begin(work.methods(work.first_form).dynamics, first.parameters, first.span);
  work.finish(integrator);
  return integrator.trajectory();
}

void Solver::release_long_trajectories() {
  for (Integrator& integrator : workspace_->integrators) integrator.release_if_large();
  if (workspace_->second) workspace_->second->release_if_large();
}

void Solver::solve_many(std::size_t count, TimeSpan span, const Fill& fill,
                        const Receive& receive) {
  Workspace& work = *workspace_;
  std::vector<double> parameters(work.model.parameters.size());
  std::vector<Integrator*> block;
  for (std::size_t first = 0; first < count; first += kBlockWidth) {
    block.clear();
    for (std::size_t index = first; index < std::min(count, first + kBlockWidth); ++index) {
      fill(index, parameters);
      block.push_back(&work.integrator(index - first));
      block.back()->begin(work.methods(work.first_form).dynamics, parameters, span);
    }
    work.methods(work.first_form).advance_block(block);
    work.retry_block(block, ReturnCode::vanishing, Form::logarithmic);
    work.retry_block(block, ReturnCode::held, Form::sliding);
    for (std::size_t lane = 0; lane < block.size(); ++lane) {
      work.finish(*block[lane]);
      receive(first + lane, block[lane]->trajectory());
      block[lane]->release_if_large();
    }
  }
}

}  // namespace poplab
