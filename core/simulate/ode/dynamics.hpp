#pragma once

#include <optional>
#include <vector>

#include "core/model/machine/machine.hpp"
#include "core/simulate/ode/sliding.hpp"

namespace poplab {

/// Equivalent ways to write a model's rates. The plain one is tried first.
enum class Form {
  plain,
  /// A variable that is a factor of its own rate is followed as log(x / x0), which can neither
  /// change sign nor underflow.
  logarithmic,
  /// A variable lands exactly on a level that holds it, and stays there until it is let go.
  sliding,
  /// Comparisons of the state turn over a thin layer, not at a point. A solution then slides along
  /// a threshold of any shape that holds it from both sides, where the plain form chatters.
  layered,
};

/// A model's rates, compiled in one form.
class Dynamics {
 public:
  Dynamics(const Model& model, Form form);
  Dynamics(const Dynamics&) = delete;
  Dynamics& operator=(const Dynamics&) = delete;

  [[nodiscard]] const Program& rates() const { return rates_; }
  /// Column by column, the derivatives of the rates by each variable and then by each past value.
  const Program& jacobian();

  [[nodiscard]] std::size_t delay_count() const { return model_.delays.size(); }
  [[nodiscard]] Form form() const { return form_; }
  /// Which variables are factors of their own rates.
  [[nodiscard]] const std::vector<bool>& factors() const { return factors_; }
  /// The rates depend on the present state alone.
  [[nodiscard]] bool is_autonomous() const { return is_autonomous_; }
  [[nodiscard]] bool uses_time() const { return uses_time_; }
  [[nodiscard]] bool has_thresholds() const { return has_thresholds_; }

  /// Where a variable might be held. The layered form has none.
  [[nodiscard]] const std::vector<Level>& levels() const { return levels_; }
  /// Its outputs are the values of the levels.
  Machine<1>& level_values() { return *level_values_; }
  /// The rates of the sliding form, whatever this one is.
  Machine<1>& sliding_rates();

 private:
  void take_logarithms(const std::vector<std::optional<Expr>>& per_capita);
  void add_layers();
  void prepare_levels();

  const Model& model_;
  Form form_;
  Graph graph_;
  std::vector<Expr> expressions_;
  std::vector<bool> factors_;
  bool is_autonomous_ = true;
  bool uses_time_ = false;
  bool has_thresholds_ = false;
  Program rates_;
  std::optional<Program> jacobian_;
  std::vector<Level> levels_;
  Program level_program_;
  Program sliding_program_;
  std::optional<Machine<1>> level_values_;
  std::optional<Machine<1>> sliding_rates_;
};

}  // namespace poplab
