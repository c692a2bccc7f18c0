#include "core/analyses/stability/stability.hpp"

#include <algorithm>
#include <numbers>

#include "core/analyses/stability/cycle.hpp"
#include "core/analyses/stability/multipliers.hpp"
#include "core/messages/spelling.hpp"

namespace poplab {
namespace {

/// Present and past values of a difference equation, whose multipliers come from one dense matrix.
constexpr double kMostUnrolled = 400;

void refuse_unless_autonomous(const Model& model) {
  if (model.variables.empty()) throw Refusal("no-rate", {{"path", "model"}});
  if (!is_autonomous(model)) throw Refusal("depends-on-time", {{"path", "model"}});
}

void refuse_negative_lags(SteadyField& field) {
  const std::vector<double> lags = field.lags();
  for (std::size_t i = 0; i < lags.size(); ++i) {
    const Delay& delay = field.model().delays[i];
    if (!(lags[i] >= 0) || std::isinf(lags[i]))
      refuse_at(delay.place, "negative-lag.constant", {{"term", delay.text}, {"lag", lags[i]}});
    if (!field.model().is_discrete()) continue;
    if (lags[i] != std::round(lags[i]))
      refuse_at(delay.place, "time-between-steps.lag", {{"term", delay.text}, {"lag", lags[i]}});
    if ((lags[i] + 1) * static_cast<double>(field.size()) > kMostUnrolled)
      refuse_at(delay.place, "limit.past-steps", {{"limit", kMostUnrolled}});
  }
}

/// The sign of the rate just to one side: 0 along a line of equilibria, NaN where it is undefined.
double flow_beside(SteadyField& field, double x, double room) {
  for (int halvings = 40; halvings > 0; --halvings) {
    const double near = x + std::ldexp(room, -halvings);
    const Inexact rate = field.inexact_rates({&near, 1})[0];
    if (!is_nil(rate)) return std::isnan(rate.value) ? kNoValue : std::copysign(1.0, rate.value);
  }
  return 0;
}

Stability by_phase_line(SteadyField& field, const Equilibria& found, std::size_t index) {
  const double x = found.points[index].state[0];
  double room = x == 0 ? found.range[0].width() : std::abs(x);
  for (const Equilibrium& other : found.points) {
    if (other.state[0] != x) room = std::min(room, std::abs(other.state[0] - x));
  }
  const double from_below = flow_beside(field, x, -room);
  const double from_above = -flow_beside(field, x, room);
  const bool attracts = from_below > 0 || from_above > 0;
  if (from_below < 0 || from_above < 0)
    return attracts ? Stability::semistable : Stability::unstable;
  return from_below == 0 || from_above == 0 || !attracts ? Stability::neutral : Stability::stable;
}

bool is_undelayed(SteadyField& field) {
  const std::vector<double> lags = field.lags();
  return std::all_of(lags.begin(), lags.end(), [](double lag) { return lag == 0; });
}

/// The sign says whether a disturbance along this root or multiplier grows; 0 within rounding.
double growth_of(const Model& model, Complex root) {
  if (!model.is_discrete()) return root.real();
  const double excess = std::abs(root) - 1;
  return std::abs(excess) < 1e-10 ? 0 : excess;
}

Spectrum multipliers_at(SteadyField& field, const Equilibrium& equilibrium) {
  Spectrum spectrum = {multipliers_of(field.linearised(equilibrium.state))};
  for (Complex& multiplier : spectrum.roots) {
    if (equilibrium.is_multiple && std::abs(multiplier - 1.0) < 1e-6) multiplier = 1;
  }
  return spectrum;
}

/// `roots` are all of them, the leading one first.
EquilibriumKind kind_of(const Model& model, const std::vector<Complex>& roots) {
  const double leading = growth_of(model, roots[0]);
  if (leading > 0 && growth_of(model, roots.back()) < 0) return EquilibriumKind::saddle;
  if (roots[0].imag() == 0) return EquilibriumKind::node;
  return leading == 0 ? EquilibriumKind::centre : EquilibriumKind::focus;
}

std::vector<double> whole_jacobian(SteadyField& field, const State& state) {
  std::vector<Total> totals = field.totals();
  field.hold({});
  std::vector<double> jacobian = field.linearised(state).terms[0].matrix;
  field.hold(std::move(totals));
  for (std::size_t i = 0; field.model().is_discrete() && i < state.size(); ++i)
    jacobian[i * (state.size() + 1)] += 1;
  return jacobian;
}

Stability classify(SteadyField& field, const Equilibria& found, std::size_t index,
                   const std::vector<Complex>& roots) {
  // Signs settle what slopes cannot: a multiple zero, or a kink.
  const bool is_discrete = field.model().is_discrete();
  const bool is_flat = !roots.empty() && roots[0] == (is_discrete ? 1.0 : 0.0);
  if (field.size() == 1 && (is_flat || (!is_discrete && is_undelayed(field))))
    return by_phase_line(field, found, index);
  if (roots.empty()) return Stability::unknown;
  const double growth = growth_of(field.model(), roots[0]);
  if (growth == 0) return Stability::neutral;
  return growth < 0 ? Stability::stable : Stability::unstable;
}

std::string state_text(const Model& model, const State& state) {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < std::min<std::size_t>(state.size(), 6); ++i)
    parts.push_back(model.variables[i].name + " = " + format_number(state[i], 6));
  return join(parts, ", ");
}

Warnings warnings_of(const Equilibria& found, const Model& model) {
  Warnings warnings;
  if (found.has_continuum) warnings.push_back({"equilibria-not-isolated"});
  if (found.may_be_incomplete) warnings.push_back({"equilibria-incomplete"});
  if (found.jump)
    warnings.push_back({"rate-jumps", {{"name", model.variables[0].name}, {"value", *found.jump}}});
  return warnings;
}

/// One of each kind is enough.
void warn_once(Warnings& warnings, Message warning) {
  const auto same = [&](const Message& other) { return other.code() == warning.code(); };
  if (std::none_of(warnings.begin(), warnings.end(), same)) warnings.push_back(std::move(warning));
}

std::optional<Range> cycle_of(const Problem& problem, const StabilityAnswer& answer) {
  for (const ClassifiedEquilibrium& point : answer.equilibria) {
    if (point.roots.empty() || point.roots[0].real() < 0 || point.roots[0].imag() == 0) continue;
    return lasting_swing(problem, 2 * std::numbers::pi / point.roots[0].imag());
  }
  return std::nullopt;
}

/// Whether the same totals are conserved at another delay.
bool totals_outlast(const SteadyField& field, std::size_t delay) {
  if (field.totals().empty()) return true;
  std::vector<double> other = field.parameters();
  other[delay] = other[delay] > 0 ? 1.3 * other[delay] : 1;
  const std::vector<Total> there = conserved_totals(field.model(), other);
  const auto is_close = [](double a, double b) { return std::abs(a - b) <= 1e-9 * std::abs(a); };
  return std::equal(there.begin(), there.end(), field.totals().begin(), field.totals().end(),
                    [&](const Total& a, const Total& b) {
                      return std::equal(a.weights.begin(), a.weights.end(), b.weights.begin(),
                                        is_close);
                    });
}

}  // namespace

