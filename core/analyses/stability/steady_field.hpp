#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "core/analyses/stability/limit_machine.hpp"
#include "core/analyses/stability/totals.hpp"
#include "core/model/symbolic/inexact.hpp"
#include "core/model/symbolic/interval.hpp"
#include "core/numerics/range.hpp"

namespace poplab {

/// A value for each variable.
using State = std::vector<double>;

/// Whether the model has variables, and neither a rate nor a lag that changes with `t`.
bool is_autonomous(const Model& model);

/// Whether a value is no larger than its rounding error.
inline bool is_nil(Inexact number) { return std::abs(number.value) <= 4 * number.error; }

/// The rates of an autonomous model at states that have held for ever, so that each past value is
/// the present one. Its zeros are the equilibria. The model must outlive it.
class SteadyField {
 public:
  explicit SteadyField(const Model& model);

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] std::size_t size() const { return model_.variables.size(); }
  [[nodiscard]] const std::vector<double>& parameters() const { return parameters_; }
  void set_parameters(std::span<const double> values);
  [[nodiscard]] bool equilibria_depend_on(std::size_t parameter) const {
    return moves_equilibria_[parameter];
  }
  [[nodiscard]] bool roots_depend_on(std::size_t parameter) const;
  /// From now on an equilibrium must have these totals, and a disturbance must keep them.
  void hold(std::vector<Total> totals) { totals_ = std::move(totals); }
  [[nodiscard]] const std::vector<Total>& totals() const { return totals_; }
  /// The rate is the variable times something, so a population at 0 stays there.
  [[nodiscard]] bool has_factor(std::size_t variable) const { return has_factor_[variable]; }

  /// The rates and then, with a single variable, the slope of its rate. Lasts until the next call.
  const std::vector<double>& rates(std::span<const double> state) { return rates_.at(state); }
  /// The same with their errors, at a state that is itself in doubt by the share `doubt`.
  const std::vector<Inexact>& inexact_rates(std::span<const double> state, double doubt = 4e-16);
  /// The rates with each factor cancelled, and then their Jacobian, row by row.
  const std::vector<double>& reduced_rates(std::span<const double> state) {
    return reduced_.at(state);
  }

  struct Bounds {
    Interval rate;
    Interval slope;
    bool may_jump;
  };
  /// For a single variable.
  Bounds bounds(Range values);

  /// The delayed terms are kept apart here. A lag may be negative: it is the caller's to refuse.
  LinearSystem linearised(std::span<const double> state);
  /// In the order of the model's delays.
  std::vector<double> lags();
  /// Whether any lag is negative or undefined.
  bool has_impossible_lag() {
    const std::vector<double>& all = lags_.at({});
    return !std::all_of(all.begin(), all.end(), [](double lag) { return lag >= 0; });
  }

 private:
  struct Programs;
  SteadyField(const Model& model, Programs programs);

  const Model& model_;
  std::vector<bool> has_factor_;
  std::vector<bool> moves_equilibria_;
  std::vector<double> parameters_;
  std::vector<Total> totals_;
  LimitMachine rates_;
  LimitMachine reduced_;
  LimitMachine slopes_;
  LimitMachine lags_;
  Machine<1, Inexact> inexact_;
  Machine<1, Interval> intervals_;
  std::vector<Inexact> inexact_outputs_;
};

}  // namespace poplab
