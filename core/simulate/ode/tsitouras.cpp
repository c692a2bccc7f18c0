#include "core/simulate/ode/tsitouras.hpp"

#include <algorithm>
#include <limits>

namespace poplab {
namespace {

using StageWeights = std::array<double, 7>;

/// Of the second stage to the sixth. The seventh is at the step's end too.
constexpr StageTimes kNodes = {0.161, 0.327, 0.9, 0.9800255409045097, 1};
constexpr std::array<StageWeights, 7> kTableau = {{
    {},
    {0.161},
    {-0.008480655492356989, 0.335480655492357},
    {2.8971530571054935, -6.359448489975075, 4.3622954328695815},
    {5.325864828439257, -11.748883564062828, 7.4955393428898365, -0.09249506636175525},
    {5.86145544294642, -12.92096931784711, 8.159367898576159, -0.071584973281401,
     -0.028269050394068383},
    {0.09646076681806523, 0.01, 0.4798896504144996, 1.379008574103742, -3.290069515436081,
     2.324710524099774},
}};
constexpr StageWeights kError = {-0.001780011052225777,
                                 -0.0008164344596567469,
                                 0.007880878010261995,
                                 -0.1447110071732629,
                                 0.5823571654525552,
                                 -0.45808210592918697,
                                 1.0 / 66};
/// The dense output is the cubic through both ends and their slopes, plus this times x^2 (1 - x)^2.
constexpr StageWeights kQuartic = {
    -1.0530884977290216, 0.1017, 2.490627285651253, -16.548102889244902, 47.37952196281928,
    -34.87065786149661,  2.5};

/// The error must also be this small beside the change in a step. Near an equilibrium that keeps
/// the remaining distance accurate, which is all that tells replicates apart there.
double share_of_change(double tolerance) {
  return std::max({std::min(1000 * tolerance, 1e-4), 100 * tolerance, 1e-7});
}

/// Bounds the memory of a block, whose lanes each keep their whole solution.
constexpr std::size_t kMostPiecesInLane = 8000;

bool is_fit(const Integrator& integrator) {
  return integrator.is_running() && !integrator.is_stiff();
}

template <std::size_t Width>
void copy_all(const double* from, double* to) {
  if constexpr (Width == 1) {
    *to = *from;
  } else {
    copy_lanes(from, to);
  }
}

}  // namespace

template <std::size_t Width>
Tsitouras<Width>::Tsitouras(const Dynamics& dynamics)
    : tableau_(kTableau),
      error_weights_(kError),
      quartic_weights_(kQuartic),
      machine_(dynamics.rates()),
      forcing_(dynamics.rates(), dynamics.delay_count()),
      count_(dynamics.rates().variable_count),
      work_(count_),
      foreseen_(kNodes.size() * (1 + dynamics.delay_count())),
      forcing_size_(dynamics.rates().forcing_size),
      delay_count_(dynamics.delay_count()),
      uses_time_(dynamics.uses_time()),
      needs_time_or_past_(!dynamics.is_autonomous()) {}

template <std::size_t Width>
void Tsitouras<Width>::advance(std::span<Integrator* const> integrators) {
  integrators_ = integrators;
  active_.clear();
  for (std::size_t lane = 0; lane < Width; ++lane) {
    // Spare lanes repeat a real one: left alone they could hold numbers that are slow to work on.
    machine_.set_parameters(integrators[lane % integrators.size()]->trajectory().parameters, lane);
    if (lane < integrators.size()) active_.push_back(lane);
  }
  machine_.run();
  if constexpr (Width == 1) {
    if (needs_time_or_past_) forcing_.follow(machine_);
  }
  has_news_ = true;
  for (std::size_t pieces = 0; Width == 1 || pieces < kMostPiecesInLane; pieces += count_) {
    if (has_news_) {
      std::erase_if(active_, [&](std::size_t lane) { return !is_fit(*integrators_[lane]); });
      if (active_.size() <= Width / 8) break;
      find_slopes();
    }
    // One variable is the commonest case, and gets a copy without the loops over variables.
    if (Width == 1 && count_ == 1) {
      attempt_step(1);
    } else {
      attempt_step(count_);
    }
  }
}

template <std::size_t Width>
[[gnu::always_inline]] inline void Tsitouras<Width>::attempt_step(std::size_t count) {
  load_first_stage(count);
  compute_stage<1>(count);
  compute_stage<2>(count);
  compute_stage<3>(count);
  compute_stage<4>(count);
  compute_stage<5>(count);
  for (std::size_t i = 0; i < count; ++i) {
    copy_all<Width>(machine_.variable(i), work_[i].sixth.data());
  }
  compute_stage<6>(count);
  stiffness_ = separation_ = {};
  for (std::size_t i = 0; i < count; ++i) propose(i, count);
  has_news_ = false;
  for (const std::size_t lane : lanes()) {
    Integrator& integrator = *integrators_[lane];
    integrator.count_evaluations(kStages - 1);
    // Their ratio estimates the fastest rate of return.
    if (integrator.is_running())
      integrator.settle_and_judge(steps_[lane] * stiffness_[lane] > separation_[lane]);
    has_news_ |= !is_fit(integrator) || !integrator.knows_slopes();
  }
}

template <std::size_t Width>
[[gnu::noinline]] void Tsitouras<Width>::find_slopes() {
  const auto knows_slopes = [&](std::size_t lane) { return integrators_[lane]->knows_slopes(); };
  if (std::all_of(active_.begin(), active_.end(), knows_slopes)) return;
  for (const std::size_t lane : active_) {
    Integrator& integrator = *integrators_[lane];
    for (std::size_t i = 0; i < count_; ++i) machine_.variable(i)[lane] = integrator.now(i).value;
    if (!integrator.knows_slopes()) integrator.load_time_and_past(machine_, 0, lane);
  }
  machine_.run();
  for (const std::size_t lane : active_) {
    if (!integrators_[lane]->knows_slopes()) integrators_[lane]->take_slopes(machine_, lane);
  }
}

template <std::size_t Width>
[[gnu::always_inline]] inline void Tsitouras<Width>::load_first_stage(std::size_t count) {
  steps_ = {};
  unforeseen_.clear();
  for (const std::size_t lane : lanes()) {
    Integrator& integrator = *integrators_[lane];
    steps_[lane] = integrator.step();
    for (std::size_t i = 0; i < count; ++i) {
      work_[i].start[lane] = integrator.now(i).value;
      work_[i].floor[lane] = integrator.now(i).floor;
      work_[i].slopes[0][lane] = integrator.now(i).slope;
    }
    if (needs_time_or_past_ && !look_ahead(integrator, lane)) unforeseen_.push_back(lane);
  }
}

template <std::size_t Width>
[[gnu::always_inline]] inline bool Tsitouras<Width>::look_ahead(Integrator& integrator,
                                                                std::size_t lane) {
  if constexpr (Width == 1) {
    if (!integrator.look_ahead(kNodes, {forcing_.times(), forcing_.past(), 1, kFewLanes}))
      return false;
    forcing_.run();
    return true;
  } else {
    double* times = &foreseen_[0][lane];
    return integrator.look_ahead(
        kNodes, {times, times + (delay_count_ > 0 ? kNodes.size() * Width : 0), Width,
                 kNodes.size() * Width});
  }
}

template <std::size_t Width>
template <std::size_t Stage>
[[gnu::always_inline]] inline void Tsitouras<Width>::compute_stage(std::size_t count) {
  const Weights weights = tableau_[Stage];
  for (std::size_t i = 0; i < count; ++i) {
    const Work& work = work_[i];
    double* __restrict state = machine_.variable(i);
    for (std::size_t lane = 0; lane < Width; ++lane) {
      double slope = weights[0] * work.slopes[0][lane];
      for (std::size_t k = 1; k < Stage; ++k) slope += weights[k] * work.slopes[k][lane];
      state[lane] = work.start[lane] + steps_[lane] * slope;
    }
  }
  const bool has_forcing = unforeseen_.empty() && (Width == 1 || Stage > kNodes.size());
  if (needs_time_or_past_ && !has_forcing) load_time_and_past(std::min(Stage, kNodes.size()) - 1);
  if constexpr (Width == 1 && Stage <= kNodes.size()) {
    if (has_forcing) forcing_.hand_over(Stage - 1, machine_);
  }
  machine_.run_inline(has_forcing ? forcing_size_ : 0);
  for (std::size_t i = 0; i < count; ++i)
    copy_all<Width>(machine_.output(i), work_[i].slopes[Stage].data());
}

template <std::size_t Width>
[[gnu::always_inline]] inline void Tsitouras<Width>::load_time_and_past(std::size_t node) {
  if constexpr (Width > 1) {
    if (uses_time_) copy_lanes(foreseen_[node].data(), machine_.time());
    for (std::size_t j = 0; j < delay_count_; ++j)
      copy_lanes(foreseen_[(j + 1) * kNodes.size() + node].data(), machine_.past(j));
  }
  for (const std::size_t lane : unforeseen_)
    integrators_[lane]->load_time_and_past(machine_, kNodes[node], lane);
}

template <std::size_t Width>
[[gnu::always_inline]] inline void Tsitouras<Width>::propose(std::size_t variable,
                                                             std::size_t count) {
  const Work& work = work_[variable];
  const double* __restrict ends = machine_.variable(variable);
  const double tolerance = integrators_[0]->tolerance();
  const bool is_logarithm = integrators_[0]->now(variable).is_logarithm;
  const double share = share_of_change(tolerance);
  const double least = 8 * std::numeric_limits<double>::epsilon() / tolerance;
  const Weights error_weights = error_weights_;
  const Weights quartic_weights = quartic_weights_;
  Lanes errors;
  Lanes quartics;
  for (std::size_t lane = 0; lane < Width; ++lane) {
    double error = 0;
    double quartic = 0;
    // Differences from the first slope, so that a constant rate gives an exactly straight line.
    for (std::size_t k = 1; k < kStages; ++k) {
      error += error_weights[k] * (work.slopes[k][lane] - work.slopes[0][lane]);
      quartic += quartic_weights[k] * (work.slopes[k][lane] - work.slopes[0][lane]);
    }
    errors[lane] = std::abs(steps_[lane] * error);
    quartics[lane] = steps_[lane] * quartic;
  }
  Lanes error_scales;
  for (std::size_t lane = 0; lane < Width; ++lane) {
    const double start = work.start[lane];
    const double end = ends[lane];
    const double last_slope = work.slopes[6][lane];
    const double relative = relative_error_scale(tolerance, start, end, work.floor[lane]);
    const double error_scale = is_logarithm ? tolerance : relative;
    const double steepest = std::max(std::abs(work.slopes[0][lane]), std::abs(last_slope));
    const double change = std::max(steps_[lane] * steepest, std::abs(end - start));
    error_scales[lane] = std::min(error_scale, share * change + least * error_scale);
    const double weight = count == 1 ? 1 : 1 / error_scale;
    stiffness_[lane] += weight * std::abs(last_slope - work.slopes[5][lane]);
    separation_[lane] += weight * std::abs(end - work.sixth[lane]);
  }
  for (const std::size_t lane : lanes()) {
    const double quartic = quartics[lane];
    Quartic piece = hermite_cubic(work.start[lane], steps_[lane] * work.slopes[0][lane], ends[lane],
                                  steps_[lane] * work.slopes[6][lane]);
    piece[2] += quartic;
    piece[3] -= 2 * quartic;
    piece[4] = quartic;
    integrators_[lane]->trial()[variable] = {piece, ends[lane], work.slopes[6][lane], errors[lane],
                                             error_scales[lane]};
  }
}

template class Tsitouras<1>;
template class Tsitouras<kBlockWidth>;

}  // namespace poplab