Spectrum roots_at(SteadyField& field, const Equilibrium& equilibrium, std::size_t count,
                  std::span<const Complex> hints) {
  LinearSystem system = field.linearised(equilibrium.state);
  if (equilibrium.is_multiple && system.size == 1 && system.is_finite()) {
    double delayed = 0;
    for (std::size_t j = 1; j < system.terms.size(); ++j) delayed += system.terms[j].matrix[0];
    system.terms[0].matrix[0] = -delayed;
  }
  Spectrum spectrum = rightmost_roots(system, count, hints);
  double scale = 0;
  for (const LinearSystem& loop : feedback_loops(system)) {
    if (loop.is_finite()) scale = std::max(scale, loop.root_bound(0));
  }
  const double rounding = (equilibrium.is_multiple ? 1e-6 : 1e-14) * scale;
  for (Complex& root : spectrum.roots) {
    if (std::abs(root) <= rounding) root = 0;
    if (std::abs(root.real()) <= 1e-11 * root.imag()) root.real(0);
  }
  return spectrum;
}

StabilityAnswer analyse_stability(const Problem& problem, const StabilityOptions& options) {
  const Model& model = *problem.model;
  refuse_unless_autonomous(model);
  SteadyField field(model);
  field.set_parameters(with_initial_values(problem));
  refuse_negative_lags(field);
  field.hold(conserved_totals(model, field.parameters()));
  std::vector<Range> wanted = options.range;
  wanted.resize(field.size());
  const Equilibria found = find_equilibria(field, wanted);

  StabilityAnswer answer{{}, found.range, {}, warnings_of(found, model)};
  answer.totals = field.totals();
  if (!model.is_discrete()) answer.delay = delay_parameter(model);
  const bool undelayed = is_undelayed(field);
  const bool can_follow = answer.delay && totals_outlast(field, *answer.delay);
  for (std::size_t i = 0; i < found.points.size(); ++i) {
    const State& state = found.points[i].state;
    const Spectrum spectrum =
        model.is_discrete()
            ? multipliers_at(field, found.points[i])
            : roots_at(field, found.points[i],
                       undelayed ? std::max(options.roots, field.size()) : options.roots);
    ClassifiedEquilibrium point{state, classify(field, found, i, spectrum.roots), spectrum.roots};
    if (undelayed) point.jacobian = whole_jacobian(field, state);
    if (undelayed && field.size() > 1 && !point.roots.empty())
      point.kind = kind_of(model, point.roots);
    point.roots.resize(std::min(point.roots.size(), options.roots));
    const bool has_zero_root =
        std::find(point.roots.begin(), point.roots.end(), 0.0) != point.roots.end();
    if (answer.delay && !has_zero_root) {
      point.thresholds = can_follow ? delay_thresholds(field, state, *answer.delay)
                                    : DelayThresholds{.given_up_at = 0};
    }
    const Argument place{"state", state_text(model, state)};
    if (point.stability == Stability::unknown) {
      warn_once(answer.warnings, {"not-differentiable", {place}});
    } else if (!spectrum.is_complete && !spectrum.roots.empty()) {
      warn_once(answer.warnings, {"roots-incomplete", {place}});
    }
    if (!std::isnan(point.thresholds.given_up_at))
      warn_once(answer.warnings,
                {"delay-search-ended", {place, {"delay", point.thresholds.given_up_at}}});
    answer.equilibria.push_back(std::move(point));
  }
  if (model.is_discrete()) {
    answer.orbit = orbit_of(problem);
  } else {
    answer.cycle = cycle_of(problem, answer);
  }
  return answer;
}

}  // namespace poplab
