#pragma once

#include <optional>

#include "core/analyses/stability/stability.hpp"

namespace poplab {

/// What stability means for one kind of model. All that differs between the kinds is here.
class Criterion {
 public:
  Criterion() = default;
  Criterion(const Criterion&) = delete;
  Criterion& operator=(const Criterion&) = delete;
  virtual ~Criterion() = default;

  /// Refuses lags that are not negative, yet do not suit this kind.
  virtual void check_lags(const Problem& problem, SteadyField& field) const = 0;
  /// The parameter that thresholds are sought in.
  [[nodiscard]] virtual std::optional<std::size_t> delay(const Model& model) const = 0;

  /// At least the `count` leading roots or multipliers, where there are so many. Those of a similar
  /// system, as `hints`, may save work.
  virtual Spectrum spectrum(SteadyField& field, const Equilibrium& equilibrium, std::size_t count,
                            std::span<const Complex> hints) const = 0;
  /// The root of a disturbance that stays as it is: 0, or a multiplier of 1.
  [[nodiscard]] virtual double neutral_root() const = 0;
  /// The real part, or the modulus. A disturbance grows where this exceeds the neutral root.
  [[nodiscard]] virtual double growth(Complex root) const = 0;
  /// The z of a disturbance that goes as exp(z t): the root itself, or the multiplier's logarithm.
  [[nodiscard]] virtual Complex exponent(Complex root) const = 0;
  /// Whether one variable without delay can pass an equilibrium, so that signs alone do not decide.
  [[nodiscard]] virtual bool can_overshoot() const = 0;

  /// Adds where the solution from the initial values ends up, given the equilibria.
  virtual void add_attractor(const Problem& problem, StabilityAnswer& answer) const = 0;
};

const Criterion& criterion_of(const Model& model);

}  // namespace poplab
