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

  void advance_block(std::span<Track* const> tracks) {
    if (tracks.size() <= kBlockWidth / 8) return;
    if (!block) block.emplace(dynamics);
    block->advance(tracks);
  }

  void finish(Track& track) {
    Track* const only = &track;
    while (track.is_running()) {
      single.advance({&only, 1});
      if (track.is_running()) advance_with_radau(track);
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

  Track& track(std::size_t lane) {
    while (tracks.size() <= lane) tracks.emplace_back(sources, programs, tolerance);
    tracks[lane].limit_attempts(most_attempts);
    return tracks[lane];
  }

  void restart(Track& track, Form form) {
    const std::vector<double> parameters = track.solution().parameters;
    track.begin(methods(form).dynamics, parameters, track.solution().span);
  }

  /// Runs a track to its end, starting again in another form where that is the cure.
  void finish(Track& track) {
    const auto run_in = [&](Form form) {
      restart(track, form);
      methods(form).finish(track);
    };
    const Solution& solution = track.solution();
    methods(track.dynamics().form()).finish(track);
    // A factor that is cancelled by a pole, as in N*(1 - 5/N), does not keep N from 0.
    const bool gave_out =
        solution.ending == Ending::stalled || solution.ending == Ending::undefined;
    if (gave_out && first_form == Form::logarithmic) run_in(Form::plain);
    if (solution.ending == Ending::vanishing) run_in(Form::logarithmic);
    if (solution.ending == Ending::held) run_in(Form::sliding);
    if (solution.ending == Ending::stalled && track.dynamics().has_thresholds()) {
      run_in(Form::layered);
    }
  }

  /// Takes the tracks of a block that ended for one reason on together, in the form that cures it.
  void retry_block(std::span<Track* const> block, Ending why, Form cure) {
    std::vector<Track*> again;
    for (Track* track : block) {
      if (track->solution().ending != why) continue;
      restart(*track, cure);
      again.push_back(track);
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
  std::deque<Track> tracks;
  std::optional<Track> second;
};

Solver::Solver(const Model& model, double tolerance, bool logarithms_first)
    : workspace_(std::make_unique<Workspace>(model, tolerance)) {
  if (logarithms_first) workspace_->first_form = Form::logarithmic;
}
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

void Solver::limit_steps(std::size_t attempts) { workspace_->most_attempts = attempts; }

const Solution& Solver::solve(std::span<const double> parameters, TimeSpan span) {
  Track& track = workspace_->track(0);
  track.begin(workspace_->methods(workspace_->first_form).dynamics, parameters, span);
  workspace_->finish(track);
  return track.solution();
}

const Solution& Solver::solve_roughly(double tolerance) {
  Workspace& work = *workspace_;
  const Solution& first = work.track(0).solution();
  Track& track = work.second && work.second->tolerance() == tolerance
                     ? *work.second
                     : work.second.emplace(work.sources, work.programs, tolerance);
  track.exaggerate_errors();
  track.begin(work.methods(work.first_form).dynamics, first.parameters, first.span);
  work.finish(track);
  return track.solution();
}

void Solver::release_long_solutions() {
  for (Track& track : workspace_->tracks) track.release_if_large();
  if (workspace_->second) workspace_->second->release_if_large();
}

void Solver::solve_many(std::size_t count, TimeSpan span, const Fill& fill,
                        const Receive& receive) {
  Workspace& work = *workspace_;
  std::vector<double> parameters(work.model.parameters.size());
  std::vector<Track*> block;
  for (std::size_t first = 0; first < count; first += kBlockWidth) {
    block.clear();
    for (std::size_t index = first; index < std::min(count, first + kBlockWidth); ++index) {
      fill(index, parameters);
      block.push_back(&work.track(index - first));
      block.back()->begin(work.methods(work.first_form).dynamics, parameters, span);
    }
    work.methods(work.first_form).advance_block(block);
    work.retry_block(block, Ending::vanishing, Form::logarithmic);
    work.retry_block(block, Ending::held, Form::sliding);
    for (std::size_t lane = 0; lane < block.size(); ++lane) {
      work.finish(*block[lane]);
      receive(first + lane, block[lane]->solution());
      block[lane]->release_if_large();
    }
  }
}

}  // namespace poplab
