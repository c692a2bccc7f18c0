#include "core/simulate/zero_crossing.hpp"

#include <algorithm>

#include "core/numerics/roots.hpp"
#include "core/simulate/ode/solver.hpp"

namespace poplab {
namespace {

constexpr double kNegligibleDip = 1e-6;

/// Whether a variable that ends below 0 stays there, and falls no less in each longer span.
bool runs_off(const Model& model, const Solution& solution, std::size_t variable,
              std::size_t crossings) {
  constexpr std::array<double, 7> stretches = {2, 16, 128, 1024, 8192, 65'536, 524'288};
  Solver solver(model);
  solver.limit_steps(20'000);
  std::vector<double> values;
  for (const double stretch : stretches) {
    const double length = stretch * solution.span.length();
    const Solution& longer =
        solver.solve(solution.parameters, {solution.span.start, solution.span.start + length});
    if (zero_crossings(longer, variable).size() != crossings) return false;
    if (ends_downwards(longer) && longer.culprit == variable) return true;
    if (longer.ending != Ending::finished) break;
    std::size_t cursor = 0;
    values.push_back(longer.value(variable, longer.last_age, cursor));
  }
  if (values.size() < 3) return false;
  const double last_fall = values.end()[-2] - values.back();
  const double fall_before = values.end()[-3] - values.end()[-2];
  return last_fall > 1e-3 * std::abs(values.back()) && last_fall > 0.9 * fall_before;
}

}  // namespace

std::vector<double> zero_crossings(const Solution& solution, std::size_t variable) {
  std::vector<double> ages;
  if (!(solution.initial[variable] > 0) || solution.is_logarithmic(variable)) return ages;
  const std::size_t count = solution.initial.size();
  const int probes = solution.has_fixed_steps ? 1 : 4;
  double peak = solution.initial[variable];
  double side = 1;
  std::size_t last_step = 0;  // the latest that was on this side, at some fraction of it
  double last_fraction = 0;
  for (std::size_t step = 0; step < solution.step_count(); ++step) {
    for (int probe = 1; probe <= probes; ++probe) {
      const double fraction = static_cast<double>(probe) / probes;
      const double value = value_of(solution.pieces[step * count + variable], fraction);
      peak = std::max(peak, value);
      if (side * value > 0) {
        last_step = probe == probes ? step + 1 : step;
        last_fraction = probe == probes ? 0 : fraction;
      }
      if (!(side * value < -kNegligibleDip * peak)) continue;
      Quartic piece = solution.pieces[last_step * count + variable];
      if (solution.has_fixed_steps) piece = {piece[0], value_of(piece, 1) - piece[0]};
      const double root = sign_change([&](double x) { return side * value_of(piece, x); },
                                      last_fraction, last_fraction + 1.0 / probes);
      ages.push_back(Range{solution.knots[last_step], solution.knots[last_step + 1]}.at(root));
      side = -side;
      --probe;  // it is the first on the new side
    }
  }
  return ages;
}

bool ends_downwards(const Solution& solution) {
  const bool escapes = solution.ending == Ending::blow_up || solution.ending == Ending::overflow;
  return escapes && solution.culprit_value < 0;
}

Message crossing_warning(const Model& model, const Solution& solution, std::size_t variable,
                         double age) {
  const Arguments where = {{"name", model.variables[variable].name},
                           {"t", solution.rounded_time(age)}};
  return solution.has_fixed_steps ? Message{"crosses-zero.fixed-step", where}
                                  : Message{"crosses-zero", where};
}

std::optional<Message> fall_through_zero(const Model& model, const Solution& solution,
                                         const std::vector<bool>& positive) {
  constexpr int most_continued = 3;
  int continued = 0;
  std::optional<std::size_t> first;
  double first_age = kInfinity;
  for (std::size_t i = 0; i < model.variables.size(); ++i) {
    const std::vector<double> ages = zero_crossings(solution, i);
    if (ages.empty() || ages[0] >= first_age) continue;
    const std::size_t start = model.variables[i].initial_parameter;
    // One that has swung to and fro is a displacement, and not worth following further.
    const bool may_run_off = ages.size() == 1 || ages.size() == 3;
    if ((start < positive.size() && positive[start]) ||
        (ends_downwards(solution) && solution.culprit == i && ages.size() <= 3) ||
        (may_run_off && continued++ < most_continued &&
         runs_off(model, solution, i, ages.size()))) {
      first = i;
      first_age = ages[0];
    }
  }
  if (!first) return std::nullopt;
  return crossing_warning(model, solution, *first, first_age);
}

}  // namespace poplab
