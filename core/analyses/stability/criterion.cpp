#include "core/analyses/stability/criterion.hpp"

#include <algorithm>
#include <numbers>

#include "core/analyses/stability/cycle.hpp"
#include "core/analyses/stability/multipliers.hpp"
#include "core/analyses/stability/unrolled_map.hpp"
#include "core/simulate/simulator.hpp"

namespace poplab {
namespace {

class DifferentialCriterion final : public Criterion {
 public:
  void check_lags(const Problem& /*problem*/, SteadyField& /*field*/) const override {}
  [[nodiscard]] std::optional<std::size_t> delay(const Model& model) const override {
    return delay_parameter(model);
  }

  /// Real parts that are only rounding are set to 0.
  Spectrum spectrum(SteadyField& field, const Equilibrium& equilibrium, std::size_t count,
                    std::span<const Complex> hints) const override {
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

  [[nodiscard]] double neutral_root() const override { return 0; }
  [[nodiscard]] double growth(Complex root) const override { return root.real(); }
  [[nodiscard]] Complex exponent(Complex root) const override { return root; }
  [[nodiscard]] bool can_overshoot() const override { return false; }

  void add_attractor(const Problem& problem, StabilityAnswer& answer) const override {
    for (const ClassifiedEquilibrium& point : answer.equilibria) {
      if (point.roots.empty() || point.roots[0].real() < 0 || point.roots[0].imag() == 0) continue;
      answer.cycle = lasting_swing(problem, 2 * std::numbers::pi / point.roots[0].imag());
      return;
    }
  }
};

class DifferenceCriterion final : public Criterion {
 public:
  void check_lags(const Problem& problem, SteadyField& field) const override {
    const Model& model = field.model();
    const std::vector<double> lags = field.lags();
    if (lags.empty()) return;
    // Which lags fall between steps is the simulator's to say, as it begins.
    const auto simulator = make_simulator(model);
    const Trajectory& start = simulator->solve(field.parameters(), {problem.start, problem.start});
    if (start.return_code == ReturnCode::negative_lag) refuse_if_impossible(model, start);
    for (std::size_t i = 0; i < lags.size(); ++i) {
      if ((lags[i] + 1) * static_cast<double>(field.size()) > kMostUnrolled)
        refuse_at(model.delays[i].place, "limit.past-steps", {{"limit", kMostUnrolled}});
    }
  }
  /// A whole lag cannot be varied smoothly.
  [[nodiscard]] std::optional<std::size_t> delay(const Model& /*model*/) const override {
    return std::nullopt;
  }

  Spectrum spectrum(SteadyField& field, const Equilibrium& equilibrium, std::size_t /*count*/,
                    std::span<const Complex> /*hints*/) const override {
    Spectrum spectrum = {multipliers_of(field.linearised(equilibrium.state))};
    for (Complex& multiplier : spectrum.roots) {
      if (equilibrium.is_multiple && std::abs(multiplier - 1.0) < 1e-6) multiplier = 1;
    }
    return spectrum;
  }

  [[nodiscard]] double neutral_root() const override { return 1; }
  /// A modulus that differs from 1 only by rounding is 1.
  [[nodiscard]] double growth(Complex root) const override {
    const double modulus = std::abs(root);
    return std::abs(modulus - 1) < 1e-10 ? 1 : modulus;
  }
  /// What a search leaves of a multiplier of 0 would pass for a finite rate of decay.
  [[nodiscard]] Complex exponent(Complex root) const override {
    return {std::abs(root) < 1e-9 ? -kInfinity : std::log(growth(root)), std::arg(root)};
  }
  [[nodiscard]] bool can_overshoot() const override { return true; }

  void add_attractor(const Problem& problem, StabilityAnswer& answer) const override {
    answer.orbit = orbit_of(problem);
  }
};

}  // namespace

const Criterion& criterion_of(const Model& model) {
  static const DifferentialCriterion differential;
  static const DifferenceCriterion difference;
  if (model.is_discrete()) return difference;
  return differential;
}

}  // namespace poplab
