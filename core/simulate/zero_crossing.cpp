#include "core/simulate/zero_crossing.hpp"

#include <algorithm>

#include "core/numerics/roots.hpp"
#include "core/simulate/simulator.hpp"

namespace poplab {
namespace {

constexpr double kNegligibleDip = 1e-6;

/// Whether a variable that ends below 0 stays there, and falls no less in each longer span.
bool runs_off(const Model& model, const Trajectory& trajectory, std::size_t variable,
              std::size_t crossings) {
  constexpr std::array<double, 7> stretches = {2, 16, 128, 1024, 8192, 65'536, 524'288};
  const auto simulator = make_simulator(model);
  simulator->limit_steps(20'000);
  std::vector<double> values;
  for (const double stretch : stretches) {
    const double length = stretch * trajectory.span.length();
    const Trajectory& longer = simulator->solve(
        trajectory.parameters, {trajectory.span.start, trajectory.span.start + length});
    if (zero_crossings(longer, variable).size() != crossings) return false;
    if (ends_downwards(longer) && longer.culprit == variable) return true;
    if (longer.return_code != ReturnCode::finished) break;
    std::size_t cursor = 0;
    values.push_back(longer.value(variable, longer.last_elapsed, cursor));
  }
  if (values.size() < 3) return false;
  const double last_fall = values.end()[-2] - values.back();
  const double fall_before = values.end()[-3] - values.end()[-2];
  return last_fall > 1e-3 * std::abs(values.back()) && last_fall > 0.9 * fall_before;
}

}  // namespace

std::vector<double> zero_crossings(const Trajectory& trajectory, std::size_t variable) {
  std::vector<double> elapsed_times;
  if (!(trajectory.initial[variable] > 0) || trajectory.is_logarithmic(variable))
    return elapsed_times;
  const std::size_t count = trajectory.initial.size();
  const int probes = trajectory.has_fixed_steps || trajectory.is_discrete ? 1 : 4;
  double peak = trajectory.initial[variable];
  double side = 1;
  std::size_t last_step = 0;  // the latest that was on this side, at some fraction of it
  double last_fraction = 0;
  for (std::size_t step = 0; step < trajectory.step_count(); ++step) {
    for (int probe = 1; probe <= probes; ++probe) {
      const double fraction = static_cast<double>(probe) / probes;
      const double value = value_of(trajectory.pieces[step * count + variable], fraction);
      peak = std::max(peak, value);
      if (side * value > 0) {
        last_step = probe == probes ? step + 1 : step;
        last_fraction = probe == probes ? 0 : fraction;
      }
      if (!(side * value < -kNegligibleDip * peak)) continue;
      Quartic piece = trajectory.pieces[last_step * count + variable];
      if (trajectory.has_fixed_steps) piece = {piece[0], value_of(piece, 1) - piece[0]};
      const double root = sign_change([&](double x) { return side * value_of(piece, x); },
                                      last_fraction, last_fraction + 1.0 / probes);
      elapsed_times.push_back(
          trajectory.is_discrete
              ? trajectory.knots[step]
              : Range{trajectory.knots[last_step], trajectory.knots[last_step + 1]}.at(root));
      side = -side;
      --probe;  // it is the first on the new side
    }
  }
  return elapsed_times;
}

bool ends_downwards(const Trajectory& trajectory) {
  const bool escapes = trajectory.return_code == ReturnCode::blow_up ||
                       trajectory.return_code == ReturnCode::overflow;
  return escapes && trajectory.culprit_value < 0;
}

Message crossing_warning(const Model& model, const Trajectory& trajectory, std::size_t variable,
                         double elapsed) {
  const Arguments where = {{"name", model.variables[variable].name},
                           {"t", trajectory.rounded_time(elapsed)}};
  if (trajectory.is_discrete) return {"crosses-zero.steps", where};
  return trajectory.has_fixed_steps ? Message{"crosses-zero.fixed-step", where}
                                    : Message{"crosses-zero", where};
}

std::optional<Message> fall_through_zero(const Model& model, const Trajectory& trajectory,
                                         const std::vector<bool>& positive) {
  constexpr int most_continued = 3;
  int continued = 0;
  std::optional<std::size_t> first;
  double first_elapsed = kInfinity;
  for (std::size_t i = 0; i < model.variables.size(); ++i) {
    const std::vector<double> elapsed_times = zero_crossings(trajectory, i);
    if (elapsed_times.empty() || elapsed_times[0] >= first_elapsed) continue;
    const std::size_t start = model.variables[i].initial_parameter;
    // One that has swung to and fro is a displacement, and not worth following further.
    const bool may_run_off = elapsed_times.size() == 1 || elapsed_times.size() == 3;
    if ((start < positive.size() && positive[start]) ||
        (ends_downwards(trajectory) && trajectory.culprit == i && elapsed_times.size() <= 3) ||
        (may_run_off && continued++ < most_continued &&
         runs_off(model, trajectory, i, elapsed_times.size()))) {
      first = i;
      first_elapsed = elapsed_times[0];
    }
  }
  if (!first) return std::nullopt;
  return crossing_warning(model, trajectory, *first, first_elapsed);
}

}  // namespace poplab
