#pragma once

#include <optional>
#include <vector>

#include "core/model/program.hpp"

namespace poplab {

/// Equivalent ways to write a model's rates. The plain one is tried first.
enum class Form {
  plain,
  /// A variable that is a factor of its own rate is followed as log(x / x0), which can neither
  /// change sign nor underflow.
  logarithmic,
  /// Comparisons of the state turn over a thin layer, not at a point. A solution that a threshold
  /// holds from both sides then slides along it, where the plain form chatters across it.
  layered,
};

/// A model's rates, compiled in one form.
class Dynamics {
 public:
  Dynamics(const Model& model, Form form);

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

 private:
  void take_logarithms(const std::vector<std::optional<Expr>>& per_capita);
  void add_layers();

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
};

}  // namespace poplab
