#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/scenario/results/fit_result.hpp"

namespace poplab::view {

/// Whether a fit says that very different values of this parameter would do as well.
bool is_undetermined(const FitResult& result, const std::string& name);

/// The latest fit, and the scenarios that its estimates lead to. Of several models that were
/// compared, it is the one with the least AICc.
class Estimates {
 public:
  Estimates() = default;
  /// Empty unless `result` holds a fit.
  Estimates(const Json& scenario, const Json& result);

  explicit operator bool() const { return result_ != nullptr; }
  /// With everything missing when it is empty.
  [[nodiscard]] const FitResult& result() const;

  /// The parameters of its model that it found, with an initial value that it took from the data
  /// last.
  [[nodiscard]] std::vector<std::string> names() const;
  /// The estimate as a number field shows it; NaN if there is none.
  [[nodiscard]] double value_of(const std::string& name) const;

  /// Among `crisp`, `random` and `risk`: the ways in which this fit can be used.
  [[nodiscard]] std::vector<std::string> uses() const;
  /// The fit's scenario with the estimates as its parameters. Its analysis is still the fit.
  [[nodiscard]] Json scenario_for(const std::string& use) const;
  /// The type of analysis that a use leads to.
  [[nodiscard]] std::string analysis_for(const std::string& use) const;
  /// The size at which `risk` counts the population as extinct.
  [[nodiscard]] double extinction_threshold() const;

 private:
  void write_global_model(Json& scenario) const;
  void make_random(Json& scenario) const;

  std::shared_ptr<const Json> scenario_;
  std::shared_ptr<const FitResult> result_;
};

}  // namespace poplab::view
