#include "core/analyses/stability/stability.hpp"

#include <algorithm>

#include "core/analyses/stability/criterion.hpp"
#include "core/messages/spelling.hpp"

namespace poplab {
namespace {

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

/// 1 where a disturbance along this root grows, -1 where it decays, and else 0.
int trend_of(const Criterion& criterion, Complex root) {
  const double growth = criterion.growth(root);
  return growth == criterion.neutral_root() ? 0 : (growth < criterion.neutral_root() ? -1 : 1);
}

/// `roots` are all of them, the leading one first.
EquilibriumKind kind_of(const Criterion& criterion, const std::vector<Complex>& roots) {
  const int leading = trend_of(criterion, roots[0]);
  if (leading > 0 && trend_of(criterion, roots.back()) < 0) return EquilibriumKind::saddle;
  if (roots[0].imag() == 0) return EquilibriumKind::node;
  return leading == 0 ? EquilibriumKind::centre : EquilibriumKind::focus;
}

/// The matrix whose eigenvalues are the roots, with the conserved directions put back.
std::vector<double> whole_jacobian(const Criterion& criterion, SteadyField& field,
                                   const State& state) {
  std::vector<Total> totals = field.totals();
  field.hold({});
  std::vector<double> jacobian = field.linearised(state).terms[0].matrix;
  field.hold(std::move(totals));
  for (std::size_t i = 0; i < state.size(); ++i)
    jacobian[i * (state.size() + 1)] += criterion.neutral_root();
  return jacobian;
}

/// Signs settle what slopes cannot: a multiple zero, or a kink.
bool signs_decide(const Criterion& criterion, const std::vector<Complex>& roots, bool undelayed) {
  const bool is_flat = !roots.empty() && roots[0] == criterion.neutral_root();
  return is_flat || (undelayed && !criterion.can_overshoot());
}

Stability by_roots(const Criterion& criterion, const std::vector<Complex>& roots) {
  if (roots.empty()) return Stability::unknown;
  const int trend = trend_of(criterion, roots[0]);
  if (trend == 0) return Stability::neutral;
  return trend < 0 ? Stability::stable : Stability::unstable;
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

StabilityAnswer analyse_stability(const Problem& problem, const StabilityOptions& options) {
  const Model& model = *problem.model;
  refuse_unless_autonomous(model);
  SteadyField field(model);
  field.set_parameters(with_initial_values(problem));
  refuse_negative_lags(field);
  const Criterion& criterion = criterion_of(model);
  criterion.check_lags(problem, field);
  field.hold(conserved_totals(model, field.parameters()));
  std::vector<Range> wanted = options.range;
  wanted.resize(field.size());
  const Equilibria found = find_equilibria(field, wanted);

  StabilityAnswer answer{{}, found.range, {}, warnings_of(found, model)};
  answer.totals = field.totals();
  answer.delay = criterion.delay(model);
  const bool undelayed = is_undelayed(field);
  const std::size_t root_count = undelayed ? std::max(options.roots, field.size()) : options.roots;
  const bool can_follow = answer.delay && totals_outlast(field, *answer.delay);
  for (std::size_t i = 0; i < found.points.size(); ++i) {
    const State& state = found.points[i].state;
    const Spectrum spectrum = criterion.spectrum(field, found.points[i], root_count, {});
    const Stability verdict =
        field.size() == 1 && signs_decide(criterion, spectrum.roots, undelayed)
            ? by_phase_line(field, found, i)
            : by_roots(criterion, spectrum.roots);
    ClassifiedEquilibrium point{state, verdict, spectrum.roots};
    if (undelayed) point.jacobian = whole_jacobian(criterion, field, state);
    if (undelayed && field.size() > 1 && !point.roots.empty())
      point.kind = kind_of(criterion, point.roots);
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
  criterion.add_attractor(problem, answer);
  return answer;
}

}  // namespace poplab
