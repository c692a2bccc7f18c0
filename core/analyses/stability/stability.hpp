#pragma once

#include <optional>
#include <vector>

#include "core/analyses/stability/delay_thresholds.hpp"
#include "core/analyses/stability/equilibria.hpp"
#include "core/analyses/stability/orbit.hpp"
#include "core/analyses/stability/spectrum.hpp"
#include "core/simulate/problem.hpp"

namespace poplab {

enum class Stability { stable, unstable, semistable, neutral, unknown };

enum class EquilibriumKind { saddle, centre, focus, node };

struct StabilityOptions {
  std::vector<Range> range = {};  ///< For each variable. Infinite ends, or all, are chosen.
  std::size_t roots = 4;
};

struct ClassifiedEquilibrium {
  State state;
  Stability stability = Stability::unknown;
  std::vector<Complex> roots = {};  ///< Of a difference equation, its multipliers.
  DelayThresholds thresholds = {};
  /// These two are for a model without delay. Row by row; of a difference equation, its own.
  std::vector<double> jacobian = {};
  std::optional<EquilibriumKind> kind = {};
};

struct StabilityAnswer {
  std::vector<ClassifiedEquilibrium> equilibria;
  std::vector<Range> range;
  /// Where the solution from the initial values swings for ever, around an equilibrium that does
  /// not attract it.
  std::optional<Range> cycle;
  Warnings warnings;
  std::vector<Total> totals = {};         ///< Which every listed equilibrium shares with the start.
  std::optional<std::size_t> delay = {};  ///< The parameter that the thresholds are values of.
  std::optional<Orbit> orbit = {};        ///< Of a difference equation.
};

/// The `stability` analysis. The model must still have its lags that are 0, for the delays at
/// which stability is lost. Refuses one that is not autonomous, and a negative lag.
StabilityAnswer analyse_stability(const Problem& problem, const StabilityOptions& options = {});

}  // namespace poplab
