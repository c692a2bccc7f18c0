#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/scenario/read/parameters.hpp"
#include "core/simulate/data_error.hpp"
#include "core/simulate/problem.hpp"

namespace poplab {

inline constexpr double kDefaultPoints = 201;

/// All of a scenario that does not depend on the type of its analysis, checked.
struct Setting {
  /// Its times are the scenario's `t` followed by the data's, so that one run serves both.
  Problem problem;
  std::vector<Uncertain> parameters;  ///< In the model's order.
  std::vector<bool> is_positive;
  std::vector<bool> is_unknown;  ///< To be estimated by a fit.
  std::size_t output_times = 0;
  std::size_t data_before_start = 0;
  std::optional<std::vector<double>> observed;  ///< The data's values, from the start on.
  /// As typed. The problem's model lacks the lags and the noise that a crisp 0 switches off.
  std::shared_ptr<const Model> whole_model;
  bool is_stratonovich = false;
  double level = 0.95;
  Warnings warnings;
};

/// Where `time` is optional and absent, `output_times` is 0.
enum class TimeIs { required, optional };
Setting read_setting(const Field& scenario, TimeIs time_is = TimeIs::required);

/// For a fit, which needs no `time` and decides for itself what to do with early data.
Setting read_fit_setting(const Field& scenario, Missing missing);
/// The same, for a fit that has no use for the scenario's model and parameters.
Setting read_setting_without_model(const Field& scenario);

/// The text of a model given as a built-in's name or as equations.
std::string model_text(const Field& model);

/// The names that the scenario gives a value, sweeps or frees. It refuses nothing.
NameSet valued_names(const Json& scenario);

/// For a difference equation, refuses a time between steps. Returns the step's own time.
double step_time(const Problem& problem, double time, const Field& field);

/// Checks `title`, `notes` and `view`, which never affect a result.
void check_presentation(const Field& scenario);

}  // namespace poplab
